using System.Text;

namespace TriangleMds.Tests;

public class TrackerTests
{
    private static readonly Lazy<TmdsModel> Timed = new(() => new SimulatedWalk().Draw(1).Fit().Model);
    private static readonly Lazy<TmdsModel> Untimed = new(() =>
    {
        Walk still = new SimulatedWalk { Speeds = new double[80], Readings = 8 }.Draw(1);
        var ranges = DistanceMatrix.FromNamedPairs(still.Log.Select(one => (one.Tag, one.Anchor, one.Distance)));
        return Tmds.Embed(ranges, 2, still.Options).Model;
    });

    [Theory]
    [InlineData(0, 0.02, 0.05)]
    [InlineData(1, 0.02, 0.08)]
    [InlineData(10, 0.02, 0.2)]
    [InlineData(0.0003, 60, 0.08)]
    public void A_model_without_times_finds_the_speed(double speed, double secondsPerReading, double maxMedian)
    {
        Walk walk = new SimulatedWalk { Speeds = [speed], SecondsPerReading = secondsPerReading }.Draw(2);

        TrackErrors live = walk.Live(Untimed.Value);

        live.Median.Should().BeLessThan(maxMedian);
        live.ShareWithinRadius.Should().BeGreaterThan(0.9);
        live.ShareInDoubt.Should().BeLessThan(0.05);
    }

    [Theory]
    [InlineData(100, 0)]
    [InlineData(0, 25)]
    public void It_finds_the_tag_within_three_rounds_of_a_gap_or_a_jump(double gap, double jump)
    {
        for (int seed = 2; seed < 8; seed++)
        {
            Walk walk = new SimulatedWalk
            {
                Gap = gap,
                Jump = jump,
                Readings = 410,
            }.Draw(seed);

            TrackErrors live = walk.Live(Timed.Value);

            live.Errors[(205 + 24)..].Max().Should().BeLessThan(0.6, $"the seed is {seed}");
        }
    }

    /// <summary>In metres the radius is 0.1.</summary>
    [Theory]
    [InlineData(0.3)]
    [InlineData(3.28)]
    [InlineData(100)]
    [InlineData(1000)]
    public void Ranges_in_another_unit_get_a_huge_or_infinite_radius(double metre)
    {
        Walk walk = new SimulatedWalk { Unit = metre }.Draw(2);

        walk.Live(Timed.Value).Radii[24..].Should().OnlyContain(radius => radius > 2);
    }

    [Fact]
    public void Ranges_in_centimetres_leave_the_tag_in_doubt()
    {
        Walk inCentimetres = new SimulatedWalk { Unit = 100 }.Draw(2);

        inCentimetres.Live(Timed.Value).ShareInDoubt.Should().BeGreaterThan(0.98);
    }

    [Fact]
    public void The_radius_grows_while_readings_fail()
    {
        Tracker tracker = Timed.Value.Track();
        tracker.Update(-1, "a0", double.NaN).Radius95.Should().Be(double.PositiveInfinity);
        TrackedPosition last = Follow(
            tracker,
            new SimulatedWalk { Readings = 200 }
                .Draw(2)
                .Log
        )[^1];

        tracker.Update(last.Time + 2, "a0", double.NaN).Radius95.Should().BeInRange(2 * last.Radius95, 5);
        tracker.Update(last.Time + 1000, "a0", double.NaN).Radius95.Should().Be(double.PositiveInfinity);
    }

    [Theory]
    [InlineData(0.5, "a0", 1, "Time runs backwards*0.5 s*")]
    [InlineData(double.NaN, "a0", 1, "The time is NaN*")]
    [InlineData(99, "door", 1, "*'door'*")]
    [InlineData(99, "a0", -3, "*negative*")]
    public void A_bad_reading_is_refused_and_changes_nothing(double time, string label, double range, string message)
    {
        TimedRange[] log = new SimulatedWalk { Readings = 100 }
            .Draw(2)
            .Log;
        Tracker tracker = Timed.Value.Track();
        Follow(tracker, log[..50]);

        tracker.Invoking(it => it.Update(time, label, range)).Should().Throw<ArgumentException>().WithMessage(message);

        Follow(tracker, log[50..])[^1].Position.Should().Equal(Follow(Timed.Value.Track(), log)[^1].Position);
    }

    [Fact]
    public void A_loaded_model_tracks_to_the_same_bits()
    {
        Walk walk = new SimulatedWalk { Readings = 300 }.Draw(2);

        TrackErrors loaded = walk.Live(Reload(Timed.Value, json => json));

        TrackErrors saved = walk.Live(Timed.Value);
        loaded.Errors.Should().Equal(saved.Errors);
        loaded.Radii.Should().Equal(saved.Radii);
    }

    [Fact]
    public void A_damaged_motion_is_named()
    {
        Action load = () => Reload(Timed.Value, json => json.Replace("\"speed\": ", "\"speed\": -"));

        load.Should().Throw<InvalidDataException>().WithMessage("*motion.speed*");
    }

    private static TrackedPosition[] Follow(Tracker tracker, TimedRange[] log) =>
        Array.ConvertAll(log, range => tracker.Update(range.Time, range.Anchor, range.Distance));

    private static TmdsModel Reload(TmdsModel model, Func<string, string> edit)
    {
        using var saved = new MemoryStream();
        model.Save(saved);
        return TmdsModel.Load(new MemoryStream(Encoding.UTF8.GetBytes(edit(Encoding.UTF8.GetString(saved.ToArray())))));
    }
}
