using MathNet.Numerics.Statistics;

namespace TriangleMds.Tests;

public class GeodesicTests
{
    [Fact]
    public void The_paths_follow_a_spiral_and_do_not_cut_across_its_turns()
    {
        double[] angles = [.. Enumerable.Range(0, 300).Select(k => Math.Sqrt(40 + k))];
        double[][] spiral = Array.ConvertAll<double, double[]>(angles, t => [t * Math.Cos(t), t * Math.Sin(t)]);

        DistanceMatrix geodesic = DistanceMatrix.FromPoints(spiral).ToGeodesic();

        // The points are evenly spaced along the curve.
        (int I, int J)[] pairs = [.. Layouts.Pairs(spiral.Length)];
        Correlation
            .Pearson(pairs.Select(pair => geodesic[pair.I, pair.J]), pairs.Select(pair => (double)(pair.J - pair.I)))
            .Should()
            .BeGreaterThan(0.99);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(5)]
    [InlineData(80)]
    public void Groups_far_apart_give_a_full_metric_with_the_same_labels_in_any_unit(int count)
    {
        double[][] points = Layouts.Clusters(count, 4, 0.001, new Random(1), dimensions: 6);
        string[] labels = [.. points.Select((_, k) => $"p{k}")];

        DistanceMatrix geodesic = DistanceMatrix.FromPoints(points, labels: labels).ToGeodesic();
        DistanceMatrix scaled = DistanceMatrix
            .FromPoints<double[]>(points, (a, b) => 1e200 * Layouts.Distance(a, b))
            .ToGeodesic();

        geodesic.Labels.Should().Equal(labels);
        geodesic.Pairs.Should().HaveCount(count * (count - 1) / 2);
        BrokenTriangleCounter.CountExact(geodesic).BrokenTriangles.Should().Be(0);
        geodesic.Pairs.Where(pair => Math.Abs(scaled[pair.I, pair.J] - pair.Distance) > 1e-6).Should().BeEmpty();
    }

    [Fact]
    public void Only_the_order_of_the_values_counts()
    {
        double[][] points = Layouts.Clusters(60, 3, 0.2, new Random(2), dimensions: 5);

        DistanceMatrix cubed = DistanceMatrix.FromPoints<double[]>(points, (a, b) =>
            Math.Pow(Layouts.Distance(a, b), 3)
        );

        Assert.Equal(DistanceMatrix.FromPoints(points).ToGeodesic().Pairs, cubed.ToGeodesic().Pairs);
    }

    /// <summary>Three quarters of an evenly filled disc lie within 0.87 of its radius.</summary>
    [Fact]
    public void Vectors_of_many_dimensions_with_tight_topics_among_them_fill_their_frame()
    {
        var random = new Random(1);
        double[][] points = [.. Layouts.Clusters(270, 9, 0.1, random, dimensions: 60), .. Layouts.Cube(30, 60, random)];

        TmdsResult map = Tmds.Embed(DistanceMatrix.FromPoints(points, DistanceMetric.Correlation).ToGeodesic(), 2);

        double[] radii = map.Coordinates.RowNorms(2).ToArray();
        radii.Quantile(0.75).Should().BeGreaterThan(0.6 * radii.Quantile(0.99));
    }

    [Fact]
    public void A_chain_of_pairs_is_filled_in_and_one_that_falls_apart_is_refused()
    {
        MeasuredPair[] chain = [new(0, 1, 1), new(1, 2, 1), new(2, 3, 1)];

        DistanceMatrix filled = DistanceMatrix.FromPairs(chain).ToGeodesic();

        filled[0, 3].Should().BeApproximately(filled[0, 1] + filled[1, 2] + filled[2, 3], 1e-12).And.BePositive();
        FluentActions
            .Invoking(() => DistanceMatrix.FromPairs([chain[0], chain[2]]).ToGeodesic())
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("*No known distance connects*");
    }
}
