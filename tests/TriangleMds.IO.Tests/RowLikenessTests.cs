using System.Globalization;

namespace TriangleMds.IO.Tests;

/// <summary>Similarities that have no diagonal and no name to give them away.</summary>
public class RowLikenessTests
{
    private const int Seeds = 20;
    private const string Hint = "*most alike*ReadOptions.Similarity*";

    [Theory]
    [InlineData(10, "NA")]
    [InlineData(15, "0")]
    [InlineData(50, "")]
    public void Counts_of_shared_items_get_a_warning(int points, string diagonal)
    {
        for (int seed = 0; seed < Seeds; seed++)
        {
            // Each site holds most of the species that live near it.
            var random = new Random(seed);
            double[][] species = Scatter(400, 2, random);
            int[][] lists = Array.ConvertAll(Scatter(points, 2, random), site =>
                Enumerable
                    .Range(0, species.Length)
                    .Where(k => random.NextDouble() < Math.Exp(-6 * Squared(site, species[k])))
                    .ToArray()
            );
            string text = Triangle(points, diagonal, (i, j) => lists[i].Intersect(lists[j]).Count());
            Read(text).Warnings.Should().ContainMatch(Hint, $"of seed {seed}");
        }
    }

    [Theory]
    [InlineData(8, 2, 0.5, 0.0)]
    [InlineData(8, 2, 0.5, 1.0)]
    [InlineData(12, 2, 1.0, 0.0)]
    [InlineData(12, 50, 0.5, 0.0)]
    [InlineData(20, 2, 0.5, 0.5)]
    public void Distances_get_none(int points, int dimensions, double power, double outlierShare)
    {
        for (int seed = 0; seed < Seeds; seed++)
        {
            var random = new Random(seed);
            double[][] map = Scatter(points, dimensions, random);
            double Value(int i, int j) =>
                random.NextDouble() < outlierShare ? 2 * random.NextDouble() : Math.Pow(Squared(map[i], map[j]), power);
            Read(Triangle(points, "NA", Value)).Warnings.Should().BeEmpty($"of seed {seed}");
        }
    }

    private static double[][] Scatter(int count, int dimensions, Random random) =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ => Enumerable.Range(0, dimensions).Select(_ => random.NextDouble()).ToArray()),
        ];

    private static double Squared(double[] a, double[] b) => a.Zip(b, (x, y) => (x - y) * (x - y)).Sum();

    /// <summary>A lower triangle with labels.</summary>
    private static string Triangle(int points, string diagonal, Func<int, int, double> value) =>
        string.Join(
            '\n',
            Enumerable
                .Range(0, points)
                .Select(i =>
                    $"s{i},"
                    + string.Concat(
                        Enumerable.Range(0, i).Select(j => value(i, j).ToString(CultureInfo.InvariantCulture) + ",")
                    )
                    + diagonal
                )
        );
}
