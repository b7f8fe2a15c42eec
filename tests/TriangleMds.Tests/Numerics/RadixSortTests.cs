using CsCheck;
using TriangleMds.Numerics;

namespace TriangleMds.Tests;

public class RadixSortTests
{
    private static readonly Gen<double> Key = Gen.OneOf(
        Gen.Double.Where(key => !double.IsNaN(key)),
        Gen.Int[-3, 3].Select(whole => (double)whole),
        Gen.Int[-50, 50].Select(step => 1 + (step * 1e-12)),
        Gen.Int[-50, 50].Select(step => -1 + (step * 1e-12)),
        Gen.Int[0, 3].Select(k => new[] { double.NegativeInfinity, double.PositiveInfinity, -0.0, double.Epsilon }[k])
    );

    [Fact]
    public void Keys_of_any_sign_size_and_closeness_come_out_as_the_library_sorts_them_and_keep_their_items() =>
        Key.Array[0, 600]
            .Check(original =>
            {
                double[] keys = [.. original];
                int[] items = [.. Enumerable.Range(0, keys.Length)];

                RadixSort.Sort<int>(keys, items);

                keys.Should().Equal(original.Order());
                items.Select(item => original[item]).Should().Equal(keys);
                items.Should().OnlyHaveUniqueItems();
            });
}
