namespace TriangleMds.Tests;

/// <summary>
/// The expected values are those of pdist in SciPy 1.18. Vegan's vegdist gives the same for Bray-Curtis, and for
/// Jaccard with binary = TRUE.
/// </summary>
public class MetricTests
{
    private static readonly double[][] Sites =
    [
        [6, 0, 3, 1, 0, 12],
        [2, 5, 0, 1, 0, 7],
        [0, 0, 9, 4, 4, 1],
        [1, 8, 2, 0, 0, 0.5],
    ];

    [Fact]
    public void Bray_Curtis_is_SciPys() =>
        ShouldGive(
            DistanceMetric.BrayCurtis,
            [0.4594594594594595, 0.75, 0.7910447761194029, 0.8787878787878788, 0.5094339622641509, 0.8305084745762712]
        );

    [Fact]
    public void Jaccard_is_SciPys() =>
        ShouldGive(DistanceMetric.Jaccard, [0.4, 0.4, 0.4, 0.6666666666666666, 0.4, 0.6666666666666666]);

    [Fact]
    public void Correlation_is_SciPys() =>
        ShouldGive(
            DistanceMetric.Correlation,
            [
                0.37648206871199563,
                1.283972259036757,
                1.3363807412737945,
                1.681364093647772,
                0.6215735976882284,
                1.3006318735417657,
            ]
        );

    [Fact]
    public void Empty_samples_are_alike_and_share_nothing_with_the_rest()
    {
        foreach (DistanceMetric metric in new[] { DistanceMetric.BrayCurtis, DistanceMetric.Jaccard })
        {
            DistanceMatrix distances = DistanceMatrix.FromPoints([new double[6], new double[6], Sites[0]], metric);

            distances.Pairs.Select(pair => pair.Distance).Should().Equal(0, 1, 1);
        }
    }

    [Fact]
    public void A_row_that_the_metric_cannot_take_is_refused_by_name()
    {
        static void Refuses(DistanceMetric metric, double[] row, string message) =>
            FluentActions
                .Invoking(() =>
                    DistanceMatrix.FromPoints(
                        [
                            [1, 2, 3],
                            row,
                        ],
                        metric,
                        ["a", "b"]
                    )
                )
                .Should()
                .Throw<ArgumentException>()
                .WithMessage(message);

        Refuses(DistanceMetric.Correlation, [0.1, 0.1, 0.1], "Point 'b' is 0.1 in every column*");
        Refuses(DistanceMetric.Correlation, [0, 0, 0], "Point 'b' is 0 in every column*");
        Refuses(DistanceMetric.BrayCurtis, [1, -2, 3], "Point 'b' has -2 in column 1*Bray-Curtis*");
        Refuses(DistanceMetric.BrayCurtis, [1e308, 1e308, 0], "Point 'b' has values too large*");
        Refuses(DistanceMetric.Jaccard, [1, 0, -1], "Point 'b' has -1 in column 2*Jaccard*");
    }

    private static void ShouldGive(DistanceMetric metric, double[] expected)
    {
        foreach (double unit in new[] { 1, 1e-300, 1e300 })
        {
            double[][] rows = [.. Sites.Select(site => Array.ConvertAll(site, value => value * unit))];

            IEnumerable<double> found = DistanceMatrix.FromPoints(rows, metric).Pairs.Select(pair => pair.Distance);

            found.Should().Equal(expected, (a, b) => Math.Abs(a - b) < 1e-14);
        }
    }
}
