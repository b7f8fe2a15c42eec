using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Solving;

namespace TriangleMds.Tests;

/// <summary>
/// What every call promises, whatever the method: repeatable bits, no side effects, progress and cancellation.
/// </summary>
public class TmdsTests
{
    private readonly double[,] _table = Table.Cube(40, 2, 1).WithNoise(0.01).WithOutliers(0.1).Measured;

    public static TheoryData<TmdsMethod> Methods => [.. Enum.GetValues<TmdsMethod>()];

    /// <summary>Large enough that every stage splits its work.</summary>
    [Theory]
    [InlineData(TmdsMethod.Robust, FitKind.Ratio, Weighting.Uniform, false)]
    [InlineData(TmdsMethod.Robust, FitKind.Ratio, Weighting.Uniform, true)]
    [InlineData(TmdsMethod.Paper, FitKind.Ratio, Weighting.Sammon, false)]
    [InlineData(TmdsMethod.Plain, FitKind.Interval, Weighting.Relative, true)]
    [InlineData(TmdsMethod.Plain, FitKind.Ordinal, Weighting.Uniform, false)]
    public void The_bits_do_not_depend_on_the_number_of_threads(
        TmdsMethod method,
        FitKind fit,
        Weighting weighting,
        bool sparse
    )
    {
        double[,] table = Table.Cube(sparse ? 560 : 370, 2, 2).WithNoise(0.01).WithOutliers(0.1).Measured;
        TmdsResult Embed(int threads) =>
            (sparse ? InputForm.Function : InputForm.Rectangular).Embed(
                table,
                2,
                new()
                {
                    Method = method,
                    Fit = fit,
                    Weighting = weighting,
                    MaxThreads = threads,
                    MaxIterations = 10,
                }
            );

        TmdsResult alone = Embed(1);
        TmdsResult shared = Embed(3);

        alone.Distances.Layout.BlockCount.Should().BeGreaterThan(1);
        Assert.Equal(alone.Coordinates.Bits(), shared.Coordinates.Bits());
        Assert.Equal(alone.Outliers, shared.Outliers);
        (shared.Stress, shared.NoiseLevel).Should().Be((alone.Stress, alone.NoiseLevel));
    }

    [Theory]
    [InlineData("tags", BiasKind.None)]
    [InlineData("tags", BiasKind.PerPoint)]
    [InlineData("network", BiasKind.None)]
    [InlineData("room", BiasKind.PerPoint)]
    public void Maps_biases_and_radii_do_not_depend_on_the_number_of_threads(string scene, BiasKind bias)
    {
        var random = new Random(3);
        Survey survey = scene switch
        {
            "tags" => Room.Tags(8, bias == BiasKind.None ? 6100 : 300, 0.2, random),
            "network" => Surveys.Network(1000, 100, random).WithWrong(0.05, value => 1.5 * value, random),
            _ => Room.Blocked(320, 20, 1).Make(random),
        };
        TmdsResult Embed(int threads) =>
            survey.Embed(
                new()
                {
                    Bias = bias,
                    MaxThreads = threads,
                    MaxIterations = 10,
                }
            );

        TmdsResult alone = Embed(1);
        TmdsResult shared = Embed(3);

        Assert.Equal(alone.Coordinates.Bits(), shared.Coordinates.Bits());
        Assert.Equal(alone.Outliers, shared.Outliers);
        Assert.Equal(alone.PointBias, shared.PointBias);
        Assert.Equal(alone.PointRadius95, shared.PointRadius95);
        Assert.Equal(alone.Warnings, shared.Warnings);
        alone.PointRadius95.Should().Contain(radius => radius > 0 && double.IsFinite(radius));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Every_form_of_the_same_distances_gives_the_same_bits(TmdsMethod method)
    {
        long[][] maps =
        [
            .. Enum.GetValues<InputForm>()
                .Select(form => form.Embed(_table, 2, new() { Method = method }).Coordinates.Bits()),
        ];

        maps.Should().AllSatisfy(map => map.Should().Equal(maps[0]));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Relabelling_the_points_only_reorders_the_map(TmdsMethod method)
    {
        foreach (int seed in Enumerable.Range(0, 4))
        {
            double[,] table = Table
                .Cube(40, 2, seed)
                .WithNoise(0.01)
                .WithOutliers(0.1)
                .WithMissing(0.2 * (seed % 2))
                .Measured;
            int[] order = Inputs.Shuffled(40, seed);

            TmdsResult before = Tmds.Embed(table, 2, new TmdsOptions { Method = method });
            TmdsResult after = Tmds.Embed(table.Reordered(order), 2, before.Options);

            after
                .Coordinates.WorstGap(Array.ConvertAll(order, i => before.Coordinates.Row(i).ToArray()).ToMatrix())
                .Should()
                .BeLessThan(1e-5);
            after
                .Outliers.Select(pair =>
                    (Math.Min(order[pair.I], order[pair.J]), Math.Max(order[pair.I], order[pair.J]))
                )
                .Order()
                .Should()
                .Equal(before.RejectedPairs());
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_pair_of_weight_zero_has_no_influence(TmdsMethod method)
    {
        TmdsResult Embed(double value) =>
            Tmds.Embed(
                DistanceMatrix.FromSquare(_table.With(2, 9, value)).WithWeights((i, j) => (i, j) == (2, 9) ? 0 : 1),
                2,
                new TmdsOptions { Method = method }
            );

        TmdsResult wild = Embed(1e9);
        TmdsResult zero = Embed(0);

        wild.Coordinates.Bits().Should().Equal(zero.Coordinates.Bits());
        wild.Outliers.Should().Equal(zero.Outliers).And.NotContain(pair => pair.I == 2 && pair.J == 9);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void The_callers_data_is_never_changed(TmdsMethod method)
    {
        double[,] table = _table.With(1, 2, double.PositiveInfinity);
        (table[3, 4], table[5, 5]) = (9, 0.01);
        var options = new TmdsOptions { Method = method };
        double[,] rectangular = (double[,])table.Clone();
        double[][] jagged = table.ToMatrix().ToRowArrays();
        var matrix = table.ToMatrix();
        List<MeasuredPair> list = [.. table.ToPairs().Reverse()];
        var distances = DistanceMatrix.FromSquare(_table);

        Tmds.Embed(rectangular, 2, options);
        Tmds.Embed(jagged, 2, options);
        Tmds.Embed(matrix, 2, options);
        Tmds.Embed(list, 2, options);
        Tmds.Embed(distances, 2, options).RepairedDistances();

        new[] { rectangular.ToMatrix(), jagged.ToMatrix(), matrix }
            .Should()
            .AllSatisfy(input => input.Bits().Should().Equal(table.ToMatrix().Bits()));
        list.Should().Equal(table.ToPairs().Reverse());
        distances.Pairs.Should().Equal(_table.ToPairs());
    }

    [Fact]
    public async Task Calls_side_by_side_on_one_matrix_give_what_they_give_alone()
    {
        var distances = DistanceMatrix.FromSquare(Table.Cube(100, 2, 3).WithOutliers(0.1).Measured);
        long[] Embed(int call) =>
            Tmds.Embed(distances, 2, new TmdsOptions { Method = (TmdsMethod)(call % 3) }).Coordinates.Bits();
        long[][] alone = [Embed(0), Embed(1), Embed(2)];
        using var gate = new Barrier(6);

        long[][] together = await Task.WhenAll(
            Enumerable
                .Range(0, 6)
                .Select(call =>
                    Task.Factory.StartNew(
                        () =>
                        {
                            gate.SignalAndWait();
                            return Embed(call);
                        },
                        TaskCreationOptions.LongRunning
                    )
                )
        );

        Assert.Equal([.. alone, .. alone], together);
    }

    [Theory]
    [InlineData(
        TmdsMethod.Robust,
        new[] { TmdsStage.CountingTriangles, TmdsStage.Refining, TmdsStage.Fitting, TmdsStage.Done }
    )]
    [InlineData(TmdsMethod.Paper, new[] { TmdsStage.CountingTriangles, TmdsStage.Fitting, TmdsStage.Done })]
    [InlineData(TmdsMethod.Plain, new[] { TmdsStage.Fitting, TmdsStage.Done })]
    public void Progress_passes_through_the_methods_stages_and_rises_to_one(TmdsMethod method, TmdsStage[] stages)
    {
        List<TmdsProgress> reports = [];

        Tmds.Embed(_table, 2, new TmdsOptions { Method = method }, new Listener(reports.Add));

        reports
            .Select(report => report.Stage)
            .Should()
            .BeInAscendingOrder()
            .And.Subject.Distinct()
            .Should()
            .Equal(stages);
        reports.Select(report => report.Fraction).Should().BeInAscendingOrder().And.StartWith(0).And.EndWith(1);
    }

    [Theory]
    [InlineData(TmdsStage.CountingTriangles)]
    [InlineData(TmdsStage.Refining)]
    [InlineData(TmdsStage.Fitting)]
    public void Cancelling_in_a_stage_ends_the_call_in_that_stage(TmdsStage stage)
    {
        using var source = new CancellationTokenSource();
        TmdsStage? last = null;
        var listener = new Listener(report =>
        {
            last = report.Stage;
            if (last == stage)
            {
                source.Cancel();
            }
        });

        FluentActions
            .Invoking(() => Tmds.Embed(_table, 2, null, listener, source.Token))
            .Should()
            .Throw<OperationCanceledException>()
            .Which.CancellationToken.Should()
            .Be(source.Token);
        last.Should().Be(stage);
    }

    [Fact]
    public void A_descent_that_is_cancelled_makes_no_further_pass()
    {
        using var source = new CancellationTokenSource();
        var run = new RunContext(cancellation: source.Token);
        int passes = 0;
        var descent = new Descent(
            StressProblem.Of(Links.From(DistanceMatrix.FromSquare(_table), Units.Identity, run), Frame.Free),
            2,
            run,
            _ =>
            {
                if (++passes == 3)
                {
                    source.Cancel();
                }
            }
        );
        var start = new Configuration(40, 2, Layouts.Cube(1, 80, new Random(4))[0]);

        descent.Invoking(_ => descent.Run(start, 100, 0)).Should().Throw<OperationCanceledException>();
        passes.Should().Be(3);
    }

    [Fact]
    public void Every_entry_point_honours_a_cancelled_token()
    {
        var token = new CancellationToken(canceled: true);
        var distances = DistanceMatrix.FromSquare(_table);
        Action[] calls =
        [
            .. Enum.GetValues<InputForm>().Select<InputForm, Action>(form => () => form.Embed(_table, 2, new(), token)),
            () => BrokenTriangleCounter.CountExact(distances, cancellationToken: token),
            () => BrokenTriangleCounter.CountSampled(distances, 5, cancellationToken: token),
            () => Smacof.Fit(distances, 2, null, token),
            () => ClassicalScaling.Fit(distances, 2, token),
            () => Tmds.ChooseDimension(distances, cancellationToken: token),
        ];

        calls.Should().AllSatisfy(call => call.Should().Throw<OperationCanceledException>());
    }

    /// <summary>Unlike <see cref="Progress{T}"/>, it is told at once and on the reporting thread.</summary>
    private sealed class Listener(Action<TmdsProgress> listen) : IProgress<TmdsProgress>
    {
        public void Report(TmdsProgress value) => listen(value);
    }
}
