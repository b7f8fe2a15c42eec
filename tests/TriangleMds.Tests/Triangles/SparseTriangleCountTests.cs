using TriangleMds.Distances;

namespace TriangleMds.Tests;

[Trait("Category", "Kernel")]
public class SparseTriangleCountTests
{
    [Theory]
    [InlineData(9, 0.6)]
    [InlineData(40, 0.95)]
    [InlineData(65, 0.6)]
    [InlineData(130, 0.8)]
    public void Counts_of_a_list_equal_the_triple_loop(int count, double missing) =>
        ShouldMatchTripleLoop(Table.Cube(count, 2, count).WithOutliers(0.3).WithMissing(missing).Measured);

    [Fact]
    public void Counts_around_hubs_equal_the_triple_loop_on_any_number_of_threads()
    {
        double[,] full = Table.Cube(600, 2, 1).WithOutliers(0.2).Measured;

        PairLayout layout = ShouldMatchTripleLoop(
            Inputs.Symmetric(600, (i, j) => i % 6 == 0 || j % 6 == 0 ? full[i, j] : double.NaN)
        );

        (layout.Hubs.Length, layout.BlockCount).Should().Be((100, 4));
    }

    [Fact]
    public void Each_repeat_is_tested_on_its_own_and_the_median_stands_for_it_as_a_side()
    {
        double[,] table = Table.Cube(8, 2, 2).Truth;
        var distances = DistanceMatrix.FromPairs([
            .. table.ToPairs(),
            new(0, 1, 100),
            new(1, 0, table[0, 1] * (1 - 1e-12)),
        ]);

        TriangleCounts counts = BrokenTriangleCounter.CountExact(distances);

        counts[1, 0].Should().Be(6);
        counts.Histogram.Should().Equal(29, 0, 0, 0, 0, 0, 1);
    }

    [Fact]
    public void A_sample_that_covers_every_triangle_is_the_exact_count()
    {
        double[,] table = Table.Cube(10, 2, 3).WithOutliers(0.3).Measured;
        var amongIdlePoints = DistanceMatrix.FromPairs(table.ToPairs(), [.. Enumerable.Repeat("", 30)]);

        TriangleCounts counts = BrokenTriangleCounter.CountSampled(amongIdlePoints, 8);

        (counts.IsExact, counts.Triangles, counts.BrokenTriangles)
            .Should()
            .Be((true, 120L, new PlainTriangles(table).AllBroken));
    }

    private static PairLayout ShouldMatchTripleLoop(double[,] table)
    {
        var plain = new PlainTriangles(table);
        var distances = DistanceMatrix.FromPairs(table.ToPairs());
        int meanTriangles = (int)
            Math.Round(
                plain.Tested.Cast<int>().Where(tested => tested > 0).DefaultIfEmpty().Average(),
                MidpointRounding.AwayFromZero
            );
        distances.Layout.IsDense.Should().BeFalse();
        foreach (int threads in new[] { 1, 3 })
        {
            TriangleCounts counts = BrokenTriangleCounter.CountExact(distances, maxThreads: threads);

            Assert.Equal(plain.ScaledTo(meanTriangles), PlainTriangles.ToList(counts, distances.Count));
            (counts.IsExact, counts.TrianglesPerEdge, counts.BrokenTriangles, counts.Triangles)
                .Should()
                .Be((true, meanTriangles, plain.AllBroken, plain.AllTested));
        }

        return distances.Layout;
    }
}
