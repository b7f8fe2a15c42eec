using TriangleMds.Model;
using TriangleMds.NonEuclidean;
using TriangleMds.Numerics;
using TriangleMds.Search;
using TriangleMds.Triangles;

namespace TriangleMds.Tests;

public class IndependenceTests
{
    [Theory]
    [InlineData(0.05, 0)]
    [InlineData(0.01, 0.2)]
    public void Noise_and_outliers_are_independent_errors(double noise, double outliers)
    {
        Table table = Table.Cube(50, 2, 1).WithNoise(noise).WithOutliers(outliers);

        LogOdds(table.Measured, table.Points).Should().BeLessThan(-Score.StrongLead);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(6)]
    public void Further_dimensions_are_structure(int dimensions)
    {
        double[,] values = Table.Cube(50, dimensions, 1).Truth;

        LogOdds(values, Smacof.Fit(DistanceMatrix.FromSquare(values), 2).Coordinates.ToRowArrays())
            .Should()
            .BeGreaterThan(Score.StrongLead);
    }

    [Fact]
    public void A_misfit_of_just_the_nearest_pairs_is_structure()
    {
        Table table = Table.Cube(50, 2, 1).WithNoise(0.01).Transformed(value => value < 0.2 ? value * value : value);

        LogOdds(table.Measured, table.Points).Should().BeGreaterThan(Score.StrongLead);
    }

    [Fact]
    public void Without_triangles_the_odds_are_even()
    {
        Table table = Table.Cube(50, 2, 1).WithNoise(0.02).WithOutliers(0.1);

        LogOdds(Inputs.Symmetric(50, (i, j) => i < 25 && j >= 25 ? table.Measured[i, j] : double.NaN), table.Points)
            .Should()
            .BeApproximately(0, 1e-9);
    }

    private static double LogOdds(double[,] values, double[][] map)
    {
        var search = new LocalSearch(values.ToPairs().ToProblem(), new RunContext());
        Hypothesis hypothesis = search.Split.Assess(map.ToConfiguration());
        return Independence.LogOddsOfStructure(
            search.Sample,
            hypothesis,
            Trimming.Beyond(search.Problem.Links, hypothesis, new RunContext()),
            new TriangleRule(BrokenTriangleCounter.DefaultTolerance),
            new RunContext()
        );
    }
}
