using MathNet.Numerics.LinearAlgebra;

namespace TriangleMds.IO;

/// <summary>A table of numbers with one row for each point.</summary>
/// <remarks>Immutable and safe to share between threads.</remarks>
public sealed class LabelledTable
{
    private double[][]? _rows;

    internal LabelledTable(double[][] rows, IReadOnlyList<string>? labels, IReadOnlyList<string>? columnNames)
        : this(rows, singles: null, labels, columnNames) { }

    /// <summary>Takes the values either as doubles or as floats.</summary>
    internal LabelledTable(
        double[][]? rows,
        float[][]? singles,
        IReadOnlyList<string>? labels,
        IReadOnlyList<string>? columnNames
    )
    {
        _rows = rows;
        Singles = singles;
        Labels = labels is null ? null : [.. labels];
        ColumnNames = columnNames is null ? null : [.. columnNames];
    }

    /// <summary>The number of rows.</summary>
    public int RowCount => Singles?.Length ?? Rows.Length;

    /// <summary>The number of columns of values.</summary>
    public int ColumnCount => Singles?[0].Length ?? Rows[0].Length;

    /// <summary>One label for each row, or null if the file has none.</summary>
    public IReadOnlyList<string>? Labels { get; }

    /// <summary>One name for each column of values, or null if the file has none.</summary>
    public IReadOnlyList<string>? ColumnNames { get; }

    /// <summary>Floats are widened on first use. Threads that race here make equal rows.</summary>
    internal double[][] Rows =>
        _rows ??= Array.ConvertAll(Singles!, row => Array.ConvertAll(row, value => (double)value));

    /// <summary>The values, if the file held them as floats.</summary>
    internal float[][]? Singles { get; }

    /// <summary>The name of the column of labels, if it has one.</summary>
    internal string? LabelName { get; init; }

    /// <summary>Further columns that could label the rows, each with its name.</summary>
    internal IReadOnlyList<(string Name, string[] Labels)> OtherLabels { get; init; } = [];

    /// <summary>The listener that the table was read with.</summary>
    internal Action<string>? OnWarning { get; init; }

    /// <summary>A new matrix of the values.</summary>
    public Matrix<double> ToMatrix() => Matrix<double>.Build.DenseOfRowArrays(Rows);

    /// <summary>
    /// The point that each row stands for: by label, by index from 0 if the points have no labels, or by position if
    /// the rows have none.
    /// </summary>
    /// <param name="points">The distances whose points the rows name.</param>
    /// <exception cref="DataFileException">
    /// A label is unknown or repeated, or rows without labels are not one for each point.
    /// </exception>
    public IReadOnlyList<int> MatchRows(DistanceMatrix points)
    {
        ArgumentNullException.ThrowIfNull(points);
        return new PointLookup(points).FindAll(Labels, RowCount, "rows");
    }

    /// <summary>The rows as points of known position, matched as by <see cref="MatchRows"/>.</summary>
    /// <remarks>Where columns are named like x, y and z, those are the coordinates, and others are skipped.</remarks>
    /// <param name="points">The distances whose points the rows name.</param>
    /// <exception cref="DataFileException">
    /// A label is unknown or repeated, rows without labels are not one for each point, or the coordinates are degrees.
    /// </exception>
    public IReadOnlyList<Anchor> ToAnchors(DistanceMatrix points)
    {
        ArgumentNullException.ThrowIfNull(points);
        return PositionTable.Select(this, points).RowsAsAnchors(points);
    }

    /// <summary>
    /// The rows as points of known position, without those whose label is in no measurement, such as an anchor that
    /// nobody heard.
    /// </summary>
    /// <param name="points">The distances whose points the rows name.</param>
    /// <param name="onUnheard">Is told the label of each row that is left out.</param>
    /// <exception cref="DataFileException">
    /// No label is known, one is repeated, one is a point's misspelled, or the coordinates are degrees.
    /// </exception>
    public IReadOnlyList<Anchor> ToAnchors(DistanceMatrix points, Action<string> onUnheard)
    {
        ArgumentNullException.ThrowIfNull(points);
        ArgumentNullException.ThrowIfNull(onUnheard);
        return PositionTable.Select(this, points).WithoutUnheard(points, onUnheard).RowsAsAnchors(points);
    }

    /// <summary>The numbers of rows and columns.</summary>
    public override string ToString() => Invariant($"{RowCount:N0} rows of {ColumnCount:N0} values");

    private Anchor[] RowsAsAnchors(DistanceMatrix points)
    {
        DegreeSigns.RefuseByName(ColumnNames);
        Anchor[] anchors = [.. MatchRows(points).Select((point, row) => new Anchor(point, Rows[row]))];
        DegreeSigns.CheckValues(anchors, points, OnWarning);
        return anchors;
    }

    private LabelledTable WithoutUnheard(DistanceMatrix points, Action<string> onUnheard)
    {
        var lookup = new PointLookup(points);
        if (Labels is null || !Labels.Any(lookup.Contains))
        {
            return this;
        }

        // A misspelled anchor would silently become a point that is free to move.
        ILookup<string, string> others = (points.Labels ?? []).Except(Labels).ToLookup(IO.ColumnNames.Plain);
        foreach (string label in Labels.Where(label => !lookup.Contains(label)))
        {
            if (PointLookup.Misspelled(label, others[IO.ColumnNames.Plain(label)]) is DataFileException fault)
            {
                throw fault;
            }

            onUnheard(label);
        }

        int[] heard = [.. Enumerable.Range(0, RowCount).Where(row => lookup.Contains(Labels[row]))];
        double[][] rows = Array.ConvertAll(heard, row => Rows[row]);
        return new LabelledTable(rows, Array.ConvertAll(heard, row => Labels[row]), ColumnNames)
        {
            OnWarning = OnWarning,
        };
    }
}
