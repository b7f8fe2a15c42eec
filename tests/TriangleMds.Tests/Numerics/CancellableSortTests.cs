using TriangleMds.Numerics;

namespace TriangleMds.Tests;

public class CancellableSortTests
{
    [Theory]
    [InlineData(0, 1)]
    [InlineData(150_000, 1)]
    [InlineData(150_000, 7)]
    [InlineData(150_000, int.MaxValue)]
    public void Keys_are_sorted_with_their_items_alike_on_any_number_of_threads(int count, int distinct)
    {
        var random = new Random(1);
        double[] original = [.. Enumerable.Range(0, count).Select(_ => (double)random.Next(distinct))];
        int[] Sort(int threads)
        {
            double[] keys = [.. original];
            int[] items = [.. Enumerable.Range(0, count)];
            CancellableSort.Sort(keys, items, new RunContext(0, threads));
            (
                keys.SequenceEqual(original.Order()),
                keys.SequenceEqual(items.Select(item => original[item])),
                items.Distinct().Count()
            )
                .Should()
                .Be((true, true, count));
            return items;
        }

        Sort(3).SequenceEqual(Sort(1)).Should().BeTrue();
    }
}
