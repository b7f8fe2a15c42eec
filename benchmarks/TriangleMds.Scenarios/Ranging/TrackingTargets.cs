using System.Diagnostics;
using static System.FormattableString;

namespace TriangleMds.Scenarios;

/// <summary>Moving tags on real radios, smoothed and live.</summary>
public static class TrackingTargets
{
    private const string Office1 = "tracks/office1";
    private const string Office3 = "tracks/office3";
    private const string Trolley = "tracks/trolley-fast";

    // A walk is fitted once, though a smoothed row and a live one both need it.
    private static readonly Lazy<TmdsTracks> Office1Fit = new(() => Office(Office1).Fit());
    private static readonly Lazy<TmdsTracks> Office3Fit = new(() => Office(Office3).Fit());

    /// <remarks>The smoothed radii of office3 hold a little under 80%, and its row guards what they reach.</remarks>
    public static IEnumerable<PooledTarget> All =>
        [
            Row("office1, smoothed", new(0.7, 1.5, 0.8), () => Office(Office1).ErrorsOf(Office1Fit.Value), Office1),
            Row("office3, smoothed", new(1.2, 7.8, 0.75), () => Office(Office3).ErrorsOf(Office3Fit.Value), Office3),
            Row("trolley-fast, smoothed", new(0.052, 0.098, 0.8), () => OnTrolley().Smoothed(), Trolley),
            Row(
                "office1, live on office3's model",
                new(0.86, 1.9, 0.8),
                () => Office(Office1).Live(Office3Fit.Value.Model),
                Office1,
                Office3
            ),
            Row(
                "office3, live on office1's model",
                new(2.57, 17.4, 0.8),
                () => Office(Office3).Live(Office1Fit.Value.Model),
                Office1,
                Office3
            ),
            Row(
                "trolley-fast, second half live on the first's model",
                new(0.065, 0.12, 0.8),
                () => OnTrolley().SecondHalf().Live(OnTrolley().FirstHalf().Fit().Model),
                Trolley
            ),
        ];

    /// <summary>Other kinds of radio, each live on its own model. Their radii have no goal.</summary>
    public static IEnumerable<PooledTarget> OtherSites =>
        [
            .. Site("ble-zigzag", height: 1.8, BiasKind.None, new(2.5, 5, 0)),
            .. Site("hanyang-los3", height: 1, BiasKind.PerPoint, new(0.6, 1, 0)),
            .. Site("lund-4", height: null, BiasKind.PerPoint, new(0.25, 0.5, 0)),
        ];

    /// <summary>Each <see cref="RandomTrack"/> is live on the model of a tag that was as told.</summary>
    public static IEnumerable<PooledTarget> Random =>
        [
            OfRandomTracks("smoothed", (_, walk, _) => walk.Smoothed()),
            OfRandomTracks("live", (track, walk, seed) => walk.Live(track.AsTold.Draw(seed + 1).Fit().Model)),
        ];

    /// <summary>It measures time, so it is no test.</summary>
    public static PooledTarget Rate =>
        new("office1, live: readings a second", "≥ 50,000 on one thread", (_, _) => ReadingsPerSecond())
        {
            Needs = [Office1, Office3],
        };

    private static Walk Office(string folder) => Walk.Read(folder, height: 1.4, BiasKind.None);

    private static Walk OnTrolley() => Walk.Read(Trolley, height: 0.964, BiasKind.PerPoint);

    private static PooledTarget[] Site(string name, double? height, BiasKind bias, Goal goal)
    {
        string folder = $"sites/{name}";
        Walk Read() => Walk.Read(folder, height, bias);
        Lazy<TmdsTracks> fit = new(() => Read().Fit());
        return
        [
            Row($"{name}, smoothed", goal, () => Read().ErrorsOf(fit.Value), folder),
            Row($"{name}, live", goal, () => Read().Live(fit.Value.Model), folder),
        ];
    }

    private static PooledTarget OfRandomTracks(string way, Func<RandomTrack, Walk, int, TrackErrors> follow)
    {
        (double OverKalman, double Within) Outcome(int seed)
        {
            var track = RandomTrack.Of(seed);
            Walk walk = track.Draw(seed + 1);
            TrackErrors errors = follow(track, walk, seed + 1);
            return (errors.Median / PlainKalman.MedianError(walk), errors.ShareWithinRadius);
        }

        return new(
            $"random tracks, {way}",
            "error ≤ 2 × a tuned Kalman filter's on every track; within radius ≥ 0.8",
            (seeds, _) =>
            {
                (double OverKalman, double Within)[] tracks = Array.ConvertAll(seeds, Outcome);
                double worst = tracks.Max(track => track.OverKalman);
                double within = tracks.Average(track => track.Within);
                return new Reading(
                    worst,
                    worst <= 2 && within >= 0.8,
                    ("geometric mean", Math.Exp(tracks.Average(track => Math.Log(track.OverKalman)))),
                    ("within radius", within),
                    ("tracks with under 80% within", tracks.Count(track => track.Within < 0.8))
                );
            }
        )
        {
            Seeds = 100,
        };
    }

    private static PooledTarget Row(string name, Goal goal, Func<TrackErrors> measure, params string[] needs) =>
        new(
            name,
            Invariant($"median ≤ {goal.Median} m; 90th percentile ≤ {goal.Tail} m; within radius ≥ {goal.Within}"),
            (_, _) =>
            {
                TrackErrors errors = measure();
                bool isAccurate = errors.Median <= goal.Median && errors.Percentile90 <= goal.Tail;
                return new Reading(
                    errors.Median,
                    isAccurate && errors.ShareWithinRadius >= goal.Within,
                    ("90th percentile", errors.Percentile90),
                    ("within radius", errors.ShareWithinRadius),
                    ("infinite radii", errors.ShareInDoubt)
                );
            }
        )
        {
            Needs = needs,
        };

    private static Reading ReadingsPerSecond()
    {
        const int Repeats = 20;
        TimedRange[] log = Office(Office1).Log;
        TmdsModel model = Office3Fit.Value.Model;
        var clock = Stopwatch.StartNew();
        for (int repeat = 0; repeat < Repeats; repeat++)
        {
            Tracker tracker = model.Track();
            Array.ForEach(log, range => tracker.Update(range.Time, range.Anchor, range.Distance));
        }

        double rate = Repeats * log.Length / clock.Elapsed.TotalSeconds;
        return new Reading(rate, rate >= 50_000);
    }

    private readonly record struct Goal(double Median, double Tail, double Within);
}
