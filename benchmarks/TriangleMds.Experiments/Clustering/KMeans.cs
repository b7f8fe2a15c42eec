using TriangleMds.Scenarios;

namespace TriangleMds.Experiments;

/// <param name="Labels">The cluster of each point.</param>
/// <param name="Inertia">The sum of squared distances from the points to the centres of their clusters.</param>
internal sealed record Partition(int[] Labels, double Inertia);

/// <summary>Lloyd's algorithm from k-means++ starts.</summary>
internal static class KMeans
{
    // Enough that a poor local minimum of k-means is not mistaken for a poor map.
    private const int Starts = 10;

    public static Partition Cluster(double[][] points, int clusters, Random random) =>
        Enumerable
            .Range(0, Starts)
            .Select(_ => Settle(points, SpreadCentres(points, clusters, random)))
            .MinBy(partition => partition.Inertia)!;

    public static double[] Centre(IReadOnlyList<double[]> points) =>
        [.. Enumerable.Range(0, points[0].Length).Select(axis => points.Average(point => point[axis]))];

    public static double SquaredDistance(double[] a, double[] b) => Math.Pow(Layouts.Distance(a, b), 2);

    /// <summary>
    /// Draws each further centre with a chance in proportion to its squared distance from the nearest one so far.
    /// </summary>
    private static double[][] SpreadCentres(double[][] points, int clusters, Random random)
    {
        List<double[]> centres = [points[random.Next(points.Length)]];
        while (centres.Count < clusters)
        {
            double[] weights = Array.ConvertAll(points, point => centres.Min(centre => SquaredDistance(point, centre)));
            double left = random.NextDouble() * weights.Sum();
            int chosen = 0;
            while (chosen < points.Length - 1 && (left -= weights[chosen]) >= 0)
            {
                chosen++;
            }

            centres.Add(points[chosen]);
        }

        return [.. centres];
    }

    private static Partition Settle(double[][] points, double[][] centres)
    {
        var best = new Partition([], double.PositiveInfinity);
        while (true)
        {
            int[] labels = Array.ConvertAll(points, point =>
                Enumerable.Range(0, centres.Length).MinBy(k => Layouts.Distance(point, centres[k]))
            );
            foreach (
                IGrouping<int, double[]> cluster in labels
                    .Zip(points)
                    .GroupBy(member => member.First, member => member.Second)
            )
            {
                centres[cluster.Key] = Centre([.. cluster]);
            }

            double inertia = labels.Zip(points, (label, point) => SquaredDistance(point, centres[label])).Sum();
            if (!(inertia < best.Inertia))
            {
                return best;
            }

            best = new Partition(labels, inertia);
        }
    }
}
