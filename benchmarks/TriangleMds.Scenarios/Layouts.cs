using MathNet.Numerics.Distributions;

namespace TriangleMds.Scenarios;

/// <summary>Known positions, one row for each point.</summary>
public static class Layouts
{
    public static double[][] Cube(int count, int dimensions, Random random) =>
        Rows(count, _ => Rows(dimensions, _ => random.NextDouble()));

    public static double[][] Gaussian(int count, int dimensions, Random random) =>
        Rows(count, _ => Rows(dimensions, _ => Normal.Sample(random, 0, 1)));

    /// <summary>Two lines that cross at right angles.</summary>
    public static double[][] Plus(int count, Random random) =>
        Rows<double[]>(count, i => i % 2 == 0 ? [random.NextDouble(), 0.5] : [0.5, random.NextDouble()]);

    /// <summary>Three turns.</summary>
    public static double[][] Spiral(int count, Random random) => Rows<double[]>(count, i =>
        {
            double along = (i + random.NextDouble()) / count;
            return [along * Math.Cos(3 * Math.Tau * along), along * Math.Sin(3 * Math.Tau * along)];
        });

    /// <summary>Normal clusters whose centres lie in the unit cube.</summary>
    public static double[][] Clusters(int count, int clusters, double deviation, Random random, int dimensions = 2)
    {
        double[][] centres = Cube(clusters, dimensions, random);
        return Rows(count, i =>
            Array.ConvertAll(centres[i % clusters], centre => Normal.Sample(random, centre, deviation))
        );
    }

    public static double[][] Strip(int count, double width, Random random) =>
        Rows<double[]>(count, _ => [random.NextDouble(), width * random.NextDouble()]);

    public static double Distance(double[] a, double[] b)
    {
        double sum = 0;
        for (int axis = 0; axis < a.Length; axis++)
        {
            sum += (a[axis] - b[axis]) * (a[axis] - b[axis]);
        }

        return Math.Sqrt(sum);
    }

    public static double[,] Distances(double[][] points)
    {
        double[,] distances = new double[points.Length, points.Length];
        foreach ((int i, int j) in Pairs(points.Length))
        {
            distances[i, j] = distances[j, i] = Distance(points[i], points[j]);
        }

        return distances;
    }

    public static IEnumerable<(int I, int J)> Pairs(int count)
    {
        for (int i = 0; i < count; i++)
        {
            for (int j = i + 1; j < count; j++)
            {
                yield return (i, j);
            }
        }
    }

    private static T[] Rows<T>(int count, Func<int, T> row) => [.. Enumerable.Range(0, count).Select(row)];
}
