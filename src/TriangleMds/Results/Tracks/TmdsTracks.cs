using TriangleMds.Numerics;
using TriangleMds.Results;
using TriangleMds.Tracking;
using static System.FormattableString;

namespace TriangleMds;

/// <summary>The tracks of the tags of a timed log, and the model that was learned from it.</summary>
/// <remarks>Immutable and safe to share between threads.</remarks>
public sealed partial class TmdsTracks
{
    private TmdsTracks(Dictionary<string, IReadOnlyList<TrackedPosition>> tags, TmdsModel model, Concern[] concerns)
    {
        Tags = tags.AsReadOnly();
        Model = model;
        Concerns = concerns.AsReadOnly();
        Warnings = Concern.Sentences(concerns);
    }

    /// <summary>For each tag, its position at each time at which it has a reading, in order of time.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<TrackedPosition>> Tags { get; }

    /// <summary>The anchors, the errors and the motion, to save and to track live tags with.</summary>
    public TmdsModel Model { get; }

    /// <summary>What a reader of the tracks should know. Empty if all is well.</summary>
    public IReadOnlyList<Concern> Concerns { get; }

    /// <summary>The sentences of <see cref="Concerns"/>.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The share of the readings that lie too far from their track to be noise.</summary>
    public double RejectedShare { get; private init; }

    /// <summary>
    /// How far the tracks can be trusted as a whole: whether the ranges that a tag took close together in time agree on
    /// a position. <see cref="Reliability.NoConsistentMajority"/> means that they disagree by more than noise.
    /// </summary>
    public Reliability Reliability { get; private init; }

    /// <summary>
    /// Learns how the tags move and how their ranges err, and finds each position from the readings before and after
    /// it. Time and memory grow in proportion to the log.
    /// </summary>
    /// <param name="log">The readings, in any order and at any rate.</param>
    /// <param name="options">Its anchors must be given with <see cref="Anchor.Named"/>, and set the dimensions.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// A reading breaks a rule, none is known, or the settings cannot work together. The message says where.
    /// </exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static TmdsTracks Fit(
        IEnumerable<TimedRange> log,
        TmdsOptions options,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(log);
        ArgumentNullException.ThrowIfNull(options);
        var run = new RunContext(options.Seed, options.MaxThreads, progress: null, cancellationToken);
        var read = TimedLog.Read(log, options, cancellationToken);
        var rounds = RoundsFit.Of(read, options, cancellationToken);

        var site = new TrackedSite(rounds.Content);
        TagLog InModelUnit(TagLog given) => new(given.Readings.Select(site.ToReading));
        TrackFit fit = TrackLearning.Run(Array.ConvertAll(read.Logs, InModelUnit), site.Model, run);

        Dictionary<string, IReadOnlyList<TrackedPosition>> tags = new(StringComparer.Ordinal);
        for (int tag = 0; tag < read.Tags.Length; tag++)
        {
            TrackedPosition At(TrackPoint point, int epoch) => site.ToPosition(read.Logs[tag].Time(epoch), point);
            tags[read.Tags[tag]] = fit.Points(tag).Select(At).ToArray().AsReadOnly();
        }

        double[] rises = Array.ConvertAll(fit.Tracks, track =>
            track.Last.Offset(TagOffsets.Height).Mean * rounds.Content.Frame.Unit
        );
        Concern[] ofSite = [.. rounds.ConcernsGiven(fit)];
        int[] disagreeing = [.. fit.Disagreeing().Except(ofSite.SelectMany(concern => concern.Points))];
        Concern[] concerns =
        [
            .. TrackConcerns.Unheard(read.Unheard),
            .. ofSite,
            .. TrackConcerns.Disagreeing(disagreeing, rounds.Content.Points.Names),
            .. TrackConcerns.OtherHeights(read.Tags, rises, options),
            .. TrackConcerns.Doubts(tags, options.Wording),
        ];
        return new TmdsTracks(tags, new TmdsModel(site.With(fit)), concerns)
        {
            RejectedShare = fit.RejectedShare(),
            Reliability = Verdict(rounds.Reliability, tags.Values.SelectMany(track => track)),
        };
    }

    /// <summary>The number of tags and of positions.</summary>
    public override string ToString() =>
        Invariant($"{Tags.Count:N0} track(s) with {Tags.Values.Sum(track => track.Count):N0} position(s)");

    private static Reliability Verdict(Reliability ofRounds, IEnumerable<TrackedPosition> positions)
    {
        bool areLocated = positions.Average(at => double.IsFinite(at.Radius95) ? 1 : 0) > 0.5;
        return ofRounds switch
        {
            Reliability.Consistent when areLocated => Reliability.Consistent,
            Reliability.Consistent or Reliability.Unchecked => Reliability.Unchecked,
            _ => Reliability.NoConsistentMajority,
        };
    }
}
