using TriangleMds.Distances;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Tests;

[Trait("Category", "Kernel")]
public class PredictionsTests
{
    /// <summary>Rows shorter than a vector and longer than a stretch.</summary>
    [Theory]
    [InlineData(1, 1, false, false)]
    [InlineData(3, 1, true, false)]
    [InlineData(20, 3, true, false)]
    [InlineData(600, 2, false, false)]
    [InlineData(600, 2, true, true)]
    public void Every_pair_is_visited_once_with_its_distance_and_biases(
        int count,
        int dimensions,
        bool hasBias,
        bool aroundHubs
    )
    {
        PairLayout layout = aroundHubs ? PairLayout.AroundHubs(count, [0, 7, 300]) : PairLayout.Dense(count);
        double[][] rows = Layouts.Gaussian(count, dimensions + (hasBias ? 1 : 0), new Random(count));
        double[] visited = new double[layout.PairCount];

        Predictions.ForEach(
            layout,
            new Configuration(count, dimensions, rows.ToMatrix().ToColumnMajorArray()),
            new RunContext(),
            (_, _, first, predicted) =>
            {
                for (int k = 0; k < predicted.Length; k++)
                {
                    visited[first + k] += predicted[k];
                }
            }
        );

        IEnumerable<double> expected = Layouts
            .Pairs(count)
            .Where(pair => !aroundHubs || layout.Hubs.Contains(pair.I) || layout.Hubs.Contains(pair.J))
            .Select(pair =>
                Layouts.Distance(rows[pair.I][..dimensions], rows[pair.J][..dimensions])
                + (hasBias ? rows[pair.I][^1] + rows[pair.J][^1] : 0)
            );
        Maps.WorstGap(visited, expected).Should().BeLessThan(1e-14);
    }
}
