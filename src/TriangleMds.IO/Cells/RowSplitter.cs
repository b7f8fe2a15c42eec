using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace TriangleMds.IO;

/// <summary>Splits UTF-8 text into rows and cells, with quotes as in RFC 4180 and any kind of line end.</summary>
/// <remarks>
/// Sep and Sylvan.Data.Csv stream decoded text forwards, split at one character. The layouts need every row at hand as
/// the file's own bytes, runs of spaces as one delimiter, and stray quotes in comments, so this would be needed beside
/// either.
/// </remarks>
internal sealed class RowSplitter(ReadOnlyMemory<byte> text, char delimiter, int firstLine = 1)
{
    /// <summary>The delimiter that stands for any run of spaces and tabs.</summary>
    public const char Spaces = ' ';

    /// <summary>The delimiter of a file with one cell a line.</summary>
    public const char None = '\n';

    private const byte Quote = (byte)'"';

    // Long rows go on the pinned heap, where the collector does not copy them from one generation to the next.
    private const int MinCellsPinned = 1000;

    private readonly List<int> _ends = [];
    private int _at;
    private int _line = firstLine;

    /// <summary>Splits one line on trial: an open quote is no fault.</summary>
    public static TextRow SplitLine(ReadOnlyMemory<byte> line, char delimiter, int number = 1) =>
        new RowSplitter(line, delimiter, number).Next(strict: false);

    /// <summary>Every row, blank ones included.</summary>
    /// <param name="strict">False where a quote ends with its line, and an open one is no fault.</param>
    public IEnumerable<TextRow> Rows(bool strict = true)
    {
        while (_at < text.Length)
        {
            yield return Next(strict);
        }
    }

    private TextRow Next(bool strict)
    {
        ReadOnlySpan<byte> bytes = text.Span;
        int start = _at;
        int line = _line;
        bool mayBeComment = bytes[_at..] is [(byte)'#', ..];
        _ends.Clear();
        int quoteOrEnd = -1;
        while (true)
        {
            if (delimiter != Spaces && quoteOrEnd < _at)
            {
                quoteOrEnd = bytes[_at..].IndexOfAny(Quote, (byte)'\r', (byte)'\n') is >= 0 and int ahead
                    ? _at + ahead
                    : bytes.Length;
                if (quoteOrEnd == bytes.Length || bytes[quoteOrEnd] != Quote)
                {
                    SplitUnquoted(bytes[start..quoteOrEnd], _at - start);
                    _at = quoteOrEnd;
                    break;
                }
            }

            SkipPadding(bytes);
            if (delimiter == Spaces && AtLineEnd(bytes))
            {
                break;
            }

            if (_at < bytes.Length && bytes[_at] == Quote)
            {
                SkipQuoted(bytes, strict && !mayBeComment);
            }

            _at += delimiter == Spaces ? LimitText.LengthBeforeNumber(bytes[_at..]) : 0;
            int length =
                delimiter == Spaces
                    ? bytes[_at..].IndexOfAny(" \t\r\n"u8)
                    : bytes[_at..].IndexOfAny((byte)delimiter, (byte)'\r', (byte)'\n');
            _at = length < 0 ? bytes.Length : _at + length;
            _ends.Add(_at - start);
            if (AtLineEnd(bytes))
            {
                break;
            }

            _at++;
        }

        int[] ends = GC.AllocateUninitializedArray<int>(_ends.Count, pinned: _ends.Count >= MinCellsPinned);
        _ends.CopyTo(ends);
        var row = new TextRow(line, text[start.._at], ends);
        _at += bytes[_at..].StartsWith("\r\n"u8) ? 2 : 1;
        _line++;
        return row;
    }

    /// <summary>
    /// Every delimiter from <paramref name="at"/> on ends a cell, so they are found a vector at a time.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SplitUnquoted(ReadOnlySpan<byte> line, int at)
    {
        Vector128<byte> marks = Vector128.Create((byte)delimiter);
        for (; at + Vector128<byte>.Count <= line.Length; at += Vector128<byte>.Count)
        {
            for (
                uint found = Vector128.Equals(Vector128.Create(line[at..]), marks).ExtractMostSignificantBits();
                found != 0;
                found &= found - 1
            )
            {
                _ends.Add(at + BitOperations.TrailingZeroCount(found));
            }
        }

        for (; at < line.Length; at++)
        {
            if (line[at] == delimiter)
            {
                _ends.Add(at);
            }
        }

        _ends.Add(line.Length);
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
        } while (end < bytes.Length && bytes[end] == Quote);

        ReadOnlySpan<byte> quoted = bytes[_at..end];
        _line += quoted.Count((byte)'\n') + quoted.Count((byte)'\r') - quoted.Count("\r\n"u8);
        _at = end;
    }
}
