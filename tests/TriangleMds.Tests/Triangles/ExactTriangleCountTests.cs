using CsCheck;
using TriangleMds.Numerics;
using TriangleMds.Triangles;

namespace TriangleMds.Tests;

[Trait("Category", "Kernel")]
public class ExactTriangleCountTests
{
    /// <summary>
    /// Sizes around a vector, a tile, a claim of rows, a word of the bit sets and the start of threading.
    /// </summary>
    public static IEnumerable<TheoryDataRow<int, double>> AwkwardSizes =>
        from count in new[] { 1, 2, 3, 4, 5, 7, 8, 9, 15, 16, 17, 33, 64, 65, 200, 259 }
        from missing in new[] { 0, 0.3 }
        select new TheoryDataRow<int, double>(count, missing);

    [Theory]
    [MemberData(nameof(AwkwardSizes))]
    public void Counts_equal_the_triple_loop_at_every_width_and_thread_count(int count, double missing) =>
        ShouldMatchTripleLoop(Table.Cube(count, 2, count).WithOutliers(0.2).WithMissing(missing).Measured, 1e-9);

    [Fact]
    public void Counts_equal_the_triple_loop_across_strips()
    {
        double[,] table = Table.Cube(555, 2, 1).WithOutliers(0.1).Measured;

        TriangleCounts counts = BrokenTriangleCounter.CountExact(DistanceMatrix.FromSquare(table), maxThreads: 3);

        Assert.Equal(new PlainTriangles(table).ScaledTo(553), PlainTriangles.ToList(counts, 555));
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(1e-9, 1e-9)]
    [InlineData(1e-9, 1e-7)]
    [InlineData(1e-6, 1e-6)]
    public void Triangles_too_close_for_single_precision_are_decided_in_doubles(double tolerance, double noise)
    {
        double[,] nearlyCollinear = Table.Cube(70, 1, 2).WithNoise(noise).Measured;

        ShouldMatchTripleLoop(nearlyCollinear, tolerance).AllBroken.Should().BePositive();
    }

    [Fact]
    public void Counts_equal_the_triple_loop_on_any_mixture_of_magnitudes()
    {
        double[] values =
        [
            0,
            double.Epsilon,
            3 * double.Epsilon,
            1e-300,
            1e-40,
            1e-30,
            0.5,
            1,
            1,
            2,
            3,
            1e30,
            2e30,
            1e39,
            1e300,
            double.MaxValue,
            double.NaN,
        ];
        static Gen<double> OneOf(double[] choices) => Gen.Int[0, choices.Length - 1].Select(k => choices[k]);
        Gen.Select(Gen.Int[3, 20], OneOf(values).Array[1, 5], OneOf([0, 1e-9, 0.5]), Gen.Int)
            .Check(
                (count, palette, tolerance, seed) =>
                {
                    var random = new Random(seed);
                    ShouldMatchTripleLoop(
                        Inputs.Symmetric(count, (_, _) => palette[random.Next(palette.Length)]),
                        tolerance
                    );
                },
                count: 2000
            );
    }

    [Fact]
    public void Zero_sides_are_counted_among_subnormal_distances() =>
        ShouldMatchTripleLoop(
            new[,]
            {
                { 0, 0, 1e-320 },
                { 0, 0, 3e-320 },
                { 1e-320, 3e-320, 0 },
            },
            1e-9
        )
            .AllBroken.Should()
            .Be(1);

    [Fact]
    public void Rounding_does_not_break_the_triangles_of_collinear_points() =>
        BrokenTriangleCounter
            .CountExact(DistanceMatrix.FromSquare(Table.Cube(60, 1, 3).Transformed(value => value * Math.PI).Measured))
            .BrokenTriangles.Should()
            .Be(0);

    [Theory]
    [InlineData(1e-100)]
    [InlineData(1)]
    [InlineData(1e100)]
    public void Relabelling_and_a_change_of_unit_change_no_count(double unit)
    {
        double[,] table = Table.Cube(50, 2, 4).WithOutliers(0.1).WithMissing(0.1).Measured;
        int[] order = Inputs.Shuffled(50, 5);

        TriangleCounts before = BrokenTriangleCounter.CountExact(DistanceMatrix.FromSquare(table));
        TriangleCounts after = BrokenTriangleCounter.CountExact(
            DistanceMatrix.FromSquare(table.Reordered(order).Select(value => value * unit))
        );

        PlainTriangles
            .ToList(after, 50)
            .Should()
            .Equal(Layouts.Pairs(50).Select(pair => before[order[pair.I], order[pair.J]]));
    }

    [Theory]
    [InlineData(-0.1)]
    [InlineData(1)]
    [InlineData(double.NaN)]
    public void A_tolerance_out_of_range_is_refused(double tolerance) =>
        FluentActions
            .Invoking(() => BrokenTriangleCounter.CountExact(DistanceMatrix.FromCondensed([1, 1, 1]), tolerance))
            .Should()
            .Throw<ArgumentOutOfRangeException>()
            .WithParameterName(nameof(tolerance));

    private static PlainTriangles ShouldMatchTripleLoop(double[,] table, double tolerance)
    {
        int count = table.GetLength(0);
        var plain = new PlainTriangles(table, tolerance);
        int[] expected = plain.ScaledTo(count - 2);
        int[] known =
        [
            .. expected
                .Zip(table.ToPairs())
                .Where(pair => !double.IsNaN(pair.Second.Distance))
                .Select(pair => pair.First),
        ];
        int[] histogram = new int[known.DefaultIfEmpty().Max() + 1];
        Array.ForEach(known, broken => histogram[broken]++);
        foreach ((int bits, int threads) in Inputs.VectorWidths.Zip([2, 3, 1, 5]))
        {
            TriangleCounts counts = BrokenTriangleCounter.Count(
                DistanceMatrix.FromSquare(table),
                int.MaxValue,
                new TriangleRule(tolerance),
                new RunContext(0, threads) { VectorBits = bits }
            );

            Assert.Equal(expected, PlainTriangles.ToList(counts, count));
            Assert.Equal(histogram, counts.Histogram);
            (counts.IsExact, counts.BrokenTriangles, counts.Triangles)
                .Should()
                .Be((true, plain.AllBroken, plain.AllTested));
        }

        return plain;
    }
}
