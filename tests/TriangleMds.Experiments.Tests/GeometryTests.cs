namespace TriangleMds.Experiments.Tests;

public class GeometryTests
{
    [Fact]
    public void The_formula_of_theorem_1_gives_the_published_24_percent() =>
        BreakingChance.Theorem(2).Should().BeApproximately(0.24, 0.005);

    // From three million triangles in NumPy. The margins are four standard errors of the smaller sample here.
    [Theory]
    [InlineData(2, 0.3308, 0.0085)]
    [InlineData(6, 0.0311, 0.0031)]
    public void The_simulation_matches_an_independent_one(int dimensions, double chance, double margin) =>
        (BreakingChance.Simulate(dimensions, 50_000, new Random(1)).Broken / 50_000.0)
            .Should()
            .BeApproximately(chance, margin);

    [Fact]
    public void The_projection_keeps_directions_and_distances_from_its_centre()
    {
        const double MilesInTenDegrees = 690.94;

        double[][] cross = Cities.Project([(10, -90), (-10, -90), (0, -80), (0, -100)]);

        Layouts.Distance(cross[0], [0, MilesInTenDegrees]).Should().BeLessThan(0.01);
        Layouts.Distance(cross[2], [MilesInTenDegrees, 0]).Should().BeLessThan(0.01);
    }

    [Fact]
    public void The_projection_gives_the_great_circle_distance_of_New_York_and_Los_Angeles()
    {
        double[][] cities = Cities.Project([(40.71, -74.01), (34.05, -118.24)]);

        Layouts.Distance(cities[0], cities[1]).Should().BeApproximately(2445, 2);
    }
}
