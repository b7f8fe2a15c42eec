using MathNet.Numerics.LinearAlgebra;
using TriangleMds.Distances;

namespace TriangleMds.Tests;

public class SizeLimitsTests
{
    private const string SizeAndAlternatives = "*GB*list of measured pairs*distance function*";

    [Theory]
    [InlineData(TmdsMethod.Robust)]
    [InlineData(TmdsMethod.Paper)]
    [InlineData(TmdsMethod.Plain)]
    public void A_matrix_beyond_the_limit_is_refused_with_its_size_and_the_alternatives(TmdsMethod method)
    {
        double[] row = new double[70_000];
        double[][] jagged = [.. Enumerable.Repeat(row, row.Length)];
        Matrix<double> sparse = Matrix<double>.Build.Sparse(row.Length, row.Length);

        ShouldRefuseBeforeAllocating(
            () => Tmds.Embed(jagged, 2, new TmdsOptions { Method = method }),
            "*65,536" + SizeAndAlternatives
        );
        ShouldRefuseBeforeAllocating(
            () => Tmds.Embed(sparse, 2, new TmdsOptions { Method = method }),
            "*65,536" + SizeAndAlternatives
        );
    }

    [Fact]
    public void Too_many_points_for_a_matrix_are_refused_wherever_one_would_be_made()
    {
        int[] items = new int[70_000];
        var list = DistanceMatrix.FromPairs([new(0, items.Length - 1, 1)]);

        ShouldRefuseBeforeAllocating(() => DistanceMatrix.FromPoints(items, (_, _) => 1), SizeAndAlternatives);
        ShouldRefuseBeforeAllocating(() => list.ToArray(), SizeAndAlternatives);
    }

    [Fact]
    public void A_matrix_within_the_limit_is_refused_where_the_memory_is_too_small() =>
        ShouldRefuseBeforeAllocating(
            () => SizeLimits.RequireDense(60_000, int.MaxValue, "distances"),
            "*60,000 points needs" + SizeAndAlternatives
        );

    [Fact]
    public void A_list_too_long_for_the_memory_is_refused()
    {
        Assert.SkipWhen(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes > 1e11, "This machine might hold the list.");
        IEnumerable<MeasuredPair> readings = Enumerable.Repeat(new MeasuredPair(0, 1, 5), 2_000_000_000);

        ShouldRefuseBeforeAllocating(() => DistanceMatrix.FromPairs(readings), "*2,000,000,000 readings*GB*");
    }

    [Fact]
    public void A_set_too_large_even_for_a_function_is_refused() =>
        ShouldRefuseBeforeAllocating(() => Tmds.Embed(100_000_000, (_, _) => 1, 1), "*100,000,000 points*");

    [Fact]
    public void An_absurd_dimension_is_refused() =>
        ShouldRefuseBeforeAllocating(() => Tmds.Embed(new double[3, 3], int.MaxValue), "*dimensions*");

    [Fact]
    public void Pairs_are_numbered_right_up_to_the_largest_matrix()
    {
        const int Points = SizeLimits.MaxDensePoints;
        var layout = PairLayout.Dense(Points);

        ((long)layout.PairCount).Should().Be((long)Points * (Points - 1) / 2);
        foreach (
            (int i, int j) in new[]
            {
                (0, 1),
                (0, Points - 1),
                (46_340, 46_341),
                (46_341, 60_000),
                (Points - 2, Points - 1),
            }
        )
        {
            int slot = checked((int)(((long)i * Points) - ((long)i * (i + 1) / 2) + (j - i - 1)));
            (layout.DenseSlot(j, i), layout.Ends(slot), layout.Neighbour(j, i), layout.Partner(i, slot))
                .Should()
                .Be((slot, (i, j), (i, slot), j));
        }
    }

    private static void ShouldRefuseBeforeAllocating(Action call, string message)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();

        ArgumentException refusal = Assert.ThrowsAny<ArgumentException>(call);

        (GC.GetAllocatedBytesForCurrentThread() - before).Should().BeLessThan(1_000_000);
        refusal.Message.Should().Match(message);
    }
}
