using TriangleMds.Numerics;
using TriangleMds.Triangles;

namespace TriangleMds.Tests;

[Trait("Category", "Kernel")]
public class SampledTriangleCountTests
{
    [Theory]
    [InlineData(5, 1, 0)]
    [InlineData(20, 17, 0.3)]
    [InlineData(127, 9, 0)]
    [InlineData(129, 30, 0.3)]
    [InlineData(260, 64, 0.1)]
    public void A_seed_gives_the_same_counts_at_every_width_and_thread_count(int count, int sample, double missing)
    {
        var distances = DistanceMatrix.FromSquare(
            Table.Cube(count, 2, 1).WithOutliers(0.3).WithMissing(missing).Measured
        );
        TriangleCounts Count(int bits, int threads) =>
            BrokenTriangleCounter.Count(
                distances,
                sample,
                new TriangleRule(1e-9),
                new RunContext(7, threads) { VectorBits = bits }
            );
        TriangleCounts scalar = Count(0, 1);

        foreach ((int bits, int threads) in Inputs.VectorWidths.Zip([2, 3, 1, 5]))
        {
            TriangleCounts counts = Count(bits, threads);
            Assert.Equal(scalar.PerPair, counts.PerPair);
            (counts.IsExact, counts.TrianglesPerEdge, counts.BrokenTriangles, counts.Triangles)
                .Should()
                .Be((false, sample, scalar.BrokenTriangles, scalar.Triangles));
        }
    }

    [Fact]
    public void Another_seed_gives_another_sample()
    {
        var distances = DistanceMatrix.FromSquare(Table.Cube(40, 2, 1).WithOutliers(0.2).Measured);

        BrokenTriangleCounter
            .CountSampled(distances, 10, seed: 1)
            .PerPair.Should()
            .NotEqual(BrokenTriangleCounter.CountSampled(distances, 10, seed: 2).PerPair);
    }

    /// <summary>Here every true triangle is broken, and one with a pair's own end is not.</summary>
    [Theory]
    [InlineData(4, 1, 0)]
    [InlineData(12, 9, 0)]
    [InlineData(140, 5, 0)]
    [InlineData(140, 137, 0)]
    [InlineData(140, 137, 0.2)]
    public void A_sample_is_of_full_size_and_never_takes_a_pairs_own_ends(int count, int sample, double missing)
    {
        var random = new Random(1);
        double[,] table = Inputs.Symmetric(count, (i, j) =>
            random.NextDouble() < missing ? double.NaN : Math.Pow(j - i, 2)
        );
        int[] expected = [.. table.ToPairs().Select(pair => double.IsNaN(pair.Distance) ? 0 : sample)];

        for (int seed = 0; seed < 10; seed++)
        {
            TriangleCounts counts = BrokenTriangleCounter.CountSampled(DistanceMatrix.FromSquare(table), sample, seed);
            Assert.Equal(expected, PlainTriangles.ToList(counts, count));
            counts.BrokenTriangles.Should().Be(counts.Triangles);
        }
    }

    /// <summary>
    /// Only one triangle of the pair (3, 8) is broken, so its count tells whether that third point was drawn.
    /// </summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Every_third_point_is_drawn_equally_often_and_at_most_once(bool sparse)
    {
        const int Points = 12;
        const int Sample = 4;
        const int Seeds = 600;
        const double Chance = (double)Sample / (Points - 2);
        foreach (int third in Enumerable.Range(0, Points).Except([3, 8]))
        {
            double[,] table = Inputs.Symmetric(Points, (_, _) => 1).With(3, third, 5);
            DistanceMatrix distances = sparse
                ? DistanceMatrix.FromPairs(table.ToPairs(), [.. Enumerable.Repeat("", 3 * Points)])
                : DistanceMatrix.FromSquare(table);

            int[] draws =
            [
                .. Enumerable
                    .Range(0, Seeds)
                    .Select(seed => BrokenTriangleCounter.CountSampled(distances, Sample, seed)[3, 8]),
            ];

            distances.Layout.IsDense.Should().Be(!sparse);
            draws.Max().Should().Be(1);
            draws
                .Average()
                .Should()
                .BeApproximately(
                    Chance,
                    4 * Math.Sqrt(Chance * (1 - Chance) / Seeds),
                    "point {0} is as likely as any",
                    third
                );
        }
    }

    /// <summary>
    /// The plain twin of a random kernel: a sample that lacks one third point is within one triangle of the triple
    /// loop.
    /// </summary>
    [Fact]
    public void A_sample_of_all_but_one_triangle_lacks_at_most_one_broken_triangle()
    {
        double[,] table = Table.Cube(135, 2, 2).WithOutliers(0.2).Measured;

        int[] sampled = PlainTriangles.ToList(
            BrokenTriangleCounter.CountSampled(DistanceMatrix.FromSquare(table), 132),
            135
        );

        new PlainTriangles(table)
            .ScaledTo(133)
            .Zip(sampled, (all, some) => all - some)
            .Distinct()
            .Should()
            .BeEquivalentTo([0, 1]);
    }

    [Fact]
    public void The_totals_estimate_those_of_the_triple_loop()
    {
        double[,] table = Table.Cube(200, 2, 3).WithOutliers(0.1).WithMissing(0.2).Measured;
        var plain = new PlainTriangles(table);

        TriangleCounts counts = BrokenTriangleCounter.CountSampled(DistanceMatrix.FromSquare(table), 60);

        ((double)counts.Triangles / plain.AllTested).Should().BeApproximately(1, 0.02);
        ((double)counts.BrokenTriangles / plain.AllBroken).Should().BeApproximately(1, 0.05);
    }

    [Theory]
    [InlineData(28)]
    [InlineData(int.MaxValue)]
    public void A_sample_that_covers_every_triangle_is_the_exact_count(int sample)
    {
        double[,] table = Table.Cube(30, 2, 4).WithOutliers(0.2).Measured;

        TriangleCounts counts = BrokenTriangleCounter.CountSampled(DistanceMatrix.FromSquare(table), sample);

        counts.IsExact.Should().BeTrue();
        PlainTriangles.ToList(counts, 30).Should().Equal(new PlainTriangles(table).ScaledTo(28));
    }

    [Fact]
    public void An_empty_sample_is_refused() =>
        FluentActions
            .Invoking(() => BrokenTriangleCounter.CountSampled(DistanceMatrix.FromCondensed([1, 1, 1]), 0))
            .Should()
            .Throw<ArgumentOutOfRangeException>();
}
