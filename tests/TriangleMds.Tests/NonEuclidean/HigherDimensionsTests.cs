using TriangleMds.Model;
using TriangleMds.NonEuclidean;
using TriangleMds.Numerics;
using TriangleMds.Search;
using TriangleMds.Triangles;

namespace TriangleMds.Tests;

public class HigherDimensionsTests
{
    [Theory]
    [InlineData(2, 0)]
    [InlineData(3, 0)]
    [InlineData(4, 0)]
    [InlineData(2, 0.005)]
    [InlineData(4, 0.005)]
    public void The_best_model_has_the_datas_dimension_and_distances_in_spite_of_outliers(int dimensions, double noise)
    {
        Table table = Table.Cube(50, dimensions, 1).WithNoise(noise).WithOutliers(0.1);
        (HigherDimensions higher, Hypothesis flat) = InPlane(table);

        Hypothesis best = higher.Best(flat);

        (best.Dimensions, best.IsExact).Should().Be((dimensions, noise == 0));
        best.Points.AsReadOnlyMatrix().WorstError(table.Truth).Should().BeLessThan(1e-6 + (3 * noise));
    }

    [Theory]
    [InlineData(2, false)]
    [InlineData(3, true)]
    public void An_axis_gains_more_than_its_cost_only_if_the_data_has_it(int dimensions, bool gains)
    {
        (HigherDimensions higher, Hypothesis flat) = InPlane(Table.Cube(50, dimensions, 1).WithNoise(0.02));

        (higher.GainOfAxis(flat) > HigherDimensions.CostOfAxis).Should().Be(gains);
    }

    private static (HigherDimensions Higher, Hypothesis Flat) InPlane(Table table)
    {
        var run = new RunContext();
        var search = new LocalSearch(table.Measured.ToPairs().ToProblem(), run);
        var rule = new TriangleRule(BrokenTriangleCounter.DefaultTolerance);
        return (new HigherDimensions(search, rule, run), search.From(table.Points.ToConfiguration().WithDimensions(2)));
    }
}
