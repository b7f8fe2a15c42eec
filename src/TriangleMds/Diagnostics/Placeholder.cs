using TriangleMds.Estimation;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Diagnostics;

/// <summary>A value such as 9999 or 0 that seems to stand for "unknown", and that a fit rests on.</summary>
/// <remarks>A few such values are rejected like any other. Many agree with each other, and outvote the rest.</remarks>
/// <param name="Value">In the model's unit.</param>
/// <param name="Points">The points that rest mostly on it.</param>
internal sealed record Placeholder(double Value, int[] Points)
{
    // Fewer ties than this are chance, and fewer other values make a table of categories.
    private const int MinCount = 3;

    // Real values thin out towards their largest. A placeholder has hardly any within this factor of it.
    private const double MinJump = 4;
    private const double MinShareOfTop = 0.75;

    // In median values. Duplicates have the same value to any third point, but for noise.
    private const double MaxGapOfDuplicates = 0.3;
    private const int ZerosToAsk = 32;

    public static Placeholder? Find(Fit fit)
    {
        Links links = fit.Readings.Links;
        double[] values = Array.ConvertAll(fit.Problem.Sample.Lengths, link => links.Values[link.Slot]);
        bool hasZeros = Statistics.Sample(links.Values).AsSpan().Count(0) >= MinCount;
        double? found = FarAboveTheRest(values) ?? (hasZeros && AreNoDuplicates(links) ? 0 : null);
        if (found is not double placeholder)
        {
            return null;
        }

        // A bound, stated or found, is no length.
        int keptTies = 0;
        List<int> resting = [];
        for (int point = 0; point < links.PointCount; point++)
        {
            int[] lengths = [.. links.Of(point).Select(next => next.Link).Where(link => !links.IsBound(link))];
            int[] ties = Array.FindAll(lengths, link => links.Values[link] == placeholder);
            int kept = ties.Count(fit.IsKept);
            int others = lengths.Count(fit.IsKept) - kept;
            keptTies += kept;
            if (kept > others || (others <= fit.FreeAxes && ties.Length > others))
            {
                resting.Add(point);
            }
        }

        // Each tie was counted from both ends.
        return resting.Count > 0 || keptTies >= 2 * MinCount ? new Placeholder(placeholder, [.. resting]) : null;
    }

    private static double? FarAboveTheRest(double[] values)
    {
        double top = values.Length == 0 ? 0 : values.Max();
        int ties = values.AsSpan().Count(top);
        bool standsAlone = ties >= MinCount && ties >= MinShareOfTop * values.Count(value => value > top / MinJump);
        return standsAlone && values.Distinct().Skip(MinCount).Any() ? top : null;
    }

    /// <summary>Whether the two ends of a typical zero differ in their values to the other points.</summary>
    private static bool AreNoDuplicates(Links links)
    {
        double GapOfEnds(int zero)
        {
            (int i, int j) = links.Layout.Ends(zero);
            double Gap(int k)
            {
                (int third, int link) = links.Layout.Neighbour(i, k);
                int other = links.Between(j, third);
                bool isAsked = other >= 0 && links.Values[link] > 0;
                return isAsked
                    ? Math.Abs(links.Values[link] - links.Values[other])
                        - (2 * links.Resolution.Slack(links.Values[link]))
                    : double.NaN;
            }

            return Statistics.RoughMedian(links.Layout.Degree(i), Gap, otherwise: 0);
        }

        int[] zeros = [.. Enumerable.Range(0, links.Values.Length).Where(link => links.Values[link] == 0)];
        return Statistics.Quantile(Array.ConvertAll(Statistics.EvenlySpaced(zeros, ZerosToAsk), GapOfEnds), 0.5)
            > MaxGapOfDuplicates;
    }
}
