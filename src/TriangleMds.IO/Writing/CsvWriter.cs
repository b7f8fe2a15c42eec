using System.Buffers;
using System.Globalization;

namespace TriangleMds.IO;

/// <summary>Writes CSV that is the same in every locale and on every system, and that reads back exactly.</summary>
internal sealed class CsvWriter(TextWriter writer)
{
    // The longest round-trip form of a double has 24 characters.
    private const int LongestNumber = 32;

    // Every character that a reader might take for a delimiter, a quote or a comment.
    private static readonly SearchValues<char> Special = SearchValues.Create(",;|\t\r\n\"#`");

    private bool _isRowStarted;

    public void Header(params IEnumerable<string> names)
    {
        foreach (string name in names)
        {
            Label(name);
        }

        EndRow();
    }

    public void Label(string label)
    {
        string text = FormulaGuard.Add(label);
        bool needsQuotes =
            text.Length == 0 || text.AsSpan().ContainsAny(Special) || text.AsSpan().Trim().Length != text.Length;
        StartCell();
        writer.Write(needsQuotes ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text);
    }

    public void Number(double value)
    {
        Span<char> digits = stackalloc char[LongestNumber];

        // Adding zero turns -0 into 0.
        (value + 0.0).TryFormat(digits, out int length, provider: CultureInfo.InvariantCulture);
        StartCell();

        // R's spellings, which pandas reads too.
        writer.Write(
            value switch
            {
                double.NaN => "NA",
                double.PositiveInfinity => "Inf",
                double.NegativeInfinity => "-Inf",
                _ => digits[..length],
            }
        );
    }

    public void EndRow()
    {
        writer.Write('\n');
        _isRowStarted = false;
    }

    private void StartCell()
    {
        if (_isRowStarted)
        {
            writer.Write(',');
        }

        _isRowStarted = true;
    }
}
