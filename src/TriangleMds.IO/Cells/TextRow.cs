using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using csFastFloat;

namespace TriangleMds.IO;

/// <summary>
/// A line of text and where each of its cells ends. It is held as UTF-8, so a large matrix takes little more memory
/// than its file, and no string for each cell.
/// </summary>
internal sealed class TextRow : Row
{
    // Long rows go on the pinned heap, where the collector does not copy them from one generation to the next.
    public const int MinCellsPinned = 1000;

    private readonly byte[] _bytes;
    private readonly int[] _ends;

    /// <param name="line">The line's number.</param>
    /// <param name="text">The line.</param>
    /// <param name="ends">Where each cell ends; the next starts one letter later. The row keeps the array.</param>
    public TextRow(int line, ReadOnlySpan<char> text, int[] ends)
        : base(line)
    {
        _bytes = GC.AllocateUninitializedArray<byte>(
            Encoding.UTF8.GetByteCount(text),
            pinned: ends.Length >= MinCellsPinned
        );
        _ends = ends;
        Encoding.UTF8.GetBytes(text, _bytes);
        for (int k = 0, letters = 0, bytes = 0; _bytes.Length != text.Length && k < ends.Length; k++)
        {
            bytes += Encoding.UTF8.GetByteCount(text[letters..ends[k]]);
            (letters, ends[k]) = (ends[k], bytes);
        }
    }

    /// <summary>The whole line.</summary>
    public string Text => Encoding.UTF8.GetString(_bytes);

    protected override int StoredCount => _ends.Length;

    /// <summary>Whether the line starts so, after any spaces.</summary>
    public bool StartsWith(ReadOnlySpan<byte> prefix) => _bytes.AsSpan().TrimStart((byte)' ').StartsWith(prefix);

    public bool IsQuotedAt(int position) => Raw(position) is [(byte)'"', .., (byte)'"'];

    public override string TextAt(int position)
    {
        string text = Encoding.UTF8.GetString(Raw(position));
        return IsQuotedAt(position) ? text[1..^1].Replace("\"\"", "\"", StringComparison.Ordinal) : text.Trim();
    }

    public override bool IsEmptyAt(int position) => Raw(position) is [] or [(byte)'"', (byte)'"'] or [0xC2, 0xA0];

    public override double PlainNumberAt(int position, char decimalMark) => ParsePlain(Raw(position), decimalMark);

    public override bool HasMarkAt(int position) => Raw(position).ContainsAny((byte)'.', (byte)',');

    public override bool MayHaveMarkFrom(int position)
    {
        ReadOnlySpan<byte> rest = position < _ends.Length ? _bytes.AsSpan(Start(position)) : [];
        bool commasPartCells = _ends.Length > 1 && _bytes[_ends[0]] == ',';
        return rest.ContainsAny((byte)'.', commasPartCells ? (byte)'"' : (byte)',');
    }

    // Not AggressiveOptimization: the parser is twice as fast once the runtime has profiled it here.
    public override void ReadPlainNumbers(int column, char decimalMark, Span<double> values)
    {
        for (int k = 0; k < values.Length; k++)
        {
            int position = PositionOf(column + k);
            values[k] = ParsePlain(_bytes.AsSpan(Start(position).._ends[position]), decimalMark);
        }
    }

    /// <summary>The bits that double.TryParse gives, which alone takes longer than all else in a large file.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double ParsePlain(ReadOnlySpan<byte> text, char decimalMark) =>
        text is [.., >= (byte)'0' and <= (byte)'9']
        && FastDoubleParser.TryParseDouble(text, out int read, out double value, NumberStyles.Float, (byte)decimalMark)
        && read == text.Length
        && double.IsFinite(value)
            ? value
            : double.NaN;

    private int Start(int position) => position == 0 ? 0 : _ends[position - 1] + 1;

    // Old DOS programs end a file with Ctrl-Z.
    private ReadOnlySpan<byte> Raw(int position) =>
        position < _ends.Length ? _bytes.AsSpan(Start(position).._ends[position]).Trim(" \t\u001A"u8) : [];
}
