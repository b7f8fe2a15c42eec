using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace TriangleMds.Tests;

/// <summary>Tags that are not as told. One that is has an error of 0.02 smoothed and 0.05 live.</summary>
public class MismatchTests
{
    private static readonly RandomTrack Usual = new() { Readings = 400 };
    private static readonly Lazy<TmdsModel> AsTold = new(() => Usual.Draw(1).Fit().Model);

    private static readonly Dictionary<string, RandomTrack> Scenes = new()
    {
        ["lower"] = Usual with { Drop = 1.3 },
        ["delayed"] = Usual with { Delay = 0.3 },
        ["scaled"] = Usual with { Scale = 1.07 },
        ["all three"] = Usual with { Drop = 0.8, Delay = -0.2, Scale = 1.03 },
    };

    public static TheoryData<string> SceneNames => [.. Scenes.Keys];

    [Theory]
    [MemberData(nameof(SceneNames))]
    public void A_tag_with_offsets_is_tracked_nearly_as_well_as_one_without(string scene)
    {
        Walk walk = Scenes[scene].Draw(2);

        ShouldHold(walk.Smoothed(), maxMedian: 0.05);
        ShouldHold(walk.Live(AsTold.Value), maxMedian: 0.1);
    }

    [Fact]
    public void A_tracker_widens_its_noise() =>
        ShouldHold((Usual with { Noise = 0.4 }).Draw(2).Live(AsTold.Value), maxMedian: 0.5);

    [Fact]
    public void A_tag_that_was_parked_is_followed_when_it_walks()
    {
        Walk walk = (Usual with { Readings = 2000, ParkedShare = 0.95 }).Draw(2);

        TmdsTracks tracks = walk.Fit();

        ShouldHold(Last(100, walk.ErrorsOf(tracks)), maxMedian: 0.05);
        ShouldHold(Last(100, walk.Live(tracks.Model)), maxMedian: 0.1);
    }

    [Fact]
    public void A_scale_goes_into_the_model_and_a_height_into_a_warning()
    {
        TmdsTracks tracks = (Usual with { Scale = 1.05, Drop = 1.2 }).Draw(2).Fit();

        tracks.Model.RangeScale.Should().BeApproximately(1.05, 0.005);
        tracks.Warnings.Should().ContainMatch("*height*'tag', at about 0.*").And.NotContainMatch("*antenna*");
        AsTold.Value.RangeScale.Should().Be(1);
    }

    [Theory]
    [InlineData(BiasKind.Common)]
    [InlineData(BiasKind.PerPoint)]
    public void The_radius_allows_for_a_bias_that_a_small_rig_hardly_shows(BiasKind bias)
    {
        Walk walk = (Usual with { AnchorSpread = 0.1, Anchors = 4, Noise = 0.03 }).Draw(2);

        ShouldHold((walk with { Options = walk.Options with { Bias = bias } }).Smoothed(), maxMedian: 0.3);
    }

    [Fact]
    public void Ranges_from_signal_strength_keep_a_live_tag_at_the_site()
    {
        var random = new Random(1);
        Walk exact = (Usual with { Noise = 0 }).Draw(2);
        TimedRange Faded(TimedRange range) =>
            range with
            {
                Distance = range.Distance * LogNormal.Sample(random, 0, 0.45),
            };
        Walk walk = exact with { Log = Array.ConvertAll(exact.Log, Faded) };

        TrackErrors live = Last(380, walk.Live(walk.Fit().Model));

        ShouldHold(live, maxMedian: 3.2);
        live.Errors.Max().Should().BeLessThan(12);
    }

    [Fact]
    public void Real_bluetooth_ranges_are_followed_live()
    {
        SharedData.PathOf("sites/ble-zigzag");
        Walk walk = Walk.Read("sites/ble-zigzag", height: 1.8, BiasKind.None);

        ShouldHold(walk.Live(walk.Fit().Model), maxMedian: 2.5);
    }

    [Fact]
    public void Values_at_the_instruments_limit_are_bounds()
    {
        Walk free = (Usual with { Anchors = 8 }).Draw(2);
        Walk walk = free with
        {
            Log = [.. free.Log.Select(range => range with { Distance = Math.Min(range.Distance, 14) })],
        };

        TmdsTracks tracks = walk.Fit();

        tracks.Warnings.Should().ContainMatch("*stop at 14*");
        tracks.RejectedShare.Should().BeLessThan(0.02);
        ShouldHold(walk.Live(tracks.Model), maxMedian: 0.1);
    }

    [Theory]
    [InlineData(1000)]
    [InlineData(1.0 / 60)]
    [InlineData(1.0 / 86_400)]
    public void Times_in_another_unit_are_followed(double second)
    {
        Walk seconds = Usual.Draw(2);
        Walk walk = seconds with
        {
            Log = [.. seconds.Log.Select(range => range with { Time = second * range.Time })],
            Truth = seconds.Truth.ToDictionary(entry => (second * entry.Key.Item1, "tag"), entry => entry.Value),
        };

        ShouldHold(walk.Live(AsTold.Value), maxMedian: 0.08);
    }

    [Theory]
    [InlineData(1000, true)]
    [InlineData(20, false)]
    [InlineData(1, false)]
    [InlineData(1.0 / 20, false)]
    [InlineData(1.0 / 86_400, true)]
    public void Times_in_another_unit_are_named_and_another_rate_is_not(double second, bool isNamed)
    {
        Tracker tracker = AsTold.Value.Track();

        Array.ForEach(Usual.Draw(2).Log, range => tracker.Update(second * range.Time, range.Anchor, range.Distance));

        tracker.Concerns.Select(concern => concern.Kind).Should().Equal(isNamed ? [ConcernKind.OtherTimeUnit] : []);
    }

    [Fact]
    public void Swapped_anchors_are_named_until_they_agree_again()
    {
        TimedRange[] log = Usual.Draw(2).Log;
        Tracker tracker = AsTold.Value.Track();

        foreach ((double time, _, string anchor, double distance) in log[..200])
        {
            tracker.Update(
                time,
                anchor switch
                {
                    "a1" => "a4",
                    "a4" => "a1",
                    _ => anchor,
                },
                distance
            );
        }

        tracker.Disagreeing.Should().Equal("a1", "a4");
        tracker.Concerns.Should().ContainSingle().Which.Points.Should().Equal(1, 4);
        Array.ForEach(log[200..], range => tracker.Update(range.Time, range.Anchor, range.Distance));
        tracker.Disagreeing.Should().BeEmpty();
    }

    [Fact]
    public void A_position_gives_its_velocity_and_covariance_and_marks_a_wrong_reading()
    {
        Walk walk = Usual.Draw(2);
        walk.Log[200] = walk.Log[200] with { Distance = walk.Log[200].Distance + 3 };
        Tracker tracker = AsTold.Value.Track();

        TrackedPosition[] smoothed = [.. walk.Fit().Tags["tag"]];
        TrackedPosition[] live =
        [
            .. walk.Log.Select(range => tracker.Update(range.Time, range.Anchor, range.Distance)),
        ];

        foreach (TrackedPosition[] track in new[] { smoothed, live })
        {
            double[] TruthAt(int k) => walk.Truth[(track[k].Time, "tag")];
            double[] VelocityAt(int k) => [.. TruthAt(k + 1).Zip(TruthAt(k - 1), (next, last) => (next - last) / 0.2)];
            double SquaredDeviations(int k)
            {
                var error = CreateVector.Dense(2, axis => track[k].Position[axis] - TruthAt(k)[axis]);
                return error * track[k].Covariance.SubMatrix(0, 2, 0, 2).Solve(error);
            }

            IEnumerable<int> settled = Enumerable.Range(20, 370);
            settled
                .Select(k => Layouts.Distance([.. track[k].Velocity], VelocityAt(k)))
                .Median()
                .Should()
                .BeLessThan(0.15);
            settled.Average(SquaredDeviations).Should().BeInRange(0.7, 3.5);
            track[200].IsRejected.Should().BeTrue();
            track.Count(at => at.IsRejected).Should().BeLessThan(6);
        }
    }

    private static TrackErrors Last(int count, TrackErrors all) => new(all.Errors[^count..], all.Radii[^count..]);

    private static void ShouldHold(TrackErrors errors, double maxMedian)
    {
        errors.Median.Should().BeLessThan(maxMedian);
        errors.ShareWithinRadius.Should().BeGreaterThan(0.8);
        errors.ShareInDoubt.Should().BeLessThan(0.05);
    }
}
