using static System.FormattableString;

namespace TriangleMds.Results;

/// <summary>
/// How much of the input was rejected. Equal readings of a pair are stored as one value, and wrong readings are seldom
/// equal, so where pairs repeat each value counts as often as it was read.
/// </summary>
/// <param name="Count">The number rejected.</param>
/// <param name="Share">Their share of all.</param>
/// <param name="Noun">What was counted: "pair", or "reading" where pairs repeat.</param>
internal sealed record RejectedReadings(long Count, double Share, string Noun)
{
    public static RejectedReadings Of(TmdsResult result)
    {
        if (!result.Distances.RepeatsDiffer)
        {
            return new RejectedReadings(result.Outliers.Count, result.RejectedShare, "pair");
        }

        // Each reading has two ends.
        (long[] known, long[] rejected) = ByPoint(result.Distances, result.Fit.Rejected.Readings);
        return new RejectedReadings(rejected.Sum() / 2, (double)rejected.Sum() / Math.Max(1, known.Sum()), "reading");
    }

    /// <summary>The number of each point's readings, and of those among them that are marked.</summary>
    public static (long[] Known, long[] Rejected) ByPoint(DistanceMatrix distances, bool[]? marks)
    {
        long[] known = new long[distances.Count];
        long[] rejected = new long[distances.Count];
        for (int i = 0; i < distances.Count; i++)
        {
            for (int slot = distances.Layout.RowStart(i); slot < distances.Layout.RowEnd(i); slot++)
            {
                int j = distances.Layout.Partner(i, slot);
                int times = double.IsNaN(distances.Values[slot]) ? 0 : distances.Repeats?[slot] ?? 1;
                int timesRejected = marks?[slot] == true ? times : 0;
                known[i] += times;
                known[j] += times;
                rejected[i] += timesRejected;
                rejected[j] += timesRejected;
            }
        }

        return (known, rejected);
    }

    public override string ToString() => Invariant($"{Count:N0} {Noun}(s) rejected ({100 * Share:0.#}%)");
}
