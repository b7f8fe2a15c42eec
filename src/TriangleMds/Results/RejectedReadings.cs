using TriangleMds.Model;
using static System.FormattableString;

namespace TriangleMds.Results;

/// <summary>
/// How much of the input was rejected. Equal readings of a pair are stored as one value, and wrong readings are seldom
/// equal, so where pairs repeat each value counts as often as it was read.
/// </summary>
/// <param name="ByPoint">How many each point has, and how many of those were rejected.</param>
/// <param name="Count">How many were rejected in all.</param>
/// <param name="Noun">What was counted: "pair", or "reading" where pairs repeat.</param>
internal sealed record RejectedReadings(Support ByPoint, long Count, string Noun)
{
    /// <param name="distances">The input.</param>
    /// <param name="marks">Which of its stored values were rejected.</param>
    /// <param name="ofValues">The counts of those values.</param>
    public static RejectedReadings Of(DistanceMatrix distances, bool[]? marks, Support ofValues)
    {
        if (!distances.RepeatsDiffer)
        {
            return new RejectedReadings(ofValues, marks.AsSpan().Count(true), "pair");
        }

        Support ofReadings = CountRepeats(distances, marks);
        long ends = ofReadings.Rejected.Sum(count => (long)count);
        return new RejectedReadings(ofReadings, ends / 2, "reading");
    }

    public override string ToString() =>
        Invariant($"{Count:N0} {Noun}(s) rejected ({100 * ByPoint.RejectedShare:0.#}%)");

    private static Support CountRepeats(DistanceMatrix distances, bool[]? marks)
    {
        int[] known = new int[distances.Count];
        int[] rejected = new int[distances.Count];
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

        return new Support(known, rejected);
    }
}
