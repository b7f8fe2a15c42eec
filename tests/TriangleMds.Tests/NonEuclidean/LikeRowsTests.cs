using TriangleMds.NonEuclidean;

namespace TriangleMds.Tests;

public class LikeRowsTests
{
    [Theory]
    [InlineData(5)]
    [InlineData(16)]
    [InlineData(37)]
    public void The_most_alike_columns_are_those_of_a_plain_sort(int columns)
    {
        var random = new Random(columns);
        double[][] rows = Layouts.Gaussian(2 * columns, columns, random);
        int[] points = [.. Enumerable.Range(0, columns).Select(column => 2 * column)];

        var alike = new LikeRows(rows, points);

        foreach (int point in Enumerable.Range(0, rows.Length))
        {
            IEnumerable<int> sorted = Enumerable
                .Range(0, columns)
                .Where(column => points[column] != point)
                .OrderBy(column => rows[point].Zip(rows[points[column]], (a, b) => Math.Abs(a - b)).Sum());
            alike.Of(point, 4).Should().Equal(sorted.Take(4));
        }
    }
}
