using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Search;

namespace TriangleMds.Tests;

public class MultiStartTests
{
    /// <summary>Eight points are so few that finding a map twice proves nothing.</summary>
    [Theory]
    [InlineData(30, 0, 4, nameof(StopReason.Exact), 1)]
    [InlineData(30, 0.01, 4, nameof(StopReason.Accepted), 2)]
    [InlineData(30, 0.01, 1, nameof(StopReason.Exhausted), 1)]
    [InlineData(8, 0.01, 4, nameof(StopReason.Exhausted), 4)]
    public void It_stops_at_an_exact_map_or_at_one_that_it_has_found_twice(
        int count,
        double noise,
        int starts,
        string stop,
        int used
    )
    {
        Table table = Table.Cube(count, 2, 1).WithNoise(noise).WithOutliers(0.05);
        int made = 0;
        Configuration NearTruth(int seed)
        {
            made++;
            Func<double, double> shake = Room.Noise(new Random(seed), 0.03);
            return Array.ConvertAll(table.Points, point => point.Select(shake).ToArray()).ToConfiguration();
        }

        SearchResult found = MultiStart.Run(
            Subproblem.Whole(table.Measured.ToPairs().ToProblem()),
            _ => Enumerable.Range(0, starts).Select(NearTruth),
            new RunContext()
        );

        (found.Stop.ToString(), found.Hypotheses.Count, made).Should().Be((stop, used, used));
        found.Hypotheses.Should().BeInDescendingOrder(hypothesis => hypothesis.Score.LogRatio);
        found.Best.Points.AsReadOnlyMatrix().WorstError(table.Truth).Should().BeLessThan(1e-6 + (3 * noise));
    }
}
