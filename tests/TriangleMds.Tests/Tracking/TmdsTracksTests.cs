namespace TriangleMds.Tests;

/// <summary>One round of the simulated room's readings gives a position to about 0.1 m.</summary>
public class TmdsTracksTests
{
    private static readonly Dictionary<string, (SimulatedWalk Walk, double Smoothed, double Live)> Scenes = new()
    {
        ["walking"] = (new(), 0.04, 0.07),
        ["still"] = (new() { Speeds = [0] }, 0.015, 0.02),
        ["fast"] = (new() { Speeds = [8] }, 0.08, 0.16),
        ["heard once a minute"] = (new() { Speeds = [0.0003], SecondsPerReading = 60 }, 0.04, 0.07),
        ["a gap"] = (new() { Gap = 100 }, 0.04, 0.07),
        ["a jump"] = (new() { Jump = 25 }, 0.04, 0.08),
        ["three tags"] = (new() { Speeds = [0, 1, 4], Readings = 500 }, 0.04, 0.08),
        ["3-D in millimetres"] = (new() { Dimensions = 3, Unit = 1000 }, 90, 160),
        ["exact"] = (new() { Noise = 0, BlockedShare = 0 }, 1e-4, 2e-3),
        ["lasting errors"] = (new() { Correlation = 0.85, BlockedShare = 0 }, 0.08, 0.1),
    };

    public static TheoryData<string> SceneNames => [.. Scenes.Keys];

    [Theory]
    [MemberData(nameof(SceneNames))]
    public void Tracks_are_near_the_truth_and_within_their_radii(string scene)
    {
        (SimulatedWalk simulated, double maxSmoothed, double maxLive) = Scenes[scene];
        Walk walk = simulated.Draw(1);

        TmdsTracks tracks = walk.Fit();

        TrackErrors smoothed = walk.ErrorsOf(tracks);
        smoothed.Median.Should().BeLessThan(maxSmoothed);
        smoothed.Errors.Max().Should().BeLessThan(Math.Max(0.1, 10 * maxSmoothed));
        smoothed.ShareWithinRadius.Should().BeGreaterThan(0.8);
        smoothed.Radii.Order().ElementAt(smoothed.Radii.Length / 2).Should().BeLessThan(0.01 + (3 * maxSmoothed));

        TrackErrors live = simulated.Draw(2).Live(tracks.Model);
        live.Median.Should().BeLessThan(maxLive);
        live.ShareWithinRadius.Should().BeGreaterThan(0.8);
        live.ShareInDoubt.Should().BeLessThan(0.05);
    }

    [Fact]
    public void The_errors_are_learned_though_the_tag_moves_far_within_a_round()
    {
        TmdsModel model = new SimulatedWalk { Speeds = [8], Readings = 2000 }
            .Draw(1)
            .Fit()
            .Model;

        double metre = model.Content.Values.Units.Length;
        (model.Content.Noise.Sigma * metre).Should().BeApproximately(0.1, 0.015);
        model.Content.Noise.Inliers.ExcessShare.Should().BeApproximately(0.2, 0.05);
        (model.Content.Noise.Inliers.MeanExcess * metre).Should().BeApproximately(1, 0.2);
        model.Content.Dynamics!.Correlation.Share.Should().BeLessThan(0.15);
    }

    [Fact]
    public void The_radius_covers_a_mirror_image()
    {
        Walk walk = new SimulatedWalk
        {
            Dimensions = 3,
            IsOnCeiling = true,
            Readings = 600,
        }.Draw(1);

        TmdsTracks tracks = walk.Fit();

        tracks.Warnings.Should().ContainMatch("*one plane*Height*");
        walk.ErrorsOf(tracks).Radii.Order().ElementAt(60).Should().BeGreaterThan(3);
    }

    [Fact]
    public void Threads_and_the_order_of_times_leave_the_bits_alone()
    {
        Walk walk = new SimulatedWalk { Speeds = [1, 2, 3], Readings = 200 }.Draw(1);
        static double[] Bits(TmdsTracks tracks) =>
            [
                .. tracks
                    .Tags.OrderBy(tag => tag.Key)
                    .SelectMany(tag => tag.Value.SelectMany(at => at.Position.Append(at.Radius95))),
            ];

        TmdsTracks one = TmdsTracks.Fit(walk.Log, walk.Options with { MaxThreads = 1 });
        TmdsTracks many = TmdsTracks.Fit(
            walk.Log.OrderByDescending(range => range.Time),
            walk.Options with
            {
                MaxThreads = 4,
            }
        );

        Bits(many).Should().Equal(Bits(one));
    }

    [Fact]
    public void An_anchor_that_nobody_heard_stays_in_the_model()
    {
        Walk walk = new SimulatedWalk { Readings = 300 }.Draw(1);

        TmdsModel model = TmdsTracks.Fit(walk.Log.Where(range => range.Anchor != "a3"), walk.Options).Model;

        model.Labels.Should().Equal(walk.Options.Anchors.Select(anchor => anchor.Label));
        walk.Live(model).Median.Should().BeLessThan(0.1);
    }

    [Fact]
    public void A_tag_that_hears_too_few_anchors_is_in_doubt()
    {
        Walk walk = new SimulatedWalk { Speeds = [1, 1], Readings = 200 }.Draw(1);

        TmdsTracks tracks = TmdsTracks.Fit(
            walk.Log.Where(range => range.Tag == "t0" || range.Anchor is "a0" or "a1"),
            walk.Options
        );

        tracks.Tags["t0"].Should().OnlyContain(at => at.Radius95 < 1);
        tracks.Tags["t1"].Should().OnlyContain(at => double.IsPositiveInfinity(at.Radius95));
        tracks.Warnings.Should().ContainMatch("*infinite radius*'t1'*");
    }

    [Theory]
    [InlineData(double.NaN, "a0", 1, "Entry 2*time is NaN*")]
    [InlineData(1, "door", 1, "Entry 2*'door'*")]
    [InlineData(1, "a0", -1, "Entry 2*distance is -1*")]
    public void A_bad_reading_is_named(double time, string anchor, double distance, string message)
    {
        Walk walk = new SimulatedWalk { Readings = 2 }.Draw(1);

        Action fit = () => TmdsTracks.Fit([.. walk.Log, new(time, "t0", anchor, distance)], walk.Options);

        fit.Should().Throw<ArgumentException>().WithMessage(message);
    }

    [Fact]
    public void Anchors_without_labels_are_refused()
    {
        Action fit = () => TmdsTracks.Fit([new(0, "t", "0", 1)], new TmdsOptions { Anchors = [new Anchor(0, 0, 0)] });

        fit.Should().Throw<ArgumentException>().WithMessage("*Anchor.Named*");
    }

    [Theory]
    [InlineData(0)]
    [InlineData(65.535)]
    [InlineData(65535)]
    public void A_sentinel_in_one_reading_of_eleven_does_no_harm(double sentinel)
    {
        Walk clean = new SimulatedWalk { Readings = 600 }.Draw(1);
        TimedRange Spoiled(TimedRange range, int k) => k % 11 == 0 ? range with { Distance = sentinel } : range;
        Walk walk = clean with { Log = [.. clean.Log.Select(Spoiled)] };

        TmdsTracks tracks = walk.Fit();

        walk.ErrorsOf(tracks).Errors.Max().Should().BeLessThan(0.3);
        walk.Live(tracks.Model).Errors[30..].Max().Should().BeLessThan(0.5);
    }

    [Fact]
    public void Wild_logs_give_finite_positions()
    {
        double[] wildValues = [0, 1e-300, 65535, 1e30, double.MaxValue, double.PositiveInfinity, double.NaN];
        double[] paces = [0, 1e-12, 1, 1e3, 1e15];
        for (int seed = 0; seed < 30; seed++)
        {
            var random = new Random(seed);
            Walk walk = new SimulatedWalk { Readings = 1 + random.Next(60), Dimensions = 1 + (seed % 3) }.Draw(seed);
            double pace = paces[seed % paces.Length];
            double wildShare = random.NextDouble() * random.NextDouble();
            TimedRange Spoiled(TimedRange range, int k) =>
                range with
                {
                    Time = range.Time * pace,
                    Distance =
                        k > 0 && random.NextDouble() < wildShare
                            ? wildValues[random.Next(wildValues.Length)]
                            : range.Distance,
                };
            TimedRange[] log = [.. walk.Log.Select(Spoiled)];

            TmdsTracks tracks = TmdsTracks.Fit(log, walk.Options);
            Tracker tracker = tracks.Model.Track();
            TrackedPosition[] live = [.. log.Select(range => tracker.Update(range.Time, range.Anchor, range.Distance))];

            live.Concat(tracks.Tags["t0"])
                .Should()
                .OnlyContain(at => at.Position.All(double.IsFinite) && at.Radius95 > 0, $"the seed is {seed}");
        }
    }
}
