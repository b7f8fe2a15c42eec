using TriangleMds.IO;

namespace TriangleMds.Tool;

/// <summary>Shorthands for the command's tables.</summary>
internal static class TableExtensions
{
    /// <summary>Points without labels are numbered from 0, as in the library's messages.</summary>
    public static string LabelOf(this DistanceMatrix distances, int point) =>
        distances.Labels?[point] ?? Invariant($"{point}");

    /// <summary>A measurement as a person writes it, with the sign of a limit.</summary>
    public static string Show(this Bound bound, double value) =>
        Invariant($"{bound switch { Bound.AtLeast => ">", Bound.AtMost => "<", _ => "" }}{value:G6}");

    public static void Row(this CsvWriter csv, ReadOnlySpan<string> labels, params ReadOnlySpan<double> values)
    {
        foreach (string label in labels)
        {
            csv.Label(label);
        }

        foreach (double value in values)
        {
            csv.Number(value);
        }

        csv.EndRow();
    }
}
