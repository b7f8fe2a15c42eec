using System.Buffers;
using System.Globalization;

namespace TriangleMds.IO;

/// <summary>Writes CSV that is the same in every locale and on every system, and that reads back exactly.</summary>
/// <remarks>A CSV library quotes only for its own delimiter, and a spreadsheet may split at another.</remarks>
internal sealed class CsvWriter(TextWriter writer)
{
    // Every character that a reader might take for a delimiter, a quote or a comment.
    private static readonly SearchValues<char> Special = SearchValues.Create(",;|\t\r\n\"#`");

    private readonly List<string> _cells = [];

    public void Header(params IEnumerable<string> names)
    {
        _cells.AddRange(names.Select(Quoted));
        EndRow();
    }

    public void Label(string label) => _cells.Add(Quoted(label));

    /// <summary>With R's spellings, which pandas reads too. Null is an empty cell, and -0 + 0 is 0.</summary>
    public void Number(double? value) =>
        _cells.Add(
            value switch
            {
                null => "",
                double.NaN => "NA",
                double.PositiveInfinity => "Inf",
                double.NegativeInfinity => "-Inf",
                _ => (value.Value + 0.0).ToString(CultureInfo.InvariantCulture),
            }
        );

    public void EndRow()
    {
        writer.Write(string.Join(',', _cells) + '\n');
        _cells.Clear();
    }

    private static string Quoted(string label)
    {
        string text = FormulaGuard.Add(label);
        bool needsQuotes = text.Length == 0 || text.AsSpan().ContainsAny(Special) || text.Trim() != text;
        return needsQuotes ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }
}
