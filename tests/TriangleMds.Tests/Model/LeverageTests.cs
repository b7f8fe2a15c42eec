using MathNet.Numerics.LinearAlgebra;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Tests;

public class LeverageTests
{
    /// <summary>Tags do not move each other, so their own blocks are the whole truth.</summary>
    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void The_leverage_of_weighted_ranges_to_anchors_is_that_of_the_hat_matrix(int dimensions)
    {
        var random = new Random(dimensions);
        double[][] points = Layouts.Cube(12, dimensions, random);
        MeasuredPair[] pairs =
        [
            .. Survey
                .Exact(points)
                .Good.Where(pair => pair.I < 8 && pair.J >= 8)
                .Select(pair => pair with { Weight = 0.5 + random.NextDouble() }),
        ];

        Maps.WorstGap(Leverages(points, pairs, 8), HatDiagonal(points, pairs, 8)).Should().BeLessThan(1e-9);
    }

    [Theory]
    [InlineData(8, 0.05, 0.3)]
    [InlineData(30, 0.03, 0.05)]
    public void The_leverage_in_a_free_map_is_near_that_of_the_hat_matrix(
        int count,
        double shareOfMean,
        double worstGap
    )
    {
        double[][][] layouts = [.. Enumerable.Range(0, 5).Select(seed => Layouts.Cube(count, 2, new Random(seed)))];

        double[] found = [.. layouts.SelectMany(points => Leverages(points, Survey.Exact(points).Good, 0))];

        double[] exact = [.. layouts.SelectMany(points => HatDiagonal(points, Survey.Exact(points).Good, 0))];
        (found.Average() / exact.Average()).Should().BeApproximately(1, shareOfMean);
        Maps.WorstGap(found, exact).Should().BeLessThan(worstGap);
    }

    [Fact]
    public void A_pair_that_alone_holds_its_point_has_nearly_all_the_leverage()
    {
        double[][] points =
        [
            [0, 0],
            [1, 0],
            [0.4, 0.7],
        ];

        Leverages(points, Survey.Exact(points, [(0, 2), (1, 2)]).Good, 2)
            .Should()
            .AllSatisfy(leverage => leverage.Should().BeInRange(0.98, 1));
    }

    /// <summary>A left-out variance v of a pair of weight w is a leverage of w v / (1 + w v).</summary>
    private static double[] Leverages(double[][] points, MeasuredPair[] pairs, int anchors)
    {
        Problem problem = pairs.ToProblem();
        bool[] isFixed = [.. points.Select((_, i) => i < anchors)];
        var fit = StressProblem.Of(problem.Links, Frame.Free with { Fixed = anchors == 0 ? null : isFixed });
        var leverage = new Leverage(fit, points.ToConfiguration(), isFixed, new RunContext());
        return Array.ConvertAll(pairs, pair =>
        {
            double weight = problem.Links.Weight(problem.Links.Between(pair.I, pair.J));
            double variance = leverage.LeftOutVariance(pair.I, pair.J, weight, 1 / weight);
            return weight * variance / (1 + (weight * variance));
        });
    }

    private static Vector<double> HatDiagonal(double[][] points, MeasuredPair[] pairs, int anchors)
    {
        Matrix<double> weighted = Models
            .Jacobian(points, pairs, anchors)
            .MapIndexed((row, _, slope) => slope * Math.Sqrt(pairs[row].Weight));
        return (weighted * Models.PseudoInverse(weighted.TransposeThisAndMultiply(weighted)))
            .PointwiseMultiply(weighted)
            .RowSums();
    }
}
