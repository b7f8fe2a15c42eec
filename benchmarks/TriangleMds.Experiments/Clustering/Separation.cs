namespace TriangleMds.Experiments;

/// <summary>How well known classes stand apart in a map.</summary>
internal static class Separation
{
    /// <summary>
    /// The variance between the classes over the variance within them, each divided by its degrees of freedom.
    /// </summary>
    public static double CalinskiHarabasz(double[][] points, int[] classes)
    {
        double[] overall = KMeans.Centre(points);
        double[][][] groups =
        [
            .. classes
                .Zip(points)
                .GroupBy(member => member.First, member => member.Second)
                .Select(group => group.ToArray()),
        ];
        double between = 0;
        double within = 0;
        foreach (double[][] group in groups)
        {
            double[] centre = KMeans.Centre(group);
            between += group.Length * KMeans.SquaredDistance(centre, overall);
            within += group.Sum(point => KMeans.SquaredDistance(point, centre));
        }

        return between / (groups.Length - 1) / (within / (points.Length - groups.Length));
    }
}
