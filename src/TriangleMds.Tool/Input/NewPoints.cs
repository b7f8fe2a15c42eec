using TriangleMds.IO;

namespace TriangleMds.Tool;

/// <summary>Points to place.</summary>
/// <param name="Labels">One for each.</param>
/// <param name="Rows">Under --points their coordinates, and else their distances to every point of the map.</param>
internal sealed record NewPoints(IReadOnlyList<string> Labels, double[][] Rows)
{
    /// <summary>Rows without labels are numbered on from the map's points.</summary>
    public static NewPoints Of(LabelledTable table, int pointsInMap) =>
        new(
            table.Labels ?? [.. Enumerable.Range(pointsInMap, table.RowCount).Select(point => Invariant($"{point}"))],
            table.Rows
        );

    /// <summary>Places the rows in turn. A refusal names the row.</summary>
    public IEnumerable<(string Label, Placement Placement)> Place(
        Func<double[], Placement> place,
        CancellationToken cancellation
    ) => Labels.Zip(Rows, (label, row) =>
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                return (label, place(row));
            }
            catch (ArgumentException refusal)
            {
                throw new UsageException($"Cannot place {Cell.Quote(label)}. {Messages.Explain(refusal)}");
            }
        });
}
