using MathNet.Numerics.Distributions;

namespace TriangleMds.Tests;

/// <summary>Readings that have a weight or are bounds, smoothed and live.</summary>
public class ReadingKindTests
{
    private static readonly RandomTrack Usual = new() { Readings = 300 };

    [Fact]
    public void Weights_count_where_they_tell_the_noise()
    {
        var random = new Random(1);
        double AnySigma() => 0.03 * Math.Pow(20, random.NextDouble());
        TimedRange Noisy(TimedRange exact, double sigma) =>
            exact with
            {
                Distance = exact.Distance + Normal.Sample(random, 0, sigma),
                Weight = 1 / (sigma * sigma),
            };
        Walk told = Changed((Usual with { Noise = 0 }).Draw(2), range => Noisy(range, AnySigma()));
        Walk misled = Changed(told, range => range with { Weight = Math.Pow(AnySigma(), -2) });
        Walk untold = Changed(told, range => range with { Weight = null });

        double[][] medians = Array.ConvertAll([told, misled, untold], walk =>
            Array.ConvertAll(BothWays(walk), errors => errors.Median)
        );

        medians[0].Should().Equal(medians[2], (withWeights, without) => withWeights < 0.8 * without);
        medians[1].Should().Equal(medians[2], (withWeights, without) => withWeights < 1.1 * without);
    }

    /// <summary>Two anchors leave two places, and the third says only on which side of 7 its range lies.</summary>
    [Theory]
    [InlineData(4, Bound.AtMost)]
    [InlineData(-4, Bound.AtLeast)]
    public void A_bound_chooses_between_mirror_images(double y, Bound bound)
    {
        Anchor[] anchors = [Anchor.Named("west", 0, 0), Anchor.Named("east", 10, 0), Anchor.Named("north", 5, 8)];
        var random = new Random(1);
        double[] TruthAt(double time) => [4 + (0.2 * time), y];
        TimedRange Reading(double time, Anchor anchor)
        {
            double range = Layouts.Distance(TruthAt(time), [.. anchor.Position]) + Normal.Sample(random, 0, 0.05);
            return anchor.Label == "north"
                ? new(time, "tag", anchor.Label, 7) { Bound = bound }
                : new(time, "tag", anchor.Label!, range);
        }

        TimedRange[] log = [.. Enumerable.Range(0, 90).Select(k => Reading(0.1 * k, anchors[k % 3]))];
        var truth = log.ToDictionary(range => (range.Time, range.Tag), range => TruthAt(range.Time));
        var walk = new Walk(log, new TmdsOptions { Anchors = anchors }, truth);

        BothWays(walk).Should().OnlyContain(errors => errors.Errors.Skip(20).Max() < 0.5);
    }

    [Fact]
    public void Bounds_that_hold_leave_the_radii_honest()
    {
        Walk walk = Changed((Usual with { Anchors = 8 }).Draw(2), range =>
            range.Distance > 10 ? range with { Distance = 6, Bound = Bound.AtLeast } : range
        );

        BothWays(walk).Should().OnlyContain(errors => errors.Median < 0.12 && errors.ShareWithinRadius > 0.8);
    }

    [Theory]
    [InlineData(-1, Bound.None, "*Entry 0*weight is -1*")]
    [InlineData(double.NaN, Bound.None, "*Entry 0*weight is NaN*")]
    [InlineData(1, (Bound)7, "*Entry 0*unknown bound*")]
    [InlineData(0, Bound.None, "*no known distance*")]
    [InlineData(1, Bound.AtLeast, "*no known distance*")]
    public void A_log_that_cannot_be_used_is_refused(double weight, Bound bound, string message)
    {
        Action fit = () => Changed(Usual.Draw(1), range => range with { Weight = weight, Bound = bound }).Fit();

        fit.Should().Throw<ArgumentException>().WithMessage(message);
    }

    [Fact]
    public void An_anchor_is_named_only_where_the_track_bears_it_out()
    {
        Walk walk = (Usual with { Anchors = 8 }).Draw(2);
        Walk withShortReach = walk with { Log = [.. walk.Log.Where(range => range.Distance < 11)] };
        Walk withLongCable = Changed(walk, range =>
            range.Anchor == "a3" ? range with { Distance = range.Distance + 4 } : range
        );

        withShortReach.Fit().Concerns.Should().BeEmpty();
        withLongCable.Fit().Concerns.SelectMany(concern => concern.Labels).Should().Equal("a3");
    }

    private static Walk Changed(Walk walk, Func<TimedRange, TimedRange> change) =>
        walk with
        {
            Log = [.. walk.Log.Select(change)],
        };

    private static TrackErrors[] BothWays(Walk walk)
    {
        TmdsTracks tracks = walk.Fit();
        return [walk.ErrorsOf(tracks), walk.Live(tracks.Model)];
    }
}
