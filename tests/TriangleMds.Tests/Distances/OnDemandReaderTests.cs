using TriangleMds.Distances;
using TriangleMds.Numerics;

namespace TriangleMds.Tests;

public class OnDemandReaderTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(192)]
    [InlineData(193)]
    [InlineData(1000)]
    public void Each_pair_is_asked_for_once_on_the_calling_thread_and_no_more_than_300_a_point(int count)
    {
        double[][] points = Layouts.Cube(count, 2, new Random(1));
        List<(int I, int J, int Thread)> calls = [];

        TmdsResult result = Tmds.Embed(
            count,
            Measure,
            2,
            new TmdsOptions { Method = TmdsMethod.Plain, MaxThreads = 4 }
        );

        calls.Count.Should().BeLessThanOrEqualTo(300 * count).And.Be(calls.Distinct().Count());
        result
            .Distances.Pairs.Select(pair => (pair.I, pair.J))
            .Except(calls.Select(call => (call.I, call.J)))
            .Should()
            .BeEmpty();
        calls.Count(call => call.I >= call.J || call.Thread != Environment.CurrentManagedThreadId).Should().Be(0);
        Measures.Offsets(result.Coordinates, points).Max().Should().BeLessThan(1e-7);

        double Measure(int i, int j)
        {
            calls.Add((i, j, Environment.CurrentManagedThreadId));
            return Layouts.Distance(points[i], points[j]);
        }
    }

    [Theory]
    [InlineData(800, 0)]
    [InlineData(801, 400)]
    public void A_view_gets_more_hubs_and_still_no_pair_is_asked_for_twice(int count, int landmarks)
    {
        HashSet<(int, int)> asked = [];
        double Once(int i, int j) => asked.Add((i, j)) ? (1000 * i) + j : -1;

        DistanceMatrix table = OnDemandReader.Read(count, Once, 2, isView: _ => true, new RunContext());

        (table.Sample?.Landmarks.Length ?? 0).Should().Be(landmarks);
        IEnumerable<MeasuredPair> all = table.Pairs.Concat(table.Sample?.Checks.Pairs ?? []);
        all.Count(pair => pair.Distance != (1000 * pair.I) + pair.J).Should().Be(0);
    }

    [Fact]
    public void The_pairs_are_chosen_by_the_seed_and_each_lies_in_many_triangles()
    {
        static DistanceMatrix Read(int seed) =>
            OnDemandReader.Read(400, (_, _) => 1, 2, _ => false, new RunContext(seed));

        Assert.Equal(Read(1).Pairs, Read(1).Pairs);
        Assert.NotEqual(Read(1).Pairs, Read(2).Pairs);
        int[,] triangles = new PlainTriangles(Read(1).ToArray()).Tested;
        Read(1).Pairs.Min(pair => triangles[pair.I, pair.J]).Should().BeGreaterThan(50);
    }

    [Fact]
    public void Wrong_answers_are_rejected_and_unseen_pairs_come_out_right()
    {
        Table table = Table.Cube(500, 2, 2).WithOutliers(0.1);

        TmdsResult result = Tmds.Embed(500, (i, j) => table.Measured[i, j], 2);

        Measures.Score(result.Coordinates, table.Truth).Should().BeLessThan(1e-3);
        Measures.Detection(result, table).Precision.Should().BeGreaterThan(0.99);
    }

    [Fact]
    public void The_functions_own_exception_reaches_the_caller() =>
        FluentActions
            .Invoking(() => Tmds.Embed(5, (_, _) => throw new TimeoutException("No echo."), 2))
            .Should()
            .Throw<TimeoutException>()
            .WithMessage("No echo.");

    [Fact]
    public void Cancelling_stops_the_questions_at_once()
    {
        using var source = new CancellationTokenSource();
        int calls = 0;
        double Measure(int i, int j)
        {
            calls++;
            source.Cancel();
            return j - i;
        }

        FluentActions
            .Invoking(() => Tmds.Embed(1000, Measure, 2, null, null, source.Token))
            .Should()
            .Throw<OperationCanceledException>();
        calls.Should().Be(1);
    }

    [Fact]
    public void A_call_that_will_be_refused_asks_nothing()
    {
        static double Unasked(int i, int j) => throw new InvalidOperationException($"Asked for {i} and {j}.");

        FluentActions.Invoking(() => Tmds.Embed(0, Unasked, 2)).Should().Throw<ArgumentException>();
        FluentActions.Invoking(() => Tmds.Embed(9, Unasked, 0)).Should().Throw<ArgumentException>();
        FluentActions
            .Invoking(() => Tmds.Embed(9, Unasked, 2, new TmdsOptions { RandomStarts = -1 }))
            .Should()
            .Throw<ArgumentException>();
    }
}
