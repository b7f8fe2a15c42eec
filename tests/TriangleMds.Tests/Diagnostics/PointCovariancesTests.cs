using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace TriangleMds.Tests;

public class PointCovariancesTests
{
    [Theory]
    [InlineData(TmdsMethod.Plain, 2, 0, 0.04)]
    [InlineData(TmdsMethod.Plain, 3, 0, 0.04)]
    [InlineData(TmdsMethod.Plain, 2, 4, 0.04)]
    [InlineData(TmdsMethod.Robust, 2, 0, 0.1)]
    [InlineData(TmdsMethod.Robust, 2, 4, 0.1)]
    public void The_covariance_is_the_block_of_a_dense_pseudo_inverse(
        TmdsMethod method,
        int dimensions,
        int anchors,
        double tolerance
    )
    {
        var random = new Random(1);
        Survey survey = Survey
            .Exact(Room.Nodes(30, random, dimensions))
            .WithMissing(0.2, random)
            .WithNoise(Room.Noise(random, 0.01)) with
        {
            AnchorCount = anchors,
        };

        Gaps(survey, method).Max().Should().BeLessThan(tolerance);
    }

    [Fact]
    public void The_covariance_of_a_tag_is_the_block_of_a_dense_pseudo_inverse() =>
        Gaps(Room.Tags(8, 60, 0, new Random(2)), TmdsMethod.Robust).Median().Should().BeLessThan(0.1);

    /// <summary>Too many unknowns to solve for each, so the blocks are estimated from random solves.</summary>
    [Fact]
    public void The_covariance_in_a_large_network_is_near_the_block_of_a_dense_pseudo_inverse()
    {
        double[] gaps = Gaps(Surveys.Network(230, 30, new Random(3)), TmdsMethod.Robust);

        gaps.Median().Should().BeLessThan(0.25);
        gaps.Max().Should().BeLessThan(0.7);
    }

    [Fact]
    public void The_radius_holds_95_percent_of_the_covariances_Gaussian_and_is_zero_for_an_anchor()
    {
        var random = new Random(4);
        TmdsResult result = (
            Survey.Exact(Layouts.Strip(15, 0.3, random)).WithNoise(Room.Noise(random, 0.001)) with
            {
                AnchorCount = 4,
            }
        ).Embed();

        result.PointRadius95.Take(4).Should().AllBeEquivalentTo(0.0);
        result.PointRadius95.Should().OnlyContain(radius => double.IsFinite(radius));
        Enumerable
            .Range(4, 11)
            .Should()
            .AllSatisfy(i =>
                (
                    result.PointCovariance(i).Cholesky().Factor
                    * Matrix<double>.Build.Random(2, 10_000, new Normal(random))
                )
                    .ColumnNorms(2)
                    .Average(error => error <= result.PointRadius95[i] ? 1.0 : 0)
                    .Should()
                    .BeApproximately(0.95, 0.012)
            );
    }

    [Theory]
    [InlineData(1e-30)]
    [InlineData(1000)]
    public void Radii_covariances_and_errors_follow_the_unit(double unit)
    {
        Survey metres = Room.Blocked(20, 20, 1).Make(new Random(5));

        TmdsResult before = metres.Embed();
        TmdsResult after = Tmds.Embed(metres.Ranges.Select(pair => pair with { Distance = unit * pair.Distance }), 2);

        after
            .PointRadius95.Zip(before.PointRadius95, (scaled, radius) => scaled / radius / unit)
            .Should()
            .AllSatisfy(ratio => ratio.Should().BeApproximately(1, 1e-3));
        (after.PointCovariance(3).Trace() / before.PointCovariance(3).Trace() / (unit * unit))
            .Should()
            .BeApproximately(1, 1e-3);
        (after.Errors!.Noise / before.Errors!.Noise / unit).Should().BeApproximately(1, 1e-3);
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(5)]
    public void A_point_outside_the_map_is_refused(int point) =>
        Room.Noisy(5, new Random(6))
            .Embed()
            .Invoking(result => result.PointCovariance(point))
            .Should()
            .Throw<ArgumentOutOfRangeException>();

    /// <summary>Nearly all of a corridor's error is one soft bend.</summary>
    [Fact]
    public void The_variances_of_a_long_corridor_are_those_of_repeated_surveys()
    {
        var random = new Random(2);
        (double[][] truth, MeasuredPair[] links) = Surveys.Corridor(2, random);
        DistanceMatrix Survey() =>
            DistanceMatrix.FromPairs(
                links.Select(pair => pair with { Distance = Math.Abs(pair.Distance + Normal.Sample(random, 0, 2e-4)) })
            );
        var fromTruth = new SmacofOptions { Start = truth.ToMatrix(), Tolerance = 1e-7 };

        TmdsResult map = Tmds.Embed(Survey(), 2, null, null, TestContext.Current.CancellationToken);
        double seen = Enumerable
            .Range(0, 24)
            .Average(_ =>
                Procrustes
                    .Align(Smacof.Fit(Survey(), 2, fromTruth).Coordinates, truth.ToMatrix())
                    .Offsets.Average(offset => offset * offset)
            );

        (
            Enumerable
                .Range(0, truth.Length)
                .Except(map.UnreliablePoints)
                .Average(point => map.PointCovariance(point).Trace()) / seen
        )
            .Should()
            .BeInRange(0.6, 1.7);
    }

    /// <summary>For each free point, the gap to its block of s² (JᵀJ)⁺ as a share of that block.</summary>
    private static double[] Gaps(Survey survey, TmdsMethod method)
    {
        TmdsResult result = survey.Embed(new() { Method = method });
        MeasuredPair[] pairs = Array.FindAll(survey.Good, pair => pair.J >= survey.AnchorCount);
        Matrix<double> slopes = Models.Jacobian(result.Coordinates.ToRowArrays(), pairs, survey.AnchorCount);
        Matrix<double> normal = slopes.TransposeThisAndMultiply(slopes);
        int axes = survey.Dimensions;
        int unknowns = (survey.Unknowns.Length * axes) - (survey.AnchorCount > 0 ? 0 : axes * (axes + 1) / 2);
        Matrix<double> covariance =
            Models.PseudoInverse(normal)
            * pairs.Sum(pair => Math.Pow(pair.Distance - result.Fitted(pair.I, pair.J), 2))
            / (pairs.Length - unknowns);
        return Array.ConvertAll(survey.Unknowns, i =>
        {
            Matrix<double> block = covariance.SubMatrix(i * axes, axes, i * axes, axes);
            return (result.PointCovariance(i) - block).FrobeniusNorm() / block.FrobeniusNorm();
        });
    }
}
