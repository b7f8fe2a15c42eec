namespace TriangleMds.Tool;

/// <summary>The few lines that tell a person what tmds embed found.</summary>
internal static class Summary
{
    // Enough to show what kind of pair was rejected; the rest are in the files.
    private const int PairsListed = 5;

    // Enough to recognize a group of anchors that is switched off.
    private const int AnchorsListed = 10;

    public static void Say(Terminal terminal, Embedding embedding)
    {
        DistanceMatrix distances = embedding.Distances;
        string size = Invariant($"{distances.Count:N0} points in {embedding.Coordinates.ColumnCount}-D");
        if (embedding.Scree is { } scree)
        {
            terminal.Say(
                Invariant($"Chose {scree.Dimensions} dimension(s). Stress from 1-D up: {List(scree.Stress, "G3")}.")
            );
        }

        if (embedding.Result is { } result)
        {
            terminal.Say(Invariant($"{size}, stress {result.Stress:G3}, {result.Rejected}."));
            foreach (string fact in result.Facts().Concat(BiasFacts(result)))
            {
                terminal.Say(fact);
            }

            foreach (Outlier pair in result.WorstOutliers(PairsListed))
            {
                terminal.Say(
                    Invariant($"  {distances.LabelOf(pair.I)} to {distances.LabelOf(pair.J)}: ")
                        + Invariant($"measured {pair.Bound.Show(pair.Measured)}, fitted {pair.Fitted:G6}")
                );
            }

            if (result.Outliers.Count > PairsListed)
            {
                terminal.Say(Invariant($"  and {result.Outliers.Count - PairsListed:N0} more"));
            }
        }

        if (embedding.Classical is { } classical)
        {
            terminal.Say(
                Invariant($"{size}. Eigenvalues: {List(classical.Eigenvalues, "G6")}; ")
                    + Invariant($"the sum of all is {classical.EigenvalueSum:G6}.")
            );
        }

        if (embedding.Alignment is { } alignment)
        {
            terminal.Say(
                Invariant(
                    $"Aligned to {alignment.Offsets.Count:N0} point(s) of {embedding.Reference!.File}: {alignment}."
                )
            );
        }

        if (embedding.Placed.Count > 0)
        {
            int rejected = embedding.Placed.Sum(point => point.Placement.Outliers.Count);
            terminal.Say(
                Invariant(
                    $"Placed {embedding.Placed.Count:N0} new point(s), and rejected {rejected:N0} of their distances."
                )
            );
        }

        if (embedding.Anchors is { Unheard: [_, ..] unheard } anchors)
        {
            terminal.Say(
                Invariant(
                    $"note: {unheard.Count:N0} anchor(s) of {anchors.File} are in no measurement, and were left out: "
                )
                    + string.Join(", ", unheard.Take(AnchorsListed))
                    + (unheard.Count > AnchorsListed ? " and more." : ".")
            );
        }

        IEnumerable<string> ofMap = embedding.Result?.Warnings ?? embedding.Classical!.Warnings;
        IEnumerable<string> ofNewPoints = embedding.Placed.SelectMany(point =>
            point.Placement.Warnings.Select(warning => $"New point '{point.Label}': {warning}")
        );
        foreach (string warning in ofMap.Concat(ofNewPoints))
        {
            terminal.Warn(warning);
        }
    }

    private static IEnumerable<string> BiasFacts(TmdsResult result) =>
        result.Options.Bias switch
        {
            BiasKind.Common => [Invariant($"Bias: {2 * result.PointBias[0]:G4} on every value")],
            BiasKind.PerPoint =>
            [
                Invariant($"Bias: from {result.PointBias.Min():G4} to {result.PointBias.Max():G4} for a point; ")
                    + "a value has those of its two points",
            ],
            _ => [],
        };

    private static string List(IEnumerable<double> values, string format) =>
        string.Join(
            ", ",
            values.Select(value => value.ToString(format, System.Globalization.CultureInfo.InvariantCulture))
        );
}
