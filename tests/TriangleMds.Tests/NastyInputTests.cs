using MathNet.Numerics.LinearAlgebra;

namespace TriangleMds.Tests;

/// <summary>
/// Whatever comes in, the answer is finite and of the shape asked for, or a refusal in the library's own words.
/// </summary>
public class NastyInputTests
{
    private const int Cases = 50;

    // Degenerate problems converge slowly, and whatever goes wrong with them does so early.
    private const int Iterations = 100;

    public static IEnumerable<TheoryDataRow<TmdsMethod, FitKind, Weighting>> Combinations =>
        from method in Enum.GetValues<TmdsMethod>()
        from fit in Enum.GetValues<FitKind>()
        from weighting in Enum.GetValues<Weighting>()
        where method != TmdsMethod.Paper || fit == FitKind.Ratio
        select new TheoryDataRow<TmdsMethod, FitKind, Weighting>(method, fit, weighting);

    public static MatrixTheoryData<TmdsMethod, BiasKind> Biases =>
        new(Enum.GetValues<TmdsMethod>(), [BiasKind.Common, BiasKind.PerPoint]);

    [Theory]
    [MemberData(nameof(Combinations))]
    public void Embed_gives_a_finite_map(TmdsMethod method, FitKind fit, Weighting weighting) =>
        Check(firstSeed: 1 + ((int)method * 9) + ((int)fit * 3) + (int)weighting, input =>
        {
            var options = new TmdsOptions
            {
                Method = method,
                Fit = fit,
                Weighting = weighting,
                MaxIterations = Iterations,
            };
            return Figures(Tmds.Embed(input.Read(), input.Dimensions, options), input);
        });

    [Theory]
    [InlineData(TmdsMethod.Robust)]
    [InlineData(TmdsMethod.Paper)]
    [InlineData(TmdsMethod.Plain)]
    public void Anchors_that_contradict_the_distances_give_a_finite_map(TmdsMethod method) =>
        Check(30 + (int)method, input =>
        {
            return Figures(
                Tmds.Embed(
                    input.Read(),
                    input.Dimensions,
                    new TmdsOptions
                    {
                        Method = method,
                        Anchors = AnchorsOf(input),
                        MaxIterations = Iterations,
                    }
                ),
                input
            );
        });

    [Theory]
    [MemberData(nameof(Biases))]
    public void Biases_give_a_finite_map(TmdsMethod method, BiasKind bias) =>
        Check(80 + ((int)method * 3) + (int)bias, input =>
        {
            var options = new TmdsOptions
            {
                Method = method,
                Bias = bias,
                Anchors = input.Count % 3 == 0 ? AnchorsOf(input) : [],
                MaxIterations = Iterations,
            };
            return FiguresWithNewPoint(Tmds.Embed(input.Read(), input.Dimensions, options), input);
        });

    [Theory]
    [InlineData(TmdsMethod.Robust, false)]
    [InlineData(TmdsMethod.Robust, true)]
    [InlineData(TmdsMethod.Plain, true)]
    public void A_height_gives_a_finite_map(TmdsMethod method, bool anchored) =>
        Check(90 + ((int)method * 2) + (anchored ? 1 : 0), drawn =>
        {
            NastyInput input = drawn with { Dimensions = Math.Max(2, drawn.Dimensions) };
            var options = new TmdsOptions
            {
                Method = method,
                Height = input.Unit * ((input.Count % 3) - 1),
                Anchors = anchored ? AnchorsOf(input) : [],
                MaxIterations = Iterations,
            };
            return FiguresWithNewPoint(Tmds.Embed(input.Read(), input.Dimensions, options), input);
        });

    [Theory]
    [InlineData(TmdsMethod.Robust, BiasKind.None)]
    [InlineData(TmdsMethod.Robust, BiasKind.PerPoint)]
    [InlineData(TmdsMethod.Paper, BiasKind.None)]
    [InlineData(TmdsMethod.Plain, BiasKind.Common)]
    public void Limits_give_a_finite_map(TmdsMethod method, BiasKind bias) =>
        Check(100 + ((int)method * 3) + (int)bias, input =>
        {
            var options = new TmdsOptions
            {
                Method = method,
                Bias = bias,
                Anchors = input.Count % 3 == 0 ? AnchorsOf(input) : [],
                MaxIterations = Iterations,
            };
            return FiguresWithNewPoint(Tmds.Embed(input.ReadWithLimits(), input.Dimensions, options), input);
        });

    [Theory]
    [InlineData(FitKind.Ratio)]
    [InlineData(FitKind.Interval)]
    [InlineData(FitKind.Ordinal)]
    public void A_new_point_gets_a_finite_place(FitKind fit) => Check(40 + (int)fit, input =>
        {
            TmdsResult map = Tmds.Embed(
                input.Read(),
                input.Dimensions,
                new TmdsOptions { Fit = fit, MaxIterations = Iterations }
            );
            return NewPoint(map, input);
        });

    [Theory]
    [InlineData(FitKind.Ratio)]
    [InlineData(FitKind.Interval)]
    [InlineData(FitKind.Ordinal)]
    public void Smacof_gives_a_finite_map_from_any_start(FitKind fit) => Check(50 + (int)fit, input =>
        {
            Matrix<double>? start = input.AsList
                ? null
                : Layouts.Cube(input.Count, input.Dimensions, new Random(0)).ToMatrix();
            SmacofResult result = Smacof.Fit(
                input.Read(),
                input.Dimensions,
                new SmacofOptions
                {
                    Fit = fit,
                    Start = start,
                    RandomStarts = input.Count % 2,
                    MaxIterations = Iterations,
                }
            );
            return [("map", Cells(result.Coordinates, input)), ("stress", [result.Stress])];
        });

    [Theory]
    [InlineData(FitKind.Ratio)]
    [InlineData(FitKind.Interval)]
    [InlineData(FitKind.Ordinal)]
    public void ChooseDimension_gives_a_finite_scree(FitKind fit) => Check(60 + (int)fit, input =>
        {
            DimensionChoice choice = Tmds.ChooseDimension(input.Read(), Math.Min(input.Dimensions, 3), fit);
            return [("scree", choice.Stress), ("chosen stress", [choice.Stress[choice.Dimensions - 1]])];
        });

    [Fact]
    public void Classical_scaling_gives_a_finite_map() => Check(70, input =>
        {
            ClassicalScalingResult result = ClassicalScaling.Fit(
                DistanceMatrix.FromSquare(input.Table.Select(value => double.IsNaN(value) ? input.Unit : value)),
                input.Dimensions
            );
            return
            [
                ("map", Cells(result.Coordinates, input)),
                ("eigenvalues", [.. result.Eigenvalues, result.SmallestEigenvalue, result.EigenvalueSum]),
            ];
        });

    private static (string, IEnumerable<double>)[] Figures(TmdsResult result, NastyInput input) =>
        [
            ("map", Cells(result.Coordinates, input)),
            ("stress", [result.Stress, .. result.PointStress]),
            ("outlyingness", [.. result.PointOutlyingness]),
            ("noise", [result.NoiseLevel]),
            ("rejected share", [result.RejectedShare, .. result.PointRejectedShare]),
            ("biases", result.PointBias),
            (
                "errors",
                result.Errors is { } errors
                    ? [errors.Noise, errors.ExcessShare, errors.MeanExcess, errors.JunkShare]
                    : []
            ),
            ("radii", result.PointRadius95.Select(Size)),
            (
                "covariances",
                Enumerable
                    .Range(0, input.Count)
                    .SelectMany(i => result.PointCovariance(i).Enumerate())
                    .Select(entry => Size(Math.Abs(entry)))
            ),
            ("repairs", result.RepairedDistances().ToArray().Cast<double>()),
        ];

    private static (string, IEnumerable<double>)[] NewPoint(TmdsResult map, NastyInput input)
    {
        Placement placed = map.Place([.. Enumerable.Range(0, input.Count).Select(i => input.Table[0, i])]);
        return
        [
            ("new position", placed.Position),
            ("new stress", [placed.Stress]),
            ("new radius", [Size(placed.Radius95)]),
        ];
    }

    private static (string, IEnumerable<double>)[] FiguresWithNewPoint(TmdsResult result, NastyInput input) =>
        [.. Figures(result, input), .. NewPoint(result, input)];

    /// <summary>An uncertainty may be infinite, but neither negative nor NaN.</summary>
    private static double Size(double value) => value >= 0 ? Math.Min(value, double.MaxValue) : double.NaN;

    private static Anchor[] AnchorsOf(NastyInput input)
    {
        double reach = input.Weights is null ? input.Unit : 1;
        return
        [
            .. Layouts
                .Cube(Math.Min(input.Count, input.AsList ? 1 : 4), input.Dimensions, new Random(input.Count))
                .Select((at, k) => new Anchor(k, [.. at.Select(x => x * reach)])),
        ];
    }

    private static double[] Cells(Matrix<double> map, NastyInput input)
    {
        (map.RowCount, map.ColumnCount).Should().Be((input.Count, input.Dimensions));
        return map.ToColumnMajorArray();
    }

    private static void Check(int firstSeed, Func<NastyInput, (string Name, IEnumerable<double> Values)[]> run)
    {
        List<string> faults = [];
        foreach (NastyInput input in Enumerable.Range(firstSeed * 10_000, Cases).Select(NastyInput.Draw))
        {
            try
            {
                faults.AddRange(
                    run(input)
                        .Where(figure => !figure.Values.All(double.IsFinite))
                        .Select(figure => $"{input.Description}: {figure.Name} not finite")
                );
            }
            catch (ArgumentException refusal) when (IsOurs(refusal) && !IsWithinPromisedRange(input))
            {
                // Values near the ends of the range of doubles may be refused. Every input here is connected, so no
                // other may.
            }
            catch (Exception exception)
            {
                faults.Add($"{input.Description}: {exception}");
            }
        }

        Assert.True(faults.Count == 0, string.Join(Environment.NewLine, faults));
    }

    /// <summary>
    /// The refusals of values beyond the range of doubles, by their words: where an exception was thrown changes as the
    /// JIT inlines.
    /// </summary>
    private static bool IsOurs(ArgumentException refusal) =>
        refusal.Message.StartsWith("The answer is too large for double precision.", StringComparison.Ordinal)
        || refusal.Message.Contains("Give both in one unit.", StringComparison.Ordinal);

    private static bool IsWithinPromisedRange(NastyInput input) =>
        !input.Table.Cast<double>().Any(value => value is > 1e110 or (> 0 and < 1e-110))
        && input.Unit is >= 1e-100 and <= 1e100;
}
