using TriangleMds.Distances;
using TriangleMds.IO;

namespace TriangleMds.Tool;

/// <summary>The main file under --points.</summary>
/// <param name="Table">A row for each point.</param>
/// <param name="Metric">How they are measured.</param>
internal sealed record PointTable(LabelledTable Table, DistanceMetric Metric)
{
    /// <summary>The points with no pair measured, which is enough to match other files to them.</summary>
    public DistanceMatrix Unmeasured()
    {
        var noPairs = PairLayout.Sparse(new int[Table.RowCount + 1], [], CancellationToken.None);
        return new DistanceMatrix(noPairs, [], weights: null, new PointNames(Table.Labels, Table.RowCount), []);
    }

    public DistanceMatrix AllPairs() => DistanceMatrix.FromPoints(Table.Rows, Metric, Table.Labels);

    /// <summary>A new point's distance to each row.</summary>
    public double[] DistancesOf(double[] point) =>
        Array.ConvertAll(Table.Rows, other => DistanceMatrix.FromPoints([other, point], Metric)[0, 1]);

    public TmdsResult Embed(int dimensions, TmdsOptions options, Terminal terminal, CancellationToken cancellation) =>
        Table.Singles is { } singles
            ? Tmds.EmbedVectors(singles, dimensions, Metric, Table.Labels, options, terminal, cancellation)
            : Tmds.EmbedVectors(Table.Rows, dimensions, Metric, Table.Labels, options, terminal, cancellation);

    public bool HasColumnsOf(LabelledTable other) =>
        other.ColumnCount == Table.ColumnCount
        && (other.ColumnNames is not { } names || Table.ColumnNames?.SequenceEqual(names) != false);
}
