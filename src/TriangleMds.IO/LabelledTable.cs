using MathNet.Numerics.LinearAlgebra;

namespace TriangleMds.IO;

/// <summary>A table of numbers with one row for each point.</summary>
/// <remarks>Immutable and safe to share between threads.</remarks>
public sealed class LabelledTable
{
    internal LabelledTable(double[][] rows, IReadOnlyList<string>? labels, IReadOnlyList<string>? columnNames)
    {
        Rows = rows;
        Labels = labels is null ? null : [.. labels];
        ColumnNames = columnNames is null ? null : [.. columnNames];
    }

    /// <summary>The number of rows.</summary>
    public int RowCount => Rows.Length;

    /// <summary>The number of columns of values.</summary>
    public int ColumnCount => Rows[0].Length;

    /// <summary>One label for each row, or null if the file has none.</summary>
    public IReadOnlyList<string>? Labels { get; }

    /// <summary>One name for each column of values, or null if the file has none.</summary>
    public IReadOnlyList<string>? ColumnNames { get; }

    internal double[][] Rows { get; }

    /// <summary>A new matrix of the values.</summary>
    public Matrix<double> ToMatrix() => Matrix<double>.Build.DenseOfRowArrays(Rows);

    /// <summary>The point that each row stands for: by label, by index from 0 if the points have no labels, or by position if the rows have none.</summary>
    /// <param name="points">The distances whose points the rows name.</param>
    /// <exception cref="DataFileException">A label is unknown or repeated, or rows without labels are not one for each point.</exception>
    public IReadOnlyList<int> MatchRows(DistanceMatrix points)
    {
        ArgumentNullException.ThrowIfNull(points);
        return new PointLookup(points).FindAll(Labels, RowCount, "rows");
    }

    /// <summary>The rows as points of known position, matched as by <see cref="MatchRows"/>.</summary>
    /// <inheritdoc cref="MatchRows"/>
    public IReadOnlyList<Anchor> ToAnchors(DistanceMatrix points) => [.. MatchRows(points).Select((point, row) => new Anchor(point, Rows[row]))];

    /// <summary>The numbers of rows and columns.</summary>
    public override string ToString() => Invariant($"{RowCount:N0} rows of {ColumnCount:N0} values");
}
