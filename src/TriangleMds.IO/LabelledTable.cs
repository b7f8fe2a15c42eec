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
    /// <inheritdoc cref="MatchRows"/>
    public IReadOnlyList<Anchor> ToAnchors(DistanceMatrix points) =>
        [.. MatchRows(points).Select((point, row) => new Anchor(point, Rows[row]))];

    /// <summary>
    /// The rows as points of known position, without those whose label is in no measurement, such as an anchor that
    /// nobody heard.
    /// </summary>
    /// <param name="points">The distances whose points the rows name.</param>
    /// <param name="onUnheard">Is told the label of each row that is left out.</param>
    /// <exception cref="DataFileException">
    /// No label is known, one is repeated, or one differs from a point's only in case or punctuation.
    /// </exception>
    public IReadOnlyList<Anchor> ToAnchors(DistanceMatrix points, Action<string> onUnheard)
    {
        ArgumentNullException.ThrowIfNull(points);
        ArgumentNullException.ThrowIfNull(onUnheard);
        var lookup = new PointLookup(points);
        if (Labels is null || !Labels.Any(lookup.Contains))
        {
            return ToAnchors(points);
        }

        // A misspelled anchor would silently become a point that is free to move.
        ILookup<string, string> others = (points.Labels ?? []).Except(Labels).ToLookup(IO.ColumnNames.Plain);
        foreach (string label in Labels.Where(label => !lookup.Contains(label)))
        {
            onUnheard(
                others[IO.ColumnNames.Plain(label)].FirstOrDefault() is string alike
                    ? throw new DataFileException(
                        $"{Cell.Quote(label)} is not one of the points, though {Cell.Quote(alike)} is. "
                            + "Spell them alike, or remove the row."
                    )
                    : label
            );
        }

        int[] heard = [.. Enumerable.Range(0, RowCount).Where(row => lookup.Contains(Labels[row]))];
        return new LabelledTable(
            [.. heard.Select(row => Rows[row])],
            [.. heard.Select(row => Labels[row])],
            ColumnNames
        ).ToAnchors(points);
    }

    /// <summary>The numbers of rows and columns.</summary>
    public override string ToString() => Invariant($"{RowCount:N0} rows of {ColumnCount:N0} values");
}
