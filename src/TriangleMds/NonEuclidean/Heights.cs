using System.Runtime.CompilerServices;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.NonEuclidean;

/// <summary>How far each object lies off the space of the others.</summary>
/// <remarks>
/// A spoiled sample breaks no triangle. It lies at some height h above the others' axes, which adds h² to each of its
/// squared values. A scrambled row has no place at any height, and shows in its misfit.
/// </remarks>
internal static class Heights
{
    // The axes are those of this share of the objects, so that the odd ones cannot have one of their own.
    private const double CentralShare = 0.9;

    // The median of an axis's squared scores over their mean is 0.45 if they are normal, and near 0 if a few own it.
    private const double MinSharing = 0.1;

    /// <summary>
    /// Above a map: the root of the median of |value² - distance²| over each point's links, kept or not.
    /// </summary>
    public static Outlyingness AboveMap(Links links, Configuration map)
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

        return Outlyingness.Of([.. Enumerable.Range(0, links.PointCount).Select(Height)]);
    }

    /// <summary>Above the leading axes of a table, however many they are.</summary>
    /// <param name="panel">The values.</param>
    /// <param name="filled">Its rows with the gaps and the wrong values filled in.</param>
    /// <param name="guess">
    /// Earlier scores, or null to guess that the objects with the largest values are the odd ones.
    /// </param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Outlyingness AboveAxes(Panel panel, double[][] filled, Outlyingness? guess)
    {
        double Oddness(int point) => guess?.Scores[point] ?? Statistics.RoughMedian(filled[point], otherwise: 0);
        IEnumerable<int> plainestFirst = Enumerable
            .Range(0, panel.Columns)
            .OrderBy(column => Oddness(panel.Points[column]));
        int[] columns = [.. plainestFirst.Take((int)(CentralShare * panel.Columns)).Order()];
        int[] central = Array.ConvertAll(columns, column => panel.Points[column]);
        double[][] squares = new double[filled.Length][];
        for (int point = 0; point < squares.Length; point++)
        {
            squares[point] = new double[columns.Length];
            for (int k = 0; k < columns.Length; k++)
            {
                squares[point][k] = filled[point][columns[k]] * filled[point][columns[k]];
            }
        }

        var centred = new CentredRows(squares, central);
        var projection = new Projection(centred, AxesOfSpace(centred, panel.MaxRank));
        double[] heights = new double[filled.Length];
        double[] misfits = new double[filled.Length];
        for (int point = 0; point < filled.Length; point++)
        {
            double[] row = panel.Rows[point];
            double Misfit(int k) =>
                Math.Abs((row[columns[k]] * row[columns[k]]) - projection.Square(point, central[k]));

            // The axes would put an object at sqrt(2) h from itself.
            heights[point] = Math.Sqrt(Math.Abs(projection.Square(point, point)) / 2);
            misfits[point] = Math.Sqrt(Statistics.RoughMedian(columns.Length, Misfit, otherwise: 0));
        }

        return new Outlyingness([.. Outlyingness.Of(heights).Scores.Zip(Outlyingness.Of(misfits).Scores, Math.Max)]);
    }

    /// <summary>
    /// The centred squares are -2 times the scalar products, so a real axis has a negative eigenvalue. One that is
    /// smaller than an imaginary axis is noise (Sibson, 1979).
    /// </summary>
    private static DominantAxes AxesOfSpace(CentredRows centred, int maxRank)
    {
        DominantAxes axes = DominantAxes.None.Refined(centred.OfColumns, maxRank + DominantAxes.Spare, products: 3);
        int real = axes.Values.Take(maxRank).TakeWhile(eigenvalue => eigenvalue < 0).Count();
        return axes.Leading(real).Where(IsShared);
    }

    private static bool IsShared(double[] axis) =>
        Statistics.Quantile(Array.ConvertAll(axis, score => score * score), 0.5) * axis.Length > MinSharing;
}
