using MathNet.Numerics.LinearAlgebra;

namespace TriangleMds.Scenarios;

/// <summary>Measures that analysts use and that are no Euclidean distances, by plain loops.</summary>
public static class Dissimilarity
{
    /// <summary>The table of a measure.</summary>
    public static double[,] Between<T>(T[] objects, Func<T, T, double> measure) =>
        DistanceMatrix.FromPoints<T>(objects, (a, b) => Math.Max(0, measure(a, b))).ToArray();

    public static double BrayCurtis(double[] a, double[] b) =>
        a.Zip(b, (x, y) => Math.Abs(x - y)).Sum() / (a.Sum() + b.Sum());

    /// <summary>Of presence and absence.</summary>
    public static double Jaccard(double[] a, double[] b) =>
        (double)a.Zip(b).Count(x => (x.First > 0) != (x.Second > 0)) / a.Zip(b).Count(x => x.First + x.Second > 0);

    /// <summary>The mean distance from a point of one set to the nearest of the other, both ways.</summary>
    public static double Chamfer(double[][] a, double[][] b)
    {
        static double OneWay(double[][] from, double[][] to) =>
            from.Average(point => to.Min(other => Layouts.Distance(point, other)));

        return OneWay(a, b) + OneWay(b, a);
    }

    /// <summary>Dynamic time warping of two sequences of vectors.</summary>
    public static double TimeWarping(double[][] a, double[][] b)
    {
        double[,] cost = Matrix<double>.Build.Dense(a.Length + 1, b.Length + 1, double.PositiveInfinity).ToArray();
        cost[0, 0] = 0;
        for (int i = 0; i < a.Length; i++)
        {
            for (int j = 0; j < b.Length; j++)
            {
                double before = Math.Min(cost[i, j], Math.Min(cost[i + 1, j], cost[i, j + 1]));
                cost[i + 1, j + 1] = before + Layouts.Distance(a[i], b[j]);
            }
        }

        return cost[a.Length, b.Length];
    }

    /// <summary>The geometric mean of the ranks that two objects have among each other's neighbours.</summary>
    public static double[,] MutualRanks(double[,] table) => MutualRanks(table, (a, b) => Math.Sqrt(a * b));

    /// <summary>The same with another mean of the two ranks.</summary>
    public static double[,] MutualRanks(double[,] table, Func<double, double, double> mean)
    {
        double[][] ranks = Ranks(table);
        return Square(ranks.Length, (i, j) => mean(ranks[i][j], ranks[j][i]));
    }

    /// <summary>The steps between two objects in the graph of nearest neighbours, by Floyd and Warshall.</summary>
    public static double[,] GraphSteps(double[,] table, int neighbours)
    {
        double[][] ranks = Ranks(table);
        int count = ranks.Length;
        double[,] steps = Square(count, (i, j) => Math.Min(ranks[i][j], ranks[j][i]) <= neighbours ? 1 : count);
        for (int via = 0; via < count; via++)
        {
            foreach ((int i, int j) in Layouts.Pairs(count))
            {
                steps[i, j] = steps[j, i] = Math.Min(steps[i, j], steps[i, via] + steps[via, j]);
            }
        }

        return steps;
    }

    public static double[][] RowsOf(double[,] table) => Matrix<double>.Build.DenseOfArray(table).ToRowArrays();

    private static double[][] Ranks(double[,] table) =>
        Array.ConvertAll(RowsOf(table), row => Array.ConvertAll(row, value => (double)row.Count(x => x < value)));

    private static double[,] Square(int count, Func<int, int, double> cell) =>
        Matrix<double>.Build.Dense(count, count, (i, j) => i == j ? 0 : cell(i, j)).ToArray();
}
