using MathNet.Numerics.Statistics;

namespace TriangleMds.Tests;

/// <summary>
/// Memory follows the measurements. One thread does all the work, so that its own count of bytes is the whole.
/// </summary>
public class MemoryTests
{
    [Fact]
    public void Twenty_thousand_anchors_need_no_square_array()
    {
        const int Anchors = 20_000;
        double[][] points = Room.Nodes(Anchors + 20, new Random(1));
        Survey survey = Survey.Exact(
            points,
            Enumerable.Range(0, Anchors).Select(anchor => (anchor, Anchors + (anchor % 20)))
        ) with
        {
            AnchorCount = Anchors,
        };

        (TmdsResult result, long bytes) = Allocating(() => survey.Embed(new() { MaxThreads = 1 }));

        bytes.Should().BeLessThan((long)Anchors * Anchors / 2);
        survey.RmsError(result).Should().BeLessThan(1e-5);
    }

    [Theory]
    [InlineData(TmdsMethod.Robust)]
    [InlineData(TmdsMethod.Plain)]
    public void A_distance_function_that_mostly_returns_NaN_gets_no_square_array(TmdsMethod method)
    {
        const int Count = 10_000;
        var random = new Random(2);
        var survey = new Survey(Room.Nodes(Count, random), [], []);
        double Seldom(int i, int j) =>
            random.Next(5) == 0 ? Layouts.Distance(survey.Points[i], survey.Points[j]) : double.NaN;

        (TmdsResult result, long bytes) = Allocating(() =>
            Tmds.Embed(
                Count,
                Seldom,
                2,
                new()
                {
                    Method = method,
                    MaxThreads = 1,
                    MaxIterations = 100,
                }
            )
        );

        // What one triangle of doubles would take by itself.
        bytes.Should().BeLessThan(4L * Count * Count);
        survey.Errors(result.Coordinates.ToRowArrays(), survey.Unknowns).Median().Should().BeLessThan(0.01);
    }

    private static (TmdsResult Result, long Bytes) Allocating(Func<TmdsResult> embed)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        TmdsResult result = embed();
        return (result, GC.GetAllocatedBytesForCurrentThread() - before);
    }
}
