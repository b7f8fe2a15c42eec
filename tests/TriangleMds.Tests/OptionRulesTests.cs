namespace TriangleMds.Tests;

public class OptionRulesTests
{
    private static readonly DistanceMatrix Distances = DistanceMatrix.FromSquare(Table.Cube(8, 2, 1).Truth);

    private static readonly Dictionary<string, TmdsOptions> TriangleSettings = new()
    {
        ["TriangleCounting"] = new() { TriangleCounting = TriangleCounting.Exact },
        ["TrianglesPerEdge"] = new() { TrianglesPerEdge = 5 },
        ["TriangleTolerance"] = new() { TriangleTolerance = 0.1 },
        ["ExpectedOutlierShare"] = new() { ExpectedOutlierShare = 0.1 },
        ["LiteralSum"] = new() { LiteralSum = true },
    };

    private static readonly (string Name, TmdsOptions Options)[] OutOfRange =
    [
        ("Method", new() { Method = (TmdsMethod)9 }),
        ("Fit", new() { Fit = (FitKind)9 }),
        ("Weighting", new() { Weighting = (Weighting)(-1) }),
        ("TriangleCounting", new() { TriangleCounting = (TriangleCounting)9 }),
        ("Bias", new() { Bias = (BiasKind)9 }),
        ("Height", new() { Height = double.NaN }),
        ("Height", new() { Height = double.NegativeInfinity }),
        ("TrianglesPerEdge", new() { TrianglesPerEdge = 0 }),
        ("RandomStarts", new() { RandomStarts = -1 }),
        ("MaxIterations", new() { MaxIterations = -1 }),
        ("MaxThreads", new() { MaxThreads = 0 }),
        .. new[] { -0.1, 1, double.NaN }.SelectMany(share =>
            new (string, TmdsOptions)[]
            {
                ("Tolerance", new() { Tolerance = share }),
                ("TriangleTolerance", new() { TriangleTolerance = share }),
                ("ExpectedOutlierShare", new() { ExpectedOutlierShare = share }),
            }
        ),
    ];

    public static TheoryData<string> TriangleSettingNames => [.. TriangleSettings.Keys];

    [Fact]
    public void A_value_out_of_range_is_refused_by_name() =>
        OutOfRange.Should().AllSatisfy(bad => ShouldRefuse(bad.Options, $"{bad.Name} *"));

    [Fact]
    public void Smacof_refuses_the_same_values() =>
        OutOfRange
            .Where(bad => typeof(SmacofOptions).GetProperty(bad.Name) is not null)
            .Should()
            .HaveCount(8)
            .And.AllSatisfy(bad =>
                FluentActions
                    .Invoking(() => Smacof.Fit(Distances, 2, bad.Options.ForSolver))
                    .Should()
                    .Throw<ArgumentException>()
                    .WithMessage($"{bad.Name} *")
            );

    [Theory]
    [MemberData(nameof(TriangleSettingNames))]
    public void A_triangle_setting_is_refused_exactly_where_it_is_not_used(string name)
    {
        TmdsOptions options = TriangleSettings[name];

        ShouldRefuse(options with { Method = TmdsMethod.Plain }, $"{name} would have no effect: the plain method*");
        foreach (FitKind fit in new[] { FitKind.Interval, FitKind.Ordinal })
        {
            // These count no triangles, and still ask those of a suspect value.
            if (name == nameof(options.TriangleTolerance))
            {
                Tmds.Embed(Distances, 2, options with { Fit = fit }).Histogram.Should().BeEmpty();
            }
            else
            {
                ShouldRefuse(
                    options with
                    {
                        Fit = fit,
                    },
                    $"{name} would have no effect: an {fit.ToString().ToLowerInvariant()} fit*"
                );
            }
        }

        Tmds.Embed(Distances, 2, options).Histogram.Should().Equal(28);
        Tmds.Embed(Distances, 2, options with { Method = TmdsMethod.Paper }).Histogram.Should().Equal(28);
    }

    [Fact]
    public void A_sample_size_is_refused_for_an_exact_count() =>
        ShouldRefuse(
            new() { TrianglesPerEdge = 5, TriangleCounting = TriangleCounting.Exact },
            "*an exact count takes none*"
        );

    [Theory]
    [InlineData(FitKind.Interval)]
    [InlineData(FitKind.Ordinal)]
    public void The_papers_method_and_anchors_are_refused_for_values_that_are_not_distances(FitKind fit)
    {
        ShouldRefuse(new() { Fit = fit, Method = TmdsMethod.Paper }, "*break triangles without being wrong*");
        ShouldRefuse(new() { Fit = fit, Anchors = [new Anchor(0, 0, 0)] }, "Anchors need a ratio fit*");
    }

    [Fact]
    public void An_anchor_takes_single_coordinates_an_array_or_a_span_of_inferred_type()
    {
        double[] array = [3, 4, 5];
        double[] pair = [3, 4];
        Anchor[] anchors = [new(0, 3, 4), new(0, pair), new(0, new(array, 0, 2))];

        anchors.Should().AllSatisfy(anchor => anchor.Position.Should().Equal(3, 4));
    }

    [Theory]
    [InlineData(FitKind.Interval)]
    [InlineData(FitKind.Ordinal)]
    public void Biases_heights_and_limits_are_refused_for_values_that_are_not_distances(FitKind fit)
    {
        var limited = DistanceMatrix.FromPairs(
            Distances.Pairs.Select((pair, k) => pair with { Bound = k == 3 ? Bound.AtLeast : Bound.None })
        );
        Action[] calls =
        [
            () => Tmds.Embed(limited, 2, new() { Fit = fit }),
            () => Smacof.Fit(limited, 2, new() { Fit = fit }),
            () => Tmds.ChooseDimension(limited, 3, fit),
        ];

        ShouldRefuse(new() { Fit = fit, Bias = BiasKind.Common }, "Bias needs a ratio fit*");
        ShouldRefuse(new() { Fit = fit, Height = 1 }, "Height needs a ratio fit*");
        calls
            .Should()
            .AllSatisfy(call => call.Should().Throw<ArgumentException>().WithMessage("Limits*need a ratio fit*"));
    }

    [Fact]
    public void A_height_is_refused_in_one_dimension() =>
        FluentActions
            .Invoking(() => Tmds.Embed(Distances, 1, new() { Height = 1 }))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("Height fixes the last coordinate*");

    [Fact]
    public void Settings_at_the_ends_of_their_ranges_are_accepted()
    {
        var options = new TmdsOptions
        {
            MaxThreads = int.MaxValue,
            MaxIterations = int.MaxValue,
            Tolerance = 0,
            TrianglesPerEdge = int.MaxValue,
            ExpectedOutlierShare = 0,
            Seed = int.MinValue,
        };

        Tmds.Embed(Distances, 2, options).Coordinates.WorstError(Distances.ToArray()).Should().BeLessThan(1e-7);
    }

    private static void ShouldRefuse(TmdsOptions options, string message) =>
        FluentActions
            .Invoking(() => Tmds.Embed(Distances, 2, options))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage(message)
            .WithParameterName(nameof(options));
}
