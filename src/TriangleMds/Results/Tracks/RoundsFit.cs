using TriangleMds.Distances;
using TriangleMds.Numerics;
using TriangleMds.Tracking;
using static System.FormattableString;

namespace TriangleMds.Results;

/// <summary>A first model of a timed log, from a fit of its <see cref="Rounds"/> as tags at rest.</summary>
/// <param name="Content">It holds the anchors alone, with their biases.</param>
/// <param name="Concerns">Those of the fit that are about the site.</param>
/// <param name="Reliability">Of the fit.</param>
internal sealed record RoundsFit(ModelContent Content, Concern[] Concerns, Reliability Reliability)
{
    // The estimator learns the noise from about as many links as these have, so more would only cost time.
    private const int MaxRounds = 600;

    // The other concerns are about single rounds, which their tracks settle, or about motion within a round.
    private static readonly ConcernKind[] ConcernsOfSite =
    [
        ConcernKind.MisplacedAnchor,
        ConcernKind.FrameNotFixed,
        ConcernKind.FlatAnchors,
        ConcernKind.MissingCommonBias,
        ConcernKind.MissingPointBias,
        ConcernKind.OtherUnit,
        ConcernKind.InstrumentLimit,
    ];

    /// <summary>Those that the tracks bear out. Motion in a round can pass for a delay or a wrong anchor.</summary>
    public IEnumerable<Concern> ConcernsGiven(TrackFit tracks)
    {
        bool Has(int offset) => tracks.SharedOffset(offset).Mean != 0;

        bool IsBorneOut(Concern concern) =>
            concern.Kind switch
            {
                ConcernKind.MissingCommonBias => Has(TagOffsets.Delay) || tracks.Rival is not null,
                ConcernKind.MissingPointBias => Has(TagOffsets.Delay)
                    || !(Has(TagOffsets.Scale) || Has(TagOffsets.Height)),
                ConcernKind.MisplacedAnchor => !concern.Points.All(tracks.FitsWithinNoise),
                _ => true,
            };

        return Concerns.Where(IsBorneOut);
    }

    public static RoundsFit Of(TimedLog log, TmdsOptions options, CancellationToken cancellation)
    {
        int dimensions = options.Anchors[0].Position.Count;
        int axes = dimensions - (options.Height is null ? 0 : 1);
        TagReading[][] rounds = [.. log.Logs.SelectMany(tag => Rounds.Of(tag, axes))];
        int[] chosen = Statistics.EvenlySpaced([.. Enumerable.Range(0, rounds.Length)], MaxRounds);

        int anchors = log.Anchors.Length;
        IEnumerable<MeasuredPair> pairs = chosen.SelectMany((round, k) => PairsOf(rounds[round], anchors + k));
        string[] labels = [.. log.Anchors, .. chosen.Select(round => Invariant($"round {round + 1} of the log"))];
        var ranges = DistanceMatrix.FromPairs(pairs, labels);
        TmdsResult fit = Tmds.Embed(ranges, dimensions, options, null, cancellation);
        if (new TrackedSite(fit.Model.Content).HasOwnOffsets)
        {
            // Far from a small rig, the distance to it looks like an offset. Then one bias explains the ranges too.
            fit = Tmds.Embed(ranges, dimensions, options with { Bias = BiasKind.Common }, null, cancellation);
            if (fit.Reliability != Reliability.Consistent)
            {
                throw new ArgumentException(TrackedSite.OwnOffsets, nameof(log));
            }
        }

        ModelContent content = fit.Model.Content;
        IEnumerable<Concern> concerns = fit.Concerns.Where(concern => ConcernsOfSite.Contains(concern.Kind));
        return new RoundsFit(content with { Points = AnchorsOf(content, log.Anchors) }, [.. concerns], fit.Reliability);
    }

    private static IEnumerable<MeasuredPair> PairsOf(TagReading[] round, int point) =>
        round.Select(reading => new MeasuredPair(reading.Partner, point, reading.Value, reading.Weight ?? 1)
        {
            Bound = reading.Bound,
        });

    /// <summary>The anchors are the first points, and have no uncertainty.</summary>
    private static MapPoints AnchorsOf(ModelContent content, string[] labels)
    {
        MapPoints all = content.Points;
        int count = labels.Length;
        int axes = content.Frame.FreeAxes;
        return new MapPoints(
            new PointNames(labels, count),
            all.Positions.Among([.. Enumerable.Range(0, count)]),
            all.Biases[..count],
            all.Offsets[..count],
            all.IsAnchor[..count],
            IsDoubtful: new bool[count],
            new Lazy<double[]>(new double[count * axes * axes])
        );
    }
}
