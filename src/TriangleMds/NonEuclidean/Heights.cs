using System.Runtime.CompilerServices;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.NonEuclidean;

/// <summary>How far each object lies off the space of the others.</summary>
/// <remarks>
/// A spoiled sample breaks no triangle. It lies at some height h above the others' axes, which adds h² to each of its
/// squared values. Whatever else the axes leave of its values counts as height too, since a scrambled row has no place
/// at any height.
/// </remarks>
internal static class Heights
{
    // The axes are those of this share of the objects, so that the odd ones cannot have one of their own.
    private const double CentralShare = 0.9;

    // The median of an axis's squared scores over their mean is 0.45 if they are normal, and near 0 if a few own it.
    private const double MinSharing = 0.1;

    // In a clean table a row's misfits are this many times smaller than its squared height, as they are sums of products.
    private const double WeightOfMisfit = 4;

    /// <summary>Above the leading axes of a table, however many they are.</summary>
    /// <param name="panel">The values.</param>
    /// <param name="filled">Its rows with the gaps and the suspects filled in.</param>
    public static double[] AboveAxes(Panel panel, double[][] filled)
    {
        // The first guess is that the objects with the largest values are the odd ones.
        double[] heights = Array.ConvertAll(filled, row => Statistics.RoughMedian(row, otherwise: 0));
        for (int round = 0; round < 2; round++)
        {
            double[] last = heights;
            IEnumerable<int> lowestFirst = Enumerable
                .Range(0, panel.Columns)
                .OrderBy(column => last[panel.Points[column]]);
            heights = AboveAxesOf(panel, filled, [.. lowestFirst.Take((int)(CentralShare * panel.Columns)).Order()]);
        }

        return heights;
    }

    /// <summary>Above a map: the root of the median of |value² - distance²| over each point's links, kept or not.</summary>
    public static double[] AboveMap(Links links, Configuration map)
    {
        double Height(int point)
        {
            double Misfit(int k)
            {
                (int other, int link) = links.Layout.Neighbour(point, k);
                double distance = map.Predict(point, other);
                return Math.Abs(links.Residual(link, distance) * (links.Values[link] + distance));
            }

            return Math.Sqrt(Statistics.RoughMedian(links.Layout.Degree(point), Misfit, otherwise: 0));
        }

        return [.. Enumerable.Range(0, links.PointCount).Select(Height)];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] AboveAxesOf(Panel panel, double[][] filled, int[] columns)
    {
        int[] central = Array.ConvertAll(columns, column => panel.Points[column]);
        double[][] squares = new double[filled.Length][];
        for (int point = 0; point < squares.Length; point++)
        {
            squares[point] = new double[columns.Length];
            for (int k = 0; k < columns.Length; k++)
            {
                squares[point][k] = central[k] == point ? 0 : filled[point][columns[k]] * filled[point][columns[k]];
            }
        }

        var centred = new CentredRows(squares, central);
        int rank = panel.MaxRank;
        DominantAxes axes = DominantAxes.None.Refined(centred.OfColumns, rank + 2, products: 3).Leading(rank);
        var projection = new Projection(centred, axes.Where(IsOfSpace));

        double Height(int point)
        {
            double Misfit(int column) =>
                Math.Abs(Math.Pow(panel.Rows[point][columns[column]], 2) - projection.Square(point, central[column]));
            double misfit = Statistics.RoughMedian(columns.Length, Misfit, otherwise: 0);
            return Math.Sqrt((Math.Abs(projection.Square(point, point)) / 2) + (WeightOfMisfit * misfit));
        }

        return [.. Enumerable.Range(0, filled.Length).Select(Height)];
    }

    /// <summary>The centred squares are -2 times the scalar products, so a real axis has a negative eigenvalue.</summary>
    private static bool IsOfSpace(double eigenvalue, double[] axis) =>
        eigenvalue < 0
        && Statistics.Quantile(Array.ConvertAll(axis, score => score * score), 0.5) * axis.Length > MinSharing;
}
