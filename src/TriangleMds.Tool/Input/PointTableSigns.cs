using System.Text.RegularExpressions;
using TriangleMds.IO;

namespace TriangleMds.Tool;

/// <summary>Warns of a table of points that reads well, and may not give the map that was meant.</summary>
internal static partial class PointTableSigns
{
    public static void WarnOfDegrees(LabelledTable table, ReadOptions options)
    {
        if (table.ColumnNames?.Where(AxisColumns.IsInDegrees).ToArray() is [_, ..] angles)
        {
            options.Warn($"The columns {ColumnNames.List(angles)} hold degrees, and were read as lengths in a plane.");
        }
    }

    /// <summary>QIIME, BIOM and DESeq2 write a row for each taxon or gene, and a column for each sample.</summary>
    public static void WarnOfSamplesInColumns(LabelledTable table, ReadOptions options)
    {
        bool isNamedSo = FeatureHeading().IsMatch(ColumnNames.Plain(table.LabelName ?? ""));
        if (table.Labels is { } labels && (isNamedSo || labels.All(FeatureLabel().IsMatch)))
        {
            options.Warn(
                $"The rows, such as {Cell.Quote(labels[0])}, look like taxa or genes, and were mapped. "
                    + "To map the samples in the columns, use --transpose."
            );
        }
    }

    /// <summary>These metrics put such a sample as far as can be from every other, whatever the others hold.</summary>
    public static void WarnOfEmptySamples(LabelledTable table, DistanceMetric metric, ReadOptions options)
    {
        if (metric != DistanceMetric.BrayCurtis && metric != DistanceMetric.Jaccard)
        {
            return;
        }

        int[] empty = [.. Enumerable.Range(0, table.RowCount).Where(row => table.Rows[row].All(count => count == 0))];
        if (empty.Length > 0)
        {
            options.Warn(
                Invariant($"{empty.Length:N0} sample(s) have no counts, so their places on the map mean nothing: ")
                    + $"{ColumnNames.List(empty.Select(row => PointLookup.LabelOf(table.Labels, row)))}. Remove them."
            );
        }
    }

    [GeneratedRegex("^(z?otu|asv|feature|taxon|taxa|taxonomy|clade|gene)s?(id|name)?$")]
    private static partial Regex FeatureHeading();

    [GeneratedRegex("^((z?otu|asv)[-_. ]?[0-9]+|[kd]__.*)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex FeatureLabel();
}
