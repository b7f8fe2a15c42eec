using TriangleMds.Numerics;
using TriangleMds.Triangles;

namespace TriangleMds.Tests;

public class PrepareTests
{
    private static readonly double[,] Values = Table.Cube(130, 2, 1).WithNoise(0.01).WithOutliers(0.1).Measured;

    [Fact]
    public void A_cancelled_preparation_leaves_the_result_whole()
    {
        TmdsResult expected = Tmds.Embed(Values, 2);
        TmdsResult result = Tmds.Embed(Values, 2);
        using var source = new CancellationTokenSource();
        var cancelling = new Recorder(source.Cancel);

        result.Invoking(it => it.Prepare(cancelling, source.Token)).Should().Throw<OperationCanceledException>();
        var finishing = new Recorder(() => { });
        result.Prepare(finishing);

        cancelling.Shares.Should().HaveCount(1);
        finishing.Shares.Should().BeInAscendingOrder().And.EndWith(1);
        result.Outliers.Should().Equal(expected.Outliers);
        result.PointRadius95.Should().Equal(expected.PointRadius95);
        result.Histogram.Should().Equal(expected.Histogram);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(128)]
    [InlineData(256)]
    [InlineData(512)]
    public void The_counts_of_chosen_pairs_are_those_of_a_plain_loop_at_every_width(int bits)
    {
        (int I, int J)[] pairs = [.. Layouts.Pairs(130).Where((_, k) => k % 7 == 0)];
        bool IsBroken(double a, double b, double c) => 2 * Math.Max(a, Math.Max(b, c)) > a + b + c;
        int Broken((int I, int J) pair) =>
            Enumerable
                .Range(0, 130)
                .Except([pair.I, pair.J])
                .Count(k => IsBroken(Values[pair.I, pair.J], Values[pair.I, k], Values[pair.J, k]));

        int[] counts = ChosenPairCount.Of(
            DistanceMatrix.FromSquare(Values),
            pairs,
            int.MaxValue,
            new TriangleRule(0),
            new RunContext { VectorBits = bits }
        );

        counts.Should().Equal(pairs.Select(Broken));
    }

    [Fact]
    public void The_progress_of_a_network_moves_during_its_search()
    {
        var random = new Random(1);
        List<TmdsProgress> reports = [];

        Tmds.Embed(
            SensorNetwork.Ranges(Layouts.Cube(200, 2, random), 14, 0.01, 0.05, random),
            2,
            progress: new Stages(reports)
        );

        reports.Select(report => report.Fraction).Should().BeInAscendingOrder();
        reports.Count(report => report.Fraction is > 0.05 and < RunContext.EndOfSearch).Should().BeGreaterThan(1);
    }

    private sealed class Stages(List<TmdsProgress> reports) : IProgress<TmdsProgress>
    {
        public void Report(TmdsProgress value) => reports.Add(value);
    }

    private sealed class Recorder(Action then) : IProgress<double>
    {
        public List<double> Shares { get; } = [];

        public void Report(double value)
        {
            Shares.Add(value);
            then();
        }
    }
}
