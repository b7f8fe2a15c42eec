using TriangleMds.Distances;
using static System.FormattableString;

namespace TriangleMds.Results;

/// <summary>Words the warnings that only moving tags get. Each method gives one, or none.</summary>
internal static class TrackConcerns
{
    public static IEnumerable<Concern> Unheard(string[] tags)
    {
        if (tags.Length > 0)
        {
            string sentence = Invariant($"{tags.Length:N0} tag(s) have no known distance, and so no track.");
            yield return Concern.OfInput(sentence).AboutTags(tags);
        }
    }

    /// <param name="tags">The labels.</param>
    /// <param name="rises">How far each was found above the given height, or 0.</param>
    /// <param name="options">That height.</param>
    public static IEnumerable<Concern> OtherHeights(string[] tags, double[] rises, TmdsOptions options)
    {
        (string Tag, double Rise)[] others = [.. tags.Zip(rises).Where(tag => tag.Second != 0)];
        if (others is [(string first, double rise), ..])
        {
            string sentence =
                Invariant($"{others.Length:N0} tag(s) seem not to be at the given height of {options.Height:G4}, ")
                + Invariant($"which their tracks allow for. The first is '{first}', ")
                + Invariant($"at about {options.Height + rise:G2}.");
            yield return new Concern(ConcernKind.OtherHeight, sentence).AboutTags(others.Select(other => other.Tag));
        }
    }

    public static IEnumerable<Concern> Doubts(Dictionary<string, IReadOnlyList<TrackedPosition>> tags, ConcernText text)
    {
        (string Tag, double Time)[] doubtful =
        [
            .. from tag in tags from at in tag.Value where double.IsInfinity(at.Radius95) select (tag.Key, at.Time),
        ];
        if (doubtful.Length > 0)
        {
            (string tag, double time) = doubtful.MinBy(row => row.Time);
            string sentence =
                Invariant($"{doubtful.Length:N0} position(s) have an infinite radius: too few anchors were heard, ")
                + $"or their ranges agree on nothing. The first is '{tag}' at {text.Time(time)}.";
            IEnumerable<string> labels = doubtful.Select(row => row.Tag).Distinct();
            yield return new Concern(ConcernKind.NotLocalizable, sentence).AboutTags(labels);
        }
    }

    public static IEnumerable<Concern> OtherTimeUnit(double? oddInterval)
    {
        if (oddInterval is double interval)
        {
            yield return new Concern(
                ConcernKind.OtherTimeUnit,
                Invariant(
                    $"An anchor is heard about every {interval:G3} s, at a rate far from that of the model's log. "
                ) + "If the times are in milliseconds or days, give them in seconds: the radii may not hold."
            );
        }
    }

    public static IEnumerable<Concern> Disagreeing(int[] anchors, PointNames names)
    {
        if (anchors.Length > 0)
        {
            string sentence =
                $"The ranges to '{string.Join("', '", anchors.Select(names.Label))}' have nearly all been rejected. "
                + "Check whether an anchor was moved, swapped or blocked.";
            yield return new Concern(ConcernKind.DisagreeingAnchor, sentence).About(anchors, names);
        }
    }
}
