using FluentAssertions.Execution;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace TriangleMds.Tests;

/// <summary>
/// Anchors, repeats, biases, options and placing work together: a small change to the input makes a small change to the
/// map. Errors are pooled over consecutive seeds.
/// </summary>
public class CompositionTests
{
    private const double MaxErrorRatio = 1.1;
    private const double MaxErrorRatioWithNeedlessBiases = 1.25;

    // Between two answers that should be one, as a share of the map's RMS error.
    private const double MaxGapShare = 0.05;

    private const double BlockedShare = 0.2;
    private const string Office = "ranging/intel";

    private static readonly TmdsOptions OfficeOptions = new() { Height = 1.4 };
    private static readonly Lazy<TmdsResult> OfficeMap = new(() => new Recording(Office).Embed(OfficeOptions));

    [Theory]
    [InlineData(0, 1)]
    [InlineData(100, 200)]
    public void One_true_range_between_two_tags_does_not_harm_the_office(int firstTag, int secondTag)
    {
        Recording office = ReadOffice();

        TmdsResult linked = office.Embed(OfficeOptions, office.TrueRange(firstTag, secondTag));

        // The range moves the learned noise by 2%, which may tip another tag whose two places are at odds of 20 to 1.
        Quality alone = Quality.Of(office, OfficeMap.Value);
        MeasuredPair range = office.TrueRange(firstTag, secondTag);
        ShouldBeNoWorse(Quality.Of(office, linked), alone with { InfiniteRadii = alone.InfiniteRadii + 1 });
        linked.UnreliablePoints.Except(OfficeMap.Value.UnreliablePoints).Should().NotContain([range.I, range.J]);
    }

    [Fact]
    public void A_random_start_does_not_harm_the_office()
    {
        Recording office = ReadOffice();

        TmdsResult restarted = office.Embed(OfficeOptions with { RandomStarts = 1 });

        ShouldBeNoWorse(Quality.Of(office, restarted), Quality.Of(office, OfficeMap.Value));
    }

    [Fact]
    public void Tags_with_one_range_each_do_not_harm_the_good_tags()
    {
        List<Quality> alone = [];
        List<Quality> crowded = [];
        foreach (Random random in Seeded(4))
        {
            Survey good = Room.Tags(6, 40, BlockedShare, random);
            Survey all = WithTagsOfOneRange(good, 200, random);

            TmdsResult map = all.Embed();

            alone.Add(Quality.Of(good, good.Embed()));
            crowded.Add(Quality.Of(all, map, good.Unknowns));
            map.PointRadius95.Skip(good.Points.Length).Should().OnlyContain(radius => double.IsInfinity(radius));
        }

        ShouldBeNoWorse(Quality.Pool(crowded), Quality.Pool(alone));
    }

    /// <summary>The readings of a link share its blocking, and either most of their noise or none of it.</summary>
    [Theory]
    [InlineData(0.1, 0.02)]
    [InlineData(0, 0.1)]
    public void Two_hundred_readings_of_each_link_are_no_worse_than_one(double sharedNoise, double ownNoise)
    {
        List<Quality> once = [];
        List<Quality> often = [];
        foreach (Random random in Seeded(4))
        {
            Survey links = Room.Blocked(20, 35, 1, sharedNoise).Make(random);
            Survey single = Read(links, _ => 1, ownNoise, random);
            Survey repeated = Read(links, _ => 200, ownNoise, random);

            once.Add(Quality.Of(single, single.Embed()));
            often.Add(Quality.Of(repeated, repeated.Embed()));
        }

        ShouldBeNoWorse(Quality.Pool(often), Quality.Pool(once));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(10)]
    public void A_fold_is_warned_of_however_often_its_links_are_read(int readings)
    {
        foreach (Random random in Seeded(2))
        {
            TmdsResult map = Read(Ramp(random), _ => readings, 0.0005, random).Embed();

            map.Warnings.Should().ContainMatch("The map may be folded*");
            map.Reliability.Should().Be(Reliability.Unchecked);
        }
    }

    [Fact]
    public void The_delay_of_an_anchor_that_few_tags_hear_is_found()
    {
        const int Anchors = 9;
        const int RareAnchor = Anchors - 1;
        const int Hearers = 14;
        const double Delay = 0.6;
        var options = new TmdsOptions { Bias = BiasKind.PerPoint };
        int[] hearers = [.. Enumerable.Range(Anchors, Hearers)];
        List<double> delays = [];
        int rejected = 0;
        List<Quality> prompt = [];
        List<Quality> delayed = [];
        foreach (Random random in Seeded(2))
        {
            Survey site = Tags([.. Room.Posts, [10, 6]], 3000, 0, random);
            site = site with { Good = Array.FindAll(site.Good, pair => pair.I != RareAnchor || pair.J <= hearers[^1]) };

            TmdsResult map = site.WithBiases(point => point == RareAnchor ? Delay : 0).Embed(options);

            // Only sums of an anchor's and a tag's bias are measured, so the delay is relative to the other anchors.
            delays.Add(map.PointBias[RareAnchor] - map.PointBias.Take(RareAnchor).Average());
            rejected += map.Outliers.Count(outlier => outlier.I == RareAnchor);
            delayed.Add(Quality.Of(site, map, hearers));
            prompt.Add(Quality.Of(site, site.Embed(options), hearers));
        }

        // Fourteen ranges with 0.1 m of noise give the delay to about 0.03 m.
        delays.Should().AllSatisfy(delay => delay.Should().BeApproximately(Delay, 0.1));
        rejected.Should().BeLessThanOrEqualTo(1);
        ShouldBeNoWorse(Quality.Pool(delayed), Quality.Pool(prompt));
    }

    [Theory]
    [InlineData(3, 0)]
    [InlineData(4, 0)]
    [InlineData(4, BlockedShare)]
    public void Fitting_biases_where_there_are_none_costs_little(int rangesPerTag, double blockedShare)
    {
        List<Quality> without = [];
        List<Quality> with = [];
        foreach (Random random in Seeded(4))
        {
            Survey site = Room.Tags(rangesPerTag, 40, blockedShare, random);

            without.Add(Quality.Of(site, site.Embed()));
            with.Add(Quality.Of(site, site.Embed(new() { Bias = BiasKind.PerPoint })));
        }

        ShouldBeNoWorse(Quality.Pool(with), Quality.Pool(without), MaxErrorRatioWithNeedlessBiases);
    }

    [Theory]
    [InlineData(8, 300)]
    [InlineData(15, 60)]
    [InlineData(16, 60)]
    [InlineData(24, 60)]
    public void Place_agrees_with_Embed_on_any_number_of_ranges(int anchors, int tags)
    {
        foreach (Random random in Seeded(2))
        {
            PlaceShouldAgreeWithEmbed(Tags(AroundTheRoom(anchors), tags, BlockedShare, random));
        }
    }

    [Theory]
    [InlineData(15)]
    [InlineData(16)]
    [InlineData(24)]
    public void Place_agrees_with_Embed_on_any_number_of_readings(int readingsPerTag)
    {
        const int Anchors = 8;
        int ReadingsOf(MeasuredPair link) => (readingsPerTag + link.I) / Anchors;
        foreach (Random random in Seeded(2))
        {
            PlaceShouldAgreeWithEmbed(Read(Room.Tags(Anchors, 60, BlockedShare, random), ReadingsOf, 0.03, random));
        }
    }

    [Fact]
    public void Tags_alone_stop_at_MaxIterations_and_say_so()
    {
        foreach (Random random in Seeded(3))
        {
            Survey site = Room.Tags(8, 50, BlockedShare, random);

            TmdsResult finished = site.Embed();
            TmdsResult cutShort = site.Embed(new() { MaxIterations = 1 });

            finished.Converged.Should().BeTrue();
            cutShort.Converged.Should().BeFalse();
            cutShort.Warnings.Should().ContainMatch("*MaxIterations*");
            cutShort.Coordinates.WorstGap(finished.Coordinates).Should().BePositive();
        }
    }

    [Fact]
    public void Tags_alone_stop_sooner_at_a_loose_Tolerance()
    {
        foreach (Random random in Seeded(3))
        {
            Survey site = Room.Tags(8, 50, BlockedShare, random);

            TmdsResult tight = site.Embed(new() { Tolerance = 1e-8 });
            TmdsResult loose = site.Embed(new() { Tolerance = 0.5 });

            loose.Converged.Should().BeTrue();
            loose.Coordinates.WorstGap(tight.Coordinates).Should().BePositive();
        }
    }

    private static void ShouldBeNoWorse(Quality changed, Quality unchanged, double maxErrorRatio = MaxErrorRatio)
    {
        using var both = new AssertionScope();
        changed.Error.Should().BeLessThanOrEqualTo(maxErrorRatio * unchanged.Error);
        changed.InfiniteRadii.Should().BeLessThanOrEqualTo(unchanged.InfiniteRadii);
    }

    /// <summary>Places each tag of the map again, from the readings that it was mapped by.</summary>
    private static void PlaceShouldAgreeWithEmbed(Survey site)
    {
        TmdsResult map = site.Embed();
        double[][] mapped = map.Coordinates.ToRowArrays();
        ILookup<int, Outlier> outliersOf = map.Outliers.ToLookup(outlier => outlier.J);
        List<int> tagsWithOtherOutliers = [];
        double worstGap = 0;
        foreach (IGrouping<int, MeasuredPair> tag in site.Ranges.GroupBy(pair => pair.J))
        {
            Placement placed = map.Place([.. tag.Select(pair => pair.I)], [.. tag.Select(pair => pair.Distance)]);

            worstGap = Math.Max(worstGap, Layouts.Distance([.. placed.Position], mapped[tag.Key]));
            if (!Readings(placed.Outliers).SetEquals(Readings(outliersOf[tag.Key])))
            {
                tagsWithOtherOutliers.Add(tag.Key);
            }
        }

        using var both = new AssertionScope();
        tagsWithOtherOutliers.Should().HaveCount(0);
        worstGap.Should().BeLessThan(MaxGapShare * site.RmsError(map));

        static HashSet<(int Anchor, double Value)> Readings(IEnumerable<Outlier> outliers) =>
            [.. outliers.Select(outlier => (outlier.I, outlier.Measured))];
    }

    private static IEnumerable<Random> Seeded(int count) => Enumerable.Range(1, count).Select(seed => new Random(seed));

    private static Recording ReadOffice()
    {
        _ = SharedData.PathOf(Office);
        return new Recording(Office);
    }

    /// <summary>Reads each link some number of times, and adds fresh noise to each reading.</summary>
    private static Survey Read(Survey links, Func<MeasuredPair, int> times, double noise, Random random)
    {
        MeasuredPair Reading(MeasuredPair link) =>
            link with
            {
                Distance = Math.Abs(Normal.Sample(random, link.Distance, noise)),
            };
        MeasuredPair[] Readings(MeasuredPair[] pairs) =>
            [.. pairs.SelectMany(link => Enumerable.Repeat(link, times(link))).Select(Reading)];

        return links with
        {
            Good = Readings(links.Good),
            Wrong = Readings(links.Wrong),
        };
    }

    /// <summary>As <see cref="Room.Tags"/>, with anchors at any places.</summary>
    private static Survey Tags(double[][] anchors, int tags, double blockedShare, Random random)
    {
        IEnumerable<(int, int)> heard =
            from tag in Enumerable.Range(anchors.Length, tags)
            from anchor in Enumerable.Range(0, anchors.Length)
            select (anchor, tag);
        Survey site = Survey
            .Exact([.. anchors, .. Room.Nodes(tags, random)], heard)
            .WithNoise(Room.Noise(random))
            .WithWrong(blockedShare, Room.Blocking(random, 1), random);
        return site with { AnchorCount = anchors.Length };
    }

    /// <summary>Places evenly on the ellipse through the room's corners.</summary>
    private static double[][] AroundTheRoom(int count) =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(k => Math.Tau * k / count)
                .Select(angle => (double[])[10 + (14.1 * Math.Cos(angle)), 6 + (8.5 * Math.Sin(angle))]),
        ];

    private static Survey WithTagsOfOneRange(Survey site, int tags, Random random)
    {
        double[][] points = [.. site.Points, .. Room.Nodes(tags, random)];
        IEnumerable<(int, int)> heard = Enumerable
            .Range(site.Points.Length, tags)
            .Select(tag => (random.Next(site.AnchorCount), tag));
        return (site with { Points = points }).With(Survey.Exact(points, heard).WithNoise(Room.Noise(random)).Good);
    }

    /// <summary>The plan of a car park's ramp, which winds over itself and hears nothing through its floor.</summary>
    private static Survey Ramp(Random random)
    {
        double[][] ramp =
        [
            .. from place in Layouts.Cube(600, 2, random)
            let angle = 8 * place[0]
            let radius = 1 + place[1]
            select (double[])[radius * Math.Cos(angle), radius * Math.Sin(angle), angle / 10],
        ];
        return Survey
            .Exact(Array.ConvertAll(ramp, node => node[..2]), SensorNetwork.Within(ramp, 0.5))
            .WithNoise(distance => distance * Normal.Sample(random, 1, 0.002));
    }

    /// <summary>A map's error against the truth, and how many of its points it cannot vouch for.</summary>
    private sealed record Quality(double Error, int InfiniteRadii)
    {
        /// <summary>By the median error, since real ranges leave a long tail.</summary>
        public static Quality Of(Recording recording, TmdsResult map) =>
            new(recording.Errors(map.Coordinates.ToRowArrays()).Median(), map.PointRadius95.Count(double.IsInfinity));

        public static Quality Of(Survey survey, TmdsResult map) => Of(survey, map, survey.Unknowns);

        public static Quality Of(Survey survey, TmdsResult map, int[] points) =>
            new(
                survey.Errors(map.Coordinates.ToRowArrays(), points).RootMeanSquare(),
                points.Count(point => double.IsInfinity(map.PointRadius95[point]))
            );

        public static Quality Pool(List<Quality> maps) =>
            new(maps.Select(map => map.Error).RootMeanSquare(), maps.Sum(map => map.InfiniteRadii));
    }
}
