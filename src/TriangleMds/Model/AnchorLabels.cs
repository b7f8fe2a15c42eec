using static System.FormattableString;

namespace TriangleMds.Model;

/// <summary>Finds the points of anchors that were given by label.</summary>
internal static class AnchorLabels
{
    /// <summary>
    /// The options with an index on every anchor and check point. The same object if none has a label.
    /// </summary>
    /// <exception cref="ArgumentException">A label belongs to no point, or to several.</exception>
    public static TmdsOptions Resolve(TmdsOptions options, DistanceMatrix distances)
    {
        if (options.Anchors.Concat(options.CheckPoints).All(anchor => anchor?.Label is null))
        {
            return options;
        }

        return options with
        {
            Anchors = Resolve(options.Anchors, distances, "Anchor"),
            CheckPoints = Resolve(options.CheckPoints, distances, "Check point"),
        };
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
