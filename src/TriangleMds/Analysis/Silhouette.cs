using TriangleMds.Analysis;

namespace TriangleMds;

/// <summary>How well each point sits in its class (Rousseeuw 1987, J. Comput. Appl. Math. 20: 53).</summary>
public static class Silhouette
{
    /// <summary>
    /// For each point (b - a) / max(a, b), where a is its mean distance to the rest of its class and b that to the
    /// nearest other class. It is 0 in a class of one, and NaN for a point without a class.
    /// </summary>
    /// <inheritdoc cref="Permanova.Test" path="/param"/>
    /// <exception cref="ArgumentException">A distance is missing, or the classes cannot be compared.</exception>
    public static IReadOnlyList<double> Widths(
        DistanceMatrix distances,
        IReadOnlyList<string?> classes,
        CancellationToken cancellationToken = default
    )
    {
        var grouped = GroupedDistances.Comparable(distances, classes, cancellationToken);
        double[] widths = [.. Enumerable.Repeat(double.NaN, distances.Count)];
        foreach ((int point, double width) in grouped.Points.Zip(Widths(grouped, cancellationToken)))
        {
            widths[point] = width;
        }

        return widths.AsReadOnly();
    }

    internal static double[] Widths(GroupedDistances grouped, CancellationToken cancellation)
    {
        double[] widths = new double[grouped.Count];
        for (int point = 0; point < widths.Length; point++)
        {
            cancellation.ThrowIfCancellationRequested();
            widths[point] = Width(grouped, point);
        }

        return widths;
    }

    private static double Width(GroupedDistances grouped, int point)
    {
        Partition classes = grouped.Classes;
        int own = classes.ClassOf(point);
        if (classes.SizeOf(own) == 1)
        {
            return 0;
        }

        double[] sums = new double[classes.ClassCount];
        for (int other = 0; other < grouped.Count; other++)
        {
            sums[classes.ClassOf(other)] += Math.Sqrt(grouped.Square(point, other));
        }

        double within = sums[own] / (classes.SizeOf(own) - 1);
        double nearest = sums.Select((sum, group) => sum / classes.SizeOf(group)).Where((_, k) => k != own).Min();
        return nearest == within ? 0 : (nearest - within) / Math.Max(nearest, within);
    }
}
