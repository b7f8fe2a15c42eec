using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Robust;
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

        Evidence(table.Measured, table.Points).Should().BeLessThan(-Consensus.ClearLead);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(6)]
    public void Further_dimensions_are_structure(int dimensions)
    {
        double[,] values = Table.Cube(50, dimensions, 1).Truth;

        Evidence(values, Smacof.Fit(DistanceMatrix.FromSquare(values), 2).Coordinates.ToRowArrays())
            .Should()
            .BeGreaterThan(Consensus.ClearLead);
    }

    [Fact]
    public void A_misfit_of_just_the_nearest_pairs_is_structure()
    {
        Table table = Table.Cube(50, 2, 1).WithNoise(0.01).Transformed(value => value < 0.2 ? value * value : value);

        Evidence(table.Measured, table.Points).Should().BeGreaterThan(Consensus.ClearLead);
    }

    [Fact]
    public void Without_triangles_there_is_no_evidence_either_way()
    {
        Table table = Table.Cube(50, 2, 1).WithNoise(0.02).WithOutliers(0.1);

        Evidence(Inputs.Symmetric(50, (i, j) => i < 25 && j >= 25 ? table.Measured[i, j] : double.NaN), table.Points)
            .Should()
            .BeApproximately(0, 1e-9);
    }

    private static double Evidence(double[,] values, double[][] map)
    {
        var search = new ConsensusSearch(values.ToPairs().ToProblem(), ErrorModel.LeastDeviation, new RunContext());
        return Independence.EvidenceOfStructure(
            search,
            search.Split.Assess(map.ToConfiguration()),
            new TriangleRule(BrokenTriangleCounter.DefaultTolerance)
        );
    }
}
