using MathNet.Numerics.LinearAlgebra;
using TriangleMds.Distances;
using TriangleMds.Numerics;
using static System.FormattableString;

namespace TriangleMds;

public sealed partial class DistanceMatrix
{
    /// <summary>Reads a square table of distances.</summary>
    /// <remarks>
    /// NaN and +Infinity are missing pairs, and zero is a real distance. If one triangle is all zero or NaN,
    /// the other is mirrored. Values that differ between [i, j] and [j, i] are averaged.
    /// </remarks>
    /// <param name="distances">The N x N table.</param>
    /// <param name="labels">One name for each point, used in messages and results.</param>
    /// <exception cref="ArgumentException">
    /// The table is not square, holds a negative value or similarities, or is too large.
    /// </exception>
    public static DistanceMatrix FromSquare(double[,] distances, IReadOnlyList<string>? labels = null) =>
        SquareReader.Read(new SquareTable(distances), labels, new RunContext());

    /// <inheritdoc cref="FromSquare(double[,], IReadOnlyList{string})"/>
    public static DistanceMatrix FromSquare(double[][] distances, IReadOnlyList<string>? labels = null) =>
        SquareReader.Read(new SquareTable(distances), labels, new RunContext());

    /// <inheritdoc cref="FromSquare(double[,], IReadOnlyList{string})"/>
    public static DistanceMatrix FromSquare(Matrix<double> distances, IReadOnlyList<string>? labels = null) =>
        SquareReader.Read(new SquareTable(distances), labels, new RunContext());

    /// <summary>
    /// Reads the upper triangle row by row, (0,1), (0,2), ..., (1,2), ..., as SciPy's pdist and R's dist store it.
    /// </summary>
    /// <param name="distances">N (N - 1) / 2 values.</param>
    /// <param name="labels">One name for each point.</param>
    /// <exception cref="ArgumentException">The length fits no N, or a value is negative.</exception>
    public static DistanceMatrix FromCondensed(ReadOnlySpan<double> distances, IReadOnlyList<string>? labels = null)
    {
        int points = (int)((1 + Math.Sqrt(1 + (8.0 * distances.Length))) / 2);
        long pairs = (long)points * (points - 1) / 2;
        if (pairs != distances.Length)
        {
            throw new ArgumentException(
                Invariant($"{distances.Length} values are not a triangle: ")
                    + Invariant($"{points} points have {pairs} pairs, and {points + 1} have {pairs + points}."),
                nameof(distances)
            );
        }

        SizeLimits.RequireDense(points, SizeLimits.BytesToHoldPair, nameof(distances));
        return FromDenseValues(
            PairLayout.Dense(points),
            distances.ToArray(),
            new PointNames(labels, points),
            nameof(distances)
        );
    }

    /// <summary>
    /// Reads a list of measurements. Memory grows with the list, not with the square of the number of points.
    /// </summary>
    /// <remarks>
    /// A pair may come in either order and several times. Each different value is then judged on its own; equal values
    /// add up their weights.
    /// </remarks>
    /// <param name="pairs">The measurements.</param>
    /// <param name="labels">
    /// One name for each point. Without labels, the largest index sets the number of points.
    /// </param>
    /// <exception cref="ArgumentException">An index is out of range, or a distance or weight is negative.</exception>
    public static DistanceMatrix FromPairs(IEnumerable<MeasuredPair> pairs, IReadOnlyList<string>? labels = null) =>
        PairListReader.Read(pairs, labels, CancellationToken.None);

    /// <summary>
    /// Reads a table whose rows and columns are different points, such as tags by anchors or people by products.
    /// </summary>
    /// <remarks>
    /// The rows become the first points and the columns the rest. For a table with limits in it, use
    /// <see cref="FromPairs"/>.
    /// </remarks>
    /// <param name="distances">The distance of each row to each column, or NaN.</param>
    /// <param name="rowLabels">One name for each row.</param>
    /// <param name="columnLabels">One name for each column. Give both kinds of label, or neither.</param>
    /// <exception cref="ArgumentException">
    /// The table is empty, a value is negative, or the labels do not match the table.
    /// </exception>
    public static DistanceMatrix FromRectangle(
        double[,] distances,
        IReadOnlyList<string>? rowLabels = null,
        IReadOnlyList<string>? columnLabels = null
    )
    {
        ArgumentNullException.ThrowIfNull(distances);
        int rows = distances.GetLength(0);
        int columns = distances.GetLength(1);
        if (distances.Length == 0)
        {
            throw new ArgumentException(
                Invariant($"The table is {rows} x {columns}: it has no distances."),
                nameof(distances)
            );
        }

        bool hasLabels = rowLabels is not null || columnLabels is not null;
        bool labelsFit = rowLabels?.Count == rows && columnLabels?.Count == columns;
        if (hasLabels && !labelsFit)
        {
            throw new ArgumentException(
                Invariant($"The table is {rows} x {columns}, and there are {rowLabels?.Count ?? 0} ")
                    + Invariant($"row labels and {columnLabels?.Count ?? 0} column labels."),
                nameof(rowLabels)
            );
        }

        IEnumerable<MeasuredPair> cells = distances
            .Cast<double>()
            .Select((value, k) => new MeasuredPair(k / columns, rows + (k % columns), value));
        return PairListReader.Read(
            cells,
            rowLabels is null ? null : [.. rowLabels, .. columnLabels!],
            CancellationToken.None
        );
    }

    /// <summary>Measures every pair of rows in a table of points.</summary>
    /// <param name="points">One row of coordinates for each point.</param>
    /// <param name="metric">How to measure; Euclidean if null.</param>
    /// <param name="labels">One name for each point.</param>
    /// <exception cref="ArgumentException">
    /// The rows differ in length, a coordinate is not finite or does not suit the metric, or there are too many points.
    /// </exception>
    public static DistanceMatrix FromPoints(
        double[][] points,
        DistanceMetric? metric = null,
        IReadOnlyList<string>? labels = null
    )
    {
        ArgumentNullException.ThrowIfNull(points);
        var run = new RunContext();
        ReadOnlyMemory<double>[] rows = Array.ConvertAll(points, row => new ReadOnlyMemory<double>(row));
        return VectorSet.Of(rows, metric, labels, nameof(points), run).Table(run);
    }

    /// <inheritdoc cref="FromPoints(double[][], DistanceMetric, IReadOnlyList{string})"/>
    public static DistanceMatrix FromPoints(
        double[,] points,
        DistanceMetric? metric = null,
        IReadOnlyList<string>? labels = null
    )
    {
        ArgumentNullException.ThrowIfNull(points);
        return FromPoints(Matrix<double>.Build.DenseOfArray(points), metric, labels);
    }

    /// <inheritdoc cref="FromPoints(double[][], DistanceMetric, IReadOnlyList{string})"/>
    public static DistanceMatrix FromPoints(
        Matrix<double> points,
        DistanceMetric? metric = null,
        IReadOnlyList<string>? labels = null
    )
    {
        ArgumentNullException.ThrowIfNull(points);
        return FromPoints(points.ToRowArrays(), metric, labels);
    }

    /// <summary>Measures every pair of items with the caller's function, once each and on the calling thread.</summary>
    /// <typeparam name="T">Any kind of item.</typeparam>
    /// <param name="points">The items.</param>
    /// <param name="distance">The distance of two items, or NaN if it is unknown.</param>
    /// <param name="labels">One name for each point.</param>
    /// <exception cref="ArgumentException">A distance is negative, or there are no points or too many.</exception>
    public static DistanceMatrix FromPoints<T>(
        IReadOnlyList<T> points,
        Func<T, T, double> distance,
        IReadOnlyList<string>? labels = null
    )
    {
        ArgumentNullException.ThrowIfNull(points);
        ArgumentNullException.ThrowIfNull(distance);
        if (points.Count == 0)
        {
            throw new ArgumentException("There are no points.", nameof(points));
        }

        SizeLimits.RequireDense(points.Count, SizeLimits.BytesToHoldPair, nameof(points));
        var names = new PointNames(labels, points.Count);
        var layout = PairLayout.Dense(points.Count);
        double[] values = new double[layout.PairCount];
        for (int i = 0, pair = 0; i < points.Count; i++)
        {
            for (int j = i + 1; j < points.Count; j++)
            {
                values[pair++] = distance(points[i], points[j]);
            }
        }

        return FromDenseValues(layout, values, names, nameof(distance));
    }

    private static DistanceMatrix FromDenseValues(
        PairLayout layout,
        double[] values,
        PointNames names,
        string parameter
    ) => new(layout, values, null, names, CellRules.AcceptAll(layout, values, names, parameter));
}
