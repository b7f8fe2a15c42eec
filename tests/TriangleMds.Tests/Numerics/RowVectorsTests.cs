using TriangleMds.Numerics;

namespace TriangleMds.Tests;

public class RowVectorsTests
{
    [Fact]
    public void Rows_of_any_length_give_what_a_plain_loop_does()
    {
        var random = new Random(1);
        for (int length = 0; length < 40; length++)
        {
            double[] left = [.. Enumerable.Range(0, length).Select(_ => (double)random.Next(-9, 10))];
            double[] right = [.. left.Select(_ => (double)random.Next(-9, 10))];
            double[] sum = [.. left];

            RowVectors.AddMultiple(sum, 3, right);

            sum.Should().Equal(left.Zip(right, (a, b) => a + (3 * b)));
            RowVectors.Dot(left, right).Should().Be(left.Zip(right, (a, b) => a * b).Sum());
        }
    }
}
