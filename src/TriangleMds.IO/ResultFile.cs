using MathNet.Numerics.LinearAlgebra;

namespace TriangleMds.IO;

/// <summary>
/// Writes results as CSV: the same in every locale, with every digit, and with no label that a spreadsheet would run as
/// a formula.
/// </summary>
/// <remarks>
/// Points without labels are numbered from 0. A path gets UTF-8, and a failure leaves any earlier file at that path
/// whole.
/// </remarks>
public static class ResultFile
{
    /// <summary>Writes one row for each point, under the header label,x1,x2,...</summary>
    /// <param name="path">The file to create or replace.</param>
    /// <param name="coordinates">One row for each point.</param>
    /// <param name="labels">One label for each point.</param>
    /// <exception cref="ArgumentException">The numbers of labels and rows differ.</exception>
    public static void WriteCoordinates(
        string path,
        Matrix<double> coordinates,
        IReadOnlyList<string>? labels = null
    ) => AtomicFile.Write(path, writer => WriteCoordinates(writer, coordinates, labels));

    /// <inheritdoc cref="WriteCoordinates(string, Matrix{double}, IReadOnlyList{string})"/>
    /// <param name="writer">Is left open.</param>
    /// <param name="coordinates">One row for each point.</param>
    /// <param name="labels">One label for each point.</param>
    public static void WriteCoordinates(
        TextWriter writer,
        Matrix<double> coordinates,
        IReadOnlyList<string>? labels = null
    )
    {
        ArgumentNullException.ThrowIfNull(writer);
        ArgumentNullException.ThrowIfNull(coordinates);
        if (labels is not null && labels.Count != coordinates.RowCount)
        {
            throw new ArgumentException(
                Invariant($"There are {labels.Count} labels for {coordinates.RowCount} points."),
                nameof(labels)
            );
        }

        WriteTable(
            writer,
            coordinates.RowCount,
            labels,
            [.. Enumerable.Range(1, coordinates.ColumnCount).Select(axis => Invariant($"x{axis}"))],
            (i, j) => coordinates.At(i, j)
        );
    }

    /// <summary>
    /// Writes the rejected pairs, worst first, under the header from,to,measured,fitted,broken_triangles.
    /// </summary>
    /// <remarks>Where some measurements are limits, a last column, bound, says at_least, at_most or none.</remarks>
    /// <param name="path">The file to create or replace.</param>
    /// <param name="result">A finished fit.</param>
    public static void WriteOutliers(string path, TmdsResult result) =>
        AtomicFile.Write(path, writer => WriteOutliers(writer, result));

    /// <inheritdoc cref="WriteOutliers(string, TmdsResult)"/>
    /// <param name="writer">Is left open.</param>
    /// <param name="result">A finished fit.</param>
    public static void WriteOutliers(TextWriter writer, TmdsResult result)
    {
        ArgumentNullException.ThrowIfNull(writer);
        ArgumentNullException.ThrowIfNull(result);
        var csv = new CsvWriter(writer);
        bool hasLimits = result.Distances.Pairs.Any(pair => pair.Bound != Bound.None);
        string[] header = ["from", "to", "measured", "fitted", "broken_triangles"];
        csv.Header(hasLimits ? header.Append("bound") : header);
        foreach (Outlier pair in result.Outliers)
        {
            csv.Label(PointLookup.LabelOf(result.Distances.Labels, pair.I));
            csv.Label(PointLookup.LabelOf(result.Distances.Labels, pair.J));
            csv.Number(pair.Measured);
            csv.Number(pair.Fitted);
            csv.Number(pair.BrokenTriangles);
            if (hasLimits)
            {
                csv.Label(
                    pair.Bound switch
                    {
                        Bound.AtLeast => "at_least",
                        Bound.AtMost => "at_most",
                        _ => "none",
                    }
                );
            }

            csv.EndRow();
        }
    }

    /// <summary>
    /// Writes how far each point can be trusted, under the header
    /// label,stress,rejected_share,unreliable,radius95,bias,outlyingness. An infinite radius is Inf. A flattened
    /// view and a map with no consistent majority have no true positions to be near, and other radii are then empty.
    /// </summary>
    /// <param name="path">The file to create or replace.</param>
    /// <param name="result">A finished fit.</param>
    /// <param name="alignment">
    /// If the map was aligned, the radii are scaled as it was. The biases stay in the unit of the distances.
    /// </param>
    public static void WritePoints(string path, TmdsResult result, ProcrustesResult? alignment = null) =>
        AtomicFile.Write(path, writer => WritePoints(writer, result, alignment));

    /// <inheritdoc cref="WritePoints(string, TmdsResult, ProcrustesResult)"/>
    /// <param name="writer">Is left open.</param>
    /// <param name="result">A finished fit.</param>
    /// <param name="alignment">
    /// If the map was aligned, the radii are scaled as it was. The biases stay in the unit of the distances.
    /// </param>
    public static void WritePoints(TextWriter writer, TmdsResult result, ProcrustesResult? alignment = null)
    {
        ArgumentNullException.ThrowIfNull(writer);
        ArgumentNullException.ThrowIfNull(result);
        HashSet<int> unreliable = [.. result.UnreliablePoints];
        bool hasTruePositions = result.Reliability is Reliability.Consistent or Reliability.Unchecked;
        double? Radius(int i) =>
            hasTruePositions || unreliable.Contains(i) ? result.PointRadius95[i] * (alignment?.Scale ?? 1) : null;

        (string Name, Func<int, double?> Value)[] columns =
        [
            ("stress", i => result.PointStress[i]),
            ("rejected_share", i => result.PointRejectedShare[i]),
            ("unreliable", i => unreliable.Contains(i) ? 1 : 0),
            ("radius95", Radius),
            ("bias", i => result.PointBias[i]),
            ("outlyingness", i => result.PointOutlyingness[i]),
        ];
        WriteTable(
            writer,
            result.Distances.Count,
            result.Distances.Labels,
            [.. columns.Select(column => column.Name)],
            (i, j) => columns[j].Value(i)
        );
    }

    /// <summary>
    /// Writes a labelled square table, such as that of <see cref="TmdsResult.RepairedDistances"/>. A pair that is
    /// missing or has only a limit is NA.
    /// </summary>
    /// <param name="path">The file to create or replace.</param>
    /// <param name="distances">The distances. Their weights are not written.</param>
    public static void WriteDistances(string path, DistanceMatrix distances) =>
        AtomicFile.Write(path, writer => WriteDistances(writer, distances));

    /// <inheritdoc cref="WriteDistances(string, DistanceMatrix)"/>
    /// <param name="writer">Is left open.</param>
    /// <param name="distances">The distances. Their weights are not written.</param>
    public static void WriteDistances(TextWriter writer, DistanceMatrix distances)
    {
        ArgumentNullException.ThrowIfNull(writer);
        ArgumentNullException.ThrowIfNull(distances);
        string[] names =
        [
            .. Enumerable.Range(0, distances.Count).Select(point => PointLookup.LabelOf(distances.Labels, point)),
        ];
        WriteTable(writer, distances.Count, names, names, (i, j) => distances[i, j]);
    }

    private static void WriteTable(
        TextWriter writer,
        int rows,
        IReadOnlyList<string>? labels,
        string[] columns,
        Func<int, int, double?> value
    )
    {
        var csv = new CsvWriter(writer);
        csv.Header(["label", .. columns]);
        for (int i = 0; i < rows; i++)
        {
            csv.Label(PointLookup.LabelOf(labels, i));
            for (int j = 0; j < columns.Length; j++)
            {
                csv.Number(value(i, j));
            }

            csv.EndRow();
        }
    }
}
