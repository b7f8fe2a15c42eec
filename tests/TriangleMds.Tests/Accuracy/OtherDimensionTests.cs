namespace TriangleMds.Tests;

/// <summary>Data that needs more dimensions than the map has.</summary>
public class OtherDimensionTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 15)];

    [Theory]
    [InlineData(3, 0.02, 200)]
    [InlineData(3, 0.1, 50)]
    [InlineData(6, 0.05, 10)]
    public void Clean_clusters_give_the_plain_map(int clusters, double deviation, int dimensions)
    {
        double[,] distances = Layouts.Distances(Layouts.Clusters(60, clusters, deviation, new Random(1), dimensions));

        TmdsResult result = Tmds.Embed(distances, 2);

        result.Outliers.Should().BeEmpty();
        result
            .Coordinates.ToArray()
            .Should()
            .BeEquivalentTo(
                Tmds.Embed(distances, 2, new TmdsOptions { Method = TmdsMethod.Plain }).Coordinates.ToArray()
            );
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_inside_of_collapsed_clusters_is_not_rejected_along_with_real_outliers(int seed)
    {
        var random = new Random(seed);
        Table table = new Table(Layouts.Clusters(90, 3, 0.02, random, 500), random).WithOutliers(0.05, (value, _) =>
            10 * value
        );

        (double precision, double recall) = Measures.Detection(Tmds.Embed(table.Measured, 2), table);

        precision.Should().Be(1);
        recall.Should().BeGreaterThan(0.99);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_typo_is_found_among_squared_distances_which_break_most_triangles_themselves(int seed)
    {
        double[][] cloud = Layouts.Gaussian(60, 3, new Random(seed));
        double[][] thin = Array.ConvertAll(cloud, point => new[] { 5 * point[0], point[1], point[2] });
        double[,] squares = Dissimilarity.Between(thin, (a, b) => Math.Pow(Layouts.Distance(a, b), 2));
        int typical = Enumerable.Range(1, 59).OrderBy(other => squares[0, other]).ElementAt(30);
        squares[0, typical] = squares[typical, 0] = 10 * squares[0, typical];

        Tmds.Embed(squares, 2).Outliers.Select(pair => (pair.I, pair.J)).Should().Equal((0, typical));
    }

    [Fact]
    public void Outliers_are_mended_in_the_datas_own_dimension()
    {
        Table table = Table.Cube(80, 3, 3).WithOutliers(0.2);

        TmdsResult result = Tmds.Embed(table.Measured, 2);

        result.Reliability.Should().Be(Reliability.DoesNotFitDimension);
        result.Warnings.Should().BeEmpty();
        result.ToString().Should().Contain("flattened view");
        double[,] repaired = result.RepairedDistances().ToArray();
        Layouts
            .Pairs(table.Count)
            .Max(pair => Math.Abs(repaired[pair.I, pair.J] - table.Truth[pair.I, pair.J]))
            .Should()
            .BeLessThan(1e-5);
    }

    [Fact]
    public void Good_road_distances_are_not_rejected_on_the_word_of_one_outlier()
    {
        double[][] clean = SharedData.ReadTable("sgb128/matrix.csv");

        TmdsResult result = Tmds.Embed(SharedData.ReadTable("sgb128/matrix-10pct-outliers.csv"), 2);

        result
            .Outliers.Count(pair => pair.Measured == clean[pair.I][pair.J])
            .Should()
            .BeLessThan(result.Outliers.Count / 100);
    }

    [Theory]
    [InlineData(FitKind.Interval)]
    [InlineData(FitKind.Ordinal)]
    public void The_curve_of_a_flat_map_rejects_no_clean_pair(FitKind fit) =>
        Tmds.Embed(
                Layouts.Distances(Layouts.Clusters(80, 5, 0.15, new Random(5), 30)),
                2,
                new TmdsOptions { Fit = fit }
            )
            .Outliers.Should()
            .BeEmpty();

    [Fact]
    public void Random_values_have_no_consistent_majority()
    {
        var random = new Random(4);

        TmdsResult result = Tmds.Embed(Inputs.Symmetric(60, (_, _) => random.NextDouble()), 2);

        result.Reliability.Should().Be(Reliability.NoConsistentMajority);
        result
            .Warnings.Should()
            .Contain(warning => warning.StartsWith("No consistent majority", StringComparison.Ordinal));
    }
}
