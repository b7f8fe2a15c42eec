using TriangleMds.Distances;
using TriangleMds.Numerics;
using TriangleMds.Tracking;
using static System.FormattableString;

namespace TriangleMds.Results;

/// <summary>A caller's timed log after the input rules. A partner is an index in the options' anchors.</summary>
/// <param name="Anchors">The anchors' labels.</param>
/// <param name="Tags">The labels of the tags that have a known reading, as they first appear.</param>
/// <param name="Logs">Their readings, in the caller's unit.</param>
/// <param name="Unheard">The labels of the tags that have none.</param>
internal sealed record TimedLog(string[] Anchors, string[] Tags, TagLog[] Logs, string[] Unheard)
{
    /// <exception cref="ArgumentException">A reading or a setting breaks a rule, or no reading is known.</exception>
    public static TimedLog Read(IEnumerable<TimedRange> log, TmdsOptions options, CancellationToken cancellation)
    {
        RequireSuitable(options);
        string[] anchors = [.. options.Anchors.Select(anchor => anchor.Label!)];
        var names = new PointNames(anchors, anchors.Length);

        List<(string Tag, TagReading Reading)> known = [];
        HashSet<string> tags = new(StringComparer.Ordinal);
        int entry = 0;
        foreach (TimedRange range in log)
        {
            cancellation.ThrowIfCancellationRequested();
            if (FaultOf(range, names, out int partner) is string fault)
            {
                throw new ArgumentException(
                    Invariant($"Entry {entry} of the log cannot be used. {fault}"),
                    nameof(log)
                );
            }

            entry++;
            tags.Add(range.Tag);
            if (double.IsFinite(range.Distance) && range.Weight != 0)
            {
                var reading = new TagReading(range.Time, partner, range.Distance);
                known.Add((range.Tag, reading with { Bound = range.Bound, Weight = range.Weight }));
            }
        }

        if (known.All(row => row.Reading.IsBound))
        {
            throw new ArgumentException("The log holds no known distance.", nameof(log));
        }

        double[] weights = [.. known.Select(row => row.Reading.Weight).OfType<double>()];
        double? typicalWeight = weights.Length > 0 ? Statistics.Quantile(weights, 0.5) : null;
        ILookup<string, TagReading> byTag = known.ToLookup(
            row => row.Tag,
            row => row.Reading with { Weight = row.Reading.Weight ?? typicalWeight },
            StringComparer.Ordinal
        );
        return new TimedLog(
            anchors,
            [.. byTag.Select(tag => tag.Key)],
            [.. byTag.Select(tag => new TagLog(tag))],
            [.. tags.Where(tag => !byTag.Contains(tag)).Order(StringComparer.Ordinal)]
        );
    }

    private static void RequireSuitable(TmdsOptions options)
    {
        string? fault = options switch
        {
            { Anchors.Count: 0 } => "Tracking needs Anchors.",
            _ when options.Anchors.Any(anchor => anchor?.Label is null) =>
                "A log names its anchors, so give each with Anchor.Named.",
            { Method: not TmdsMethod.Robust } => "Tracking learns the errors, which takes the robust method.",
            { Weighting: not Weighting.Uniform } => "Tracking learns the errors, and takes no Weighting.",
            { CheckPoints.Count: > 0 } => "A tag that moves takes no CheckPoints. Use TmdsTracks.WithCheckPoints.",
            { Start: not null } => "The anchors fix the frame of a track, so it takes no Start.",
            { Sigma: not null } => "Tracking learns the noise along the tracks, and takes no Sigma.",
            _ => null,
        };
        if (fault is not null)
        {
            throw new ArgumentException(fault, nameof(options));
        }
    }

    private static string? FaultOf(TimedRange range, PointNames anchors, out int partner)
    {
        partner = -1;
        return range switch
        {
            { Tag: null } or { Anchor: null } => "It has a null label.",
            _ when !double.IsFinite(range.Time) => Invariant($"Its time is {range.Time}."),
            { Distance: < 0 } => Invariant($"Its distance is {range.Distance}. Give a failed reading as NaN."),
            { Weight: not (null or >= 0 and <= double.MaxValue) } => Invariant(
                $"Its weight is {range.Weight}, and must be finite and not negative."
            ),
            _ when !Enum.IsDefined(range.Bound) => $"It has an unknown bound, {range.Bound}.",
            _ when !anchors.Lookup.TryFind(range.Anchor, out partner, out string? fault) =>
                $"It must name one of the anchors. {fault}",
            _ => null,
        };
    }
}
