namespace TriangleMds.IO;

/// <summary>Splits UTF-8 text into rows and cells, with quotes as in RFC 4180 and any kind of line end.</summary>
internal sealed class RowSplitter(ReadOnlyMemory<byte> text, char delimiter, int firstLine = 1)
{
    /// <summary>The delimiter that stands for any run of spaces and tabs.</summary>
    public const char Spaces = ' ';

    /// <summary>The delimiter of a file with one cell a line.</summary>
    public const char None = '\n';

    private const byte Quote = (byte)'"';

    private readonly List<int> _ends = [];
    private int _at;
    private int _line = firstLine;

    /// <summary>Splits one line on trial: an open quote is no fault.</summary>
    public static TextRow SplitLine(ReadOnlyMemory<byte> line, char delimiter, int number = 1) => new RowSplitter(line, delimiter, number).Next(strict: false);

    /// <summary>Every row, blank ones included.</summary>
    public IEnumerable<TextRow> Rows()
    {
        while (_at < text.Length)
        {
            yield return Next(strict: true);
        }
    }

    private TextRow Next(bool strict)
    {
        ReadOnlySpan<byte> bytes = text.Span;
        (int start, int line) = (_at, _line);
        bool mayBeComment = bytes[_at..] is [(byte)'#', ..];
        _ends.Clear();
        while (true)
        {
            SkipPadding(bytes);
            if (delimiter == Spaces && AtLineEnd(bytes))
            {
                break;
            }

            if (_at < bytes.Length && bytes[_at] == Quote)
            {
                SkipQuoted(bytes, strict && !mayBeComment);
            }

            int length = delimiter == Spaces ? bytes[_at..].IndexOfAny(" \t\r\n"u8) : bytes[_at..].IndexOfAny((byte)delimiter, (byte)'\r', (byte)'\n');
            _at = length < 0 ? bytes.Length : _at + length;
            _ends.Add(_at - start);
            if (AtLineEnd(bytes))
            {
                break;
            }

            _at++;
        }

        var row = new TextRow(line, text[start.._at], [.. _ends]);
        _at += bytes[_at..].StartsWith("\r\n"u8) ? 2 : 1;
        _line++;
        return row;
    }

    private bool AtLineEnd(ReadOnlySpan<byte> bytes) => _at >= bytes.Length || bytes[_at] is (byte)'\r' or (byte)'\n';

    private void SkipPadding(ReadOnlySpan<byte> bytes)
    {
        while (_at < bytes.Length && (bytes[_at] == ' ' || (bytes[_at] == '\t' && delimiter != '\t')))
        {
            _at++;
        }
    }

    private void SkipQuoted(ReadOnlySpan<byte> bytes, bool mayCrossLines)
    {
        int end = _at;
        do
        {
            int length = bytes[(end + 1)..].IndexOf(Quote);
            if (length < 0 && mayCrossLines)
            {
                throw new DataFileException("A quote opens here and never closes.", null, _line, _ends.Count + 1);
            }

            if (length < 0 || (!mayCrossLines && bytes.Slice(end + 1, length).ContainsAny("\r\n"u8)))
            {
                return;
            }

            end += length + 2;
        }
        while (end < bytes.Length && bytes[end] == Quote);

        ReadOnlySpan<byte> quoted = bytes[_at..end];
        _line += quoted.Count((byte)'\n') + quoted.Count((byte)'\r') - quoted.Count("\r\n"u8);
        _at = end;
    }
}
