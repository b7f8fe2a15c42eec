using MathNet.Numerics.Statistics;
using TriangleMds.Model;

namespace TriangleMds.Tests;

/// <summary>What instruments do to their values: limits, offsets, other units, and a known noise.</summary>
public class InstrumentTests
{
    [Fact]
    public void Values_that_stop_at_a_limit_are_taken_for_lower_bounds()
    {
        Table table = Table.Cube(80, 2, 1).WithNoise(0.005).Transformed(value => Math.Min(value, 0.7));

        TmdsResult result = Tmds.Embed(table.Measured, 2);

        Measures.Offsets(result.Coordinates, table.Points).Max().Should().BeLessThan(0.003);
        result.RejectedShare.Should().BeLessThan(0.005);
        result.Warnings.Should().ContainSingle().Which.Should().Match("*stop at 0.7,*lower bounds*");
    }

    [Fact]
    public void A_limit_is_found_though_most_values_there_are_typos()
    {
        var random = new Random(1);
        Survey survey = Room.Noisy(30, random).WithWrong(0.15, value => 10 * value, random);
        MeasuredPair[] capped = [.. survey.Ranges.Select(pair => pair with { Distance = Math.Min(pair.Distance, 15) })];

        Tmds.Embed(capped, 2).Warnings.Should().ContainMatch("*stop at 15,*");
    }

    [Fact]
    public void Ticks_of_a_clock_are_known_for_rounded_though_few_values_repeat()
    {
        const double tick = 0.149896229;
        Survey survey = Survey.Exact(Room.Nodes(11, new Random(1))).WithNoise(value => tick * Math.Round(value / tick));

        var resolution = Resolution.Of([.. survey.Good.Select(pair => pair.Distance)], Units.Identity);

        resolution.Step.Should().BeApproximately(tick, 1e-9);
    }

    [Fact]
    public void The_diagonals_of_a_regular_polygon_tie_and_are_no_limit()
    {
        double[][] corners =
        [
            .. Enumerable.Range(0, 12).Select(k => new[] { double.CosPi(k / 6.0), double.SinPi(k / 6.0) }),
        ];
        Table table = new Table(corners, new Random(1)).Transformed(value => Math.Round(value, 6));

        Tmds.Embed(table.Measured, 2).Warnings.Should().BeEmpty();
    }

    [Theory]
    [InlineData(30, true)]
    [InlineData(1e6, true)]
    [InlineData(1e6, false)]
    public void Offsets_that_dwarf_the_site_are_fitted_as_well_as_small_ones(double largest, bool hasAnchors)
    {
        Survey survey = hasAnchors ? Room.Tags(8, 30, 0, new Random(1)) : Room.Noisy(25, new Random(1));
        TmdsResult WithOffsetsUpTo(double size)
        {
            double[] offsets =
            [
                .. Layouts.Cube(survey.Points.Length, 1, new Random(2)).Select(share => size * share[0]),
            ];
            MeasuredPair[] ranges =
            [
                .. survey.Good.Select(pair =>
                    pair with
                    {
                        Distance = pair.Distance + offsets[pair.I] + offsets[pair.J],
                    }
                ),
            ];
            TmdsResult result = (survey with { Good = ranges }).Embed(new TmdsOptions { Bias = BiasKind.PerPoint });
            ranges.Should().OnlyContain(pair => Math.Abs(result.Fitted(pair.I, pair.J) - pair.Distance) < 0.5);
            return result;
        }

        survey.RmsError(WithOffsetsUpTo(largest)).Should().BeLessThan(1.25 * survey.RmsError(WithOffsetsUpTo(2)));
    }

    [Theory]
    [InlineData(1000, 0.15, true)]
    [InlineData(0.3048, 0, true)]
    [InlineData(1.094, 0, true)]
    [InlineData(3.28, 0.1, false)]
    public void Ranges_in_another_unit_get_their_factor(double factor, double blocked, bool areTags)
    {
        var random = new Random(1);
        Survey survey = areTags
            ? Room.Tags(8, 30, blocked, random)
            : Room.Blocked(25, 10, 1).Make(random) with
            {
                AnchorCount = 4,
            };
        MeasuredPair[] scaled = [.. survey.Ranges.Select(pair => pair with { Distance = factor * pair.Distance })];

        TmdsResult result = (survey with { Good = scaled, Wrong = [] }).Embed();

        string stated = result
            .Warnings.Should()
            .ContainSingle(warning => warning.Contains("times what the anchors allow"))
            .Which.Split(' ')[4];
        (DataSets.Number(stated) / factor).Should().BeApproximately(1, 0.02);
        survey.RmsError(result).Should().BeLessThan(1.5 * survey.RmsError(survey.Embed()));
        result.Warnings.Should().NotContainMatch("*antenna*");
        survey.Embed().Warnings.Should().NotContainMatch("*times what*");
    }

    // Three anchors at 120° give a covariance of σ² / 1.5 on each axis, and a 95% radius of 2.45 deviations.
    [Theory]
    [InlineData(TmdsMethod.Robust, 1, 1)]
    [InlineData(TmdsMethod.Plain, 1, 1)]
    [InlineData(TmdsMethod.Robust, 4, 1)]
    [InlineData(TmdsMethod.Robust, 1, 2)]
    public void A_stated_noise_gives_one_tag_on_three_anchors_its_radius(TmdsMethod method, double weight, int repeats)
    {
        Anchor[] anchors =
        [
            .. Enumerable.Range(0, 3).Select(k => new Anchor(k, 5 * double.CosPi(k / 1.5), 5 * double.SinPi(k / 1.5))),
        ];
        MeasuredPair[] ranges =
        [
            new(0, 3, 5.02, weight),
            new(1, 3, 4.99, weight),
            .. Enumerable.Repeat(new MeasuredPair(2, 3, 5.01, weight), repeats),
        ];

        TmdsResult result = Tmds.Embed(
            ranges,
            2,
            new TmdsOptions
            {
                Method = method,
                Anchors = anchors,
                Sigma = 0.05,
            }
        );

        (result.PointRadius95[3] / (2.45 * 0.05 / Math.Sqrt(1.5 * weight))).Should().BeInRange(0.9, 1.2);
        result.Warnings.Should().BeEmpty();
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(0.25, true)]
    [InlineData(4, true)]
    public void Residuals_that_contradict_the_stated_noise_overrule_it_with_a_warning(double factor, bool warns)
    {
        Survey survey = Room.Noisy(40, new Random(1));

        TmdsResult result = survey.Embed(new TmdsOptions { Sigma = factor * Room.UsualNoise });

        result.Warnings.Any(warning => warning.Contains("contradict")).Should().Be(warns);
        survey.RmsError(result).Should().BeLessThan(1.15 * survey.RmsError(survey.ToldMap()));
    }

    /// <summary>A point at the centre of four anchors has the same error on each range as its residual.</summary>
    [Fact]
    public void Residuals_far_below_the_stated_noise_are_given_at_their_size()
    {
        double[][] points =
        [
            [100, 0],
            [0, 100],
            [-100, 0],
            [0, -100],
            .. Enumerable.Repeat<double[]>([0, 0], 3),
        ];
        Survey exact = Survey.Exact(points, Layouts.Pairs(7).Where(pair => pair is (< 4, >= 4)));
        Survey survey = exact.WithNoise(value => value + 0.0512345) with { AnchorCount = 4 };

        TmdsResult result = survey.Embed(new TmdsOptions { Sigma = 1 });

        // Four residuals have two degrees of freedom: 0.0512 √2.
        result.Warnings.Should().ContainMatch("*contradict*about 0.07* times*");
    }

    [Fact]
    public void Round_values_with_a_stated_noise_are_not_taken_as_rounded()
    {
        double[][] points =
        [
            [100, 0],
            [-100, 0],
            [100, 10],
            [-100, 10],
            [0, -100],
            [0, 0],
        ];
        Survey exact = Survey.Exact(points, Enumerable.Range(0, 5).Select(anchor => (anchor, 5)));
        Survey survey = exact.WithNoise(value => Math.Round(value, 2)) with { AnchorCount = 5 };

        survey.Embed(new TmdsOptions { Sigma = 0.002 }).PointRadius95[5].Should().BeLessThan(0.02);
    }

    [Fact]
    public void Under_weights_that_say_nothing_a_tag_is_where_placing_puts_it()
    {
        var random = new Random(1);
        Survey even = Room.Tags(6, 60, 0, random);
        Survey survey = even with
        {
            Good = [.. even.Good.Select(pair => pair with { Weight = Math.Exp(5 * random.NextDouble()) })],
        };

        TmdsResult result = survey.Embed();

        foreach (IGrouping<int, MeasuredPair> tag in survey.Good.GroupBy(pair => pair.J))
        {
            Placement placed = result.Place([.. tag.Select(pair => pair.I)], [.. tag.Select(pair => pair.Distance)]);
            Layouts.Distance([.. placed.Position], result.Coordinates.Row(tag.Key).ToArray()).Should().BeLessThan(1e-3);
        }

        TrustRun.Of(survey, result).Covered.Should().BeGreaterThanOrEqualTo(54);
    }

    [Fact]
    public void A_single_point_with_a_stated_noise_has_a_covariance() =>
        Tmds.Embed(new double[1, 1], 1, new TmdsOptions { Sigma = 1 })
            .PointCovariance(0)[0, 0]
            .Should()
            .NotBe(double.NaN);

    [Theory]
    [InlineData(5)]
    [InlineData(100)]
    public void Repeats_with_the_stated_noise_do_not_contradict_it(int repeats)
    {
        for (int seed = 0; seed < 5; seed++)
        {
            var random = new Random(seed);
            Survey once = Room.Tags(4, 1, 0, random);
            MeasuredPair[] exact = Survey.Exact(once.Points, once.Good.Select(pair => (pair.I, pair.J))).Good;
            Survey repeated = once with { Good = [.. Enumerable.Repeat(exact, repeats).SelectMany(pairs => pairs)] };

            repeated
                .WithNoise(Room.Noise(random))
                .Embed(new TmdsOptions { Sigma = Room.UsualNoise })
                .Warnings.Should()
                .BeEmpty();
        }
    }

    [Theory]
    [InlineData(TmdsMethod.Robust)]
    [InlineData(TmdsMethod.Plain)]
    public void Exact_ranges_in_feet_get_their_factor_and_blame_no_anchor(TmdsMethod method)
    {
        Survey feet = (Survey.Exact(Room.Nodes(40, new Random(1))) with { AnchorCount = 4 }).WithNoise(value =>
            3.28 * value
        );

        TmdsResult result = feet.Embed(new TmdsOptions { Method = method });

        result.Warnings.Should().ContainMatch("*about 3.28 times*").And.NotContainMatch("*agree on another position*");
        result.Reliability.Should().NotBe(Reliability.Consistent);
    }

    [Fact]
    public void Blocking_that_grows_with_the_length_is_learned()
    {
        var random = new Random(1);
        Survey survey = Room.Tags(8, 150, 0, random);
        Func<double, double> blocking = Room.Blocking(random, 1.5);
        double Chance(double length) => 1 / (1 + Math.Pow(11 / length, 3));
        Survey blocked = survey.WithNoise(value => random.NextDouble() < Chance(value) ? blocking(value) : value);

        NoiseModel noise = blocked.Embed().Fit.Noise!;

        double median = blocked.Good.Select(pair => pair.Distance).Median();
        noise.ExcessTrend.Exists.Should().BeTrue();
        noise.Inliers.ExcessShare.Should().BeApproximately(Chance(median), 0.07);
        Room.Tags(8, 150, 0.4, random).Embed().Fit.Noise!.ExcessTrend.Exists.Should().BeFalse();
    }

    [Fact]
    public void An_anchor_that_the_biases_would_hide_is_named()
    {
        Survey survey = Room.Tags(8, 60, 0, new Random(1));
        double[][] stated = [.. survey.Points];
        stated[1] = [stated[1][0] + 1, stated[1][1]];
        var options = new TmdsOptions { Bias = BiasKind.PerPoint };

        (survey with { Points = stated }).Embed(options).UnreliablePoints.Should().Equal(1);
        survey.Embed(options).UnreliablePoints.Should().BeEmpty();
    }

    [Fact]
    public void An_exact_map_of_a_quarter_of_the_pairs_is_consistent()
    {
        Table table = Table.Cube(300, 2, 1).WithOutliers(0.75);

        TmdsResult result = Tmds.Embed(table.Measured, 2);

        Measures.Score(result.Coordinates, table.Truth).Should().BeLessThan(1e-6);
        result.Reliability.Should().Be(Reliability.Consistent);
    }
}
