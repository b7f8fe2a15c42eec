using TriangleMds.Numerics;

namespace TriangleMds.Model;

/// <summary>Takes off the biases that dwarf the site, as the clocks' offsets in raw times of arrival do.</summary>
/// <remarks>
/// No search finds a map under them. But a distance cannot move the median of a point's values by more than the size of
/// the site, so polishing (Tukey, 1977) finds them to within that, and the fit estimates the rest.
/// </remarks>
internal static class PointOffsets
{
    // Each sweep gains about a digit, and a clock's offset may have ten more than the site.
    private const int MaxSweeps = 20;
    private const double MaxOffsetInSizes = 1e13;

    /// <summary>Each point's offset from the usual one, in the caller's unit, or null if none is large.</summary>
    /// <param name="distances">The values.</param>
    /// <param name="minSize">A length that the site is known to reach.</param>
    /// <param name="run">The call's cancellation.</param>
    public static double[]? Of(DistanceMatrix distances, double minSize, RunContext run)
    {
        DistanceMatrix lengths = distances.DistancesOnly();
        double level = Statistics.TypicalDistance(lengths.Values);
        double[] offsets = new double[distances.Count];
        double[] Residuals(int point)
        {
            int degree = lengths.Layout.Degree(point);
            List<double> residuals = [];
            for (int k = 0; k < degree; k += 1 + (degree / Statistics.ValuesForMedian))
            {
                (int other, int slot) = lengths.Layout.Neighbour(point, k);
                residuals.Add(lengths.Values[slot] - level - offsets[point] - offsets[other]);
            }

            return [.. residuals.Where(double.IsFinite)];
        }

        // Tags come before their anchors, whose medians then no longer depend on which tags they hear.
        int[] order = [.. Enumerable.Range(0, offsets.Length).OrderBy(lengths.Layout.Degree)];
        double size = 0;
        double largestMove = double.PositiveInfinity;
        for (int sweep = 0; sweep < MaxSweeps && largestMove > Math.Max(minSize / 4, size / 50); sweep++)
        {
            largestMove = 0;
            foreach (int point in order)
            {
                run.Cancellation.ThrowIfCancellationRequested();
                double move = MidMean(Residuals(point));
                offsets[point] += move;
                largestMove = Math.Max(largestMove, Math.Abs(move));
            }

            double[] left = [.. Statistics.EvenlySpaced(order, Statistics.ValuesForMedian).SelectMany(Residuals), 0];
            size = Math.Max(minSize, 2 * Statistics.QuartileRange(left));
        }

        // An offset that leaves no digits for the distance came from sentinels.
        if (!Array.TrueForAll(offsets, offset => Math.Abs(offset) < MaxOffsetInSizes * size))
        {
            return null;
        }

        // Where many points stand out a little, all have offsets. A single one must stand out beyond doubt.
        if (4 * offsets.Count(offset => Math.Abs(offset) > size / 2) > offsets.Length)
        {
            return offsets;
        }

        double[] large = Array.ConvertAll(offsets, offset => Math.Abs(offset) > 2 * size ? offset : 0);
        return Array.Exists(large, offset => offset != 0) ? large : null;
    }

    /// <summary>The same measurements, less the offsets of both ends.</summary>
    public static DistanceMatrix Subtract(DistanceMatrix distances, double[] offsets, RunContext run)
    {
        var links = new Links(distances.Layout, distances.Values);
        double[] values = links.Select((i, j, slot) => distances.Values[slot] - offsets[i] - offsets[j], run).Values;
        return new DistanceMatrix(distances.Layout, values, distances.Weights, distances.Names, distances.Warnings)
        {
            Bounds = distances.Bounds,
            Repeats = distances.Repeats,
            RepeatsDiffer = distances.RepeatsDiffer,
        };
    }

    /// <summary>
    /// The mean of the middle half, or 0. With medians the polishing could stall far from the solution.
    /// </summary>
    public static double MidMean(double[] values)
    {
        Array.Sort(values);
        int trimmed = (values.Length + 1) / 4;
        return values[trimmed..^trimmed].DefaultIfEmpty().Average();
    }
}
