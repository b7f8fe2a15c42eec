using static System.FormattableString;

namespace TriangleMds;

public sealed partial class TmdsResult
{
    /// <summary>
    /// The share of the pairs on offer that were looked at. It is below 1 only where a distance function was asked for
    /// a sample of them, and <see cref="Outliers"/> then holds only the wrong pairs within that sample.
    /// </summary>
    public double ExaminedShare => IsSample ? Distances.Layout.PairCount / (double)AllPairs : 1;

    private bool IsSample => Distances.Layout.IsAroundHubs;

    private long AllPairs => (long)Distances.Count * (Distances.Count - 1) / 2;

    private string ExaminedPercent => Invariant($"{100 * ExaminedShare:G3}%");

    /// <summary>The summary's line on how many pairs were looked at, if that was not all.</summary>
    internal IEnumerable<string> SampleFacts()
    {
        if (IsSample)
        {
            yield return Invariant($"A sample of {Distances.Layout.PairCount:N0} of the {AllPairs:N0} pairs ")
                + $"was examined ({ExaminedPercent}).";
        }
    }

    /// <summary>A clean sample is no alarm. One with outliers shows that the list of them is incomplete.</summary>
    internal IEnumerable<string> SampleWarnings()
    {
        if (IsSample && Outliers.Count > 0)
        {
            yield return $"Only {ExaminedPercent} of the pairs were examined, so more are likely to be wrong than the "
                + Invariant($"{Outliers.Count:N0} listed. To check any other pair, compare it with Fitted(i, j).");
        }
    }
}
