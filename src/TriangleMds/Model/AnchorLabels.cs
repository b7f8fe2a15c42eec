using static System.FormattableString;

namespace TriangleMds.Model;

/// <summary>Finds the points of anchors that were given by label.</summary>
internal static class AnchorLabels
{
    /// <summary>The options with an index on every anchor. The same object if no anchor has a label.</summary>
    /// <exception cref="ArgumentException">A label belongs to no point, or to several.</exception>
    public static TmdsOptions Resolve(TmdsOptions options, DistanceMatrix distances)
    {
        bool hasLabels = options.Anchors.Any(anchor => anchor?.Label is not null);
        return hasLabels ? options with { Anchors = Resolve(options.Anchors, distances, "Anchor") } : options;
    }

    /// <summary>The list with an index on every entry. Those given by index, and nulls, are left unchecked.</summary>
    /// <param name="anchors">Points of known position.</param>
    /// <param name="distances">Holds the labels.</param>
    /// <param name="noun">What an error calls an entry, such as "Anchor".</param>
    /// <param name="parameter">The parameter that an error names.</param>
    /// <exception cref="ArgumentException">A label belongs to no point, or to several.</exception>
    public static Anchor[] Resolve(
        IReadOnlyList<Anchor> anchors,
        DistanceMatrix distances,
        string noun,
        string parameter = "options"
    )
    {
        Anchor[] resolved = [.. anchors];
        for (int index = 0; index < resolved.Length; index++)
        {
            if (resolved[index]?.Label is not string label)
            {
                continue;
            }

            if (!distances.Names.Lookup.TryFind(label, out int point, out string? fault))
            {
                throw new ArgumentException(Invariant($"{noun} {index} cannot be matched. {fault}"), parameter);
            }

            resolved[index] = resolved[index].WithPoint(point);
        }

        return resolved;
    }
}
