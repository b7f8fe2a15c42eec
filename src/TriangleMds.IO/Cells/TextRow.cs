using System.Runtime.CompilerServices;

namespace TriangleMds.IO;

/// <summary>
/// A line of delimited text. It points into the file's bytes, so a large matrix makes no string for each cell.
/// </summary>
/// <param name="line">The line's number.</param>
/// <param name="bytes">The line.</param>
/// <param name="ends">Where each cell ends; the next starts one byte later.</param>
internal sealed class TextRow(int line, ReadOnlyMemory<byte> bytes, int[] ends) : Row(line)
{
    public ReadOnlyMemory<byte> Bytes => bytes;

    protected override int StoredCount => ends.Length;

    public override string TextAt(int position)
    {
        string text = TextEncoding.Decode(Raw(position));
        return text is ['"', .., '"'] ? text[1..^1].Replace("\"\"", "\"", StringComparison.Ordinal) : text.Trim();
    }

    public override bool IsEmptyAt(int position) =>
        Raw(position) is [] or [(byte)'"', (byte)'"'] or [0xC2, 0xA0] or [0xA0];

    public override double PlainNumberAt(int position, char decimalMark) =>
        PlainNumber.Parse(Raw(position), decimalMark);

    public override bool HasMarkAt(int position) => Raw(position).ContainsAny((byte)'.', (byte)',');

    public override bool MayHaveMarkFrom(int position)
    {
        ReadOnlySpan<byte> rest = position < ends.Length ? bytes.Span[Start(position)..] : [];
        bool commasPartCells = ends.Length > 1 && bytes.Span[ends[0]] == ',';
        return rest.ContainsAny((byte)'.', commasPartCells ? (byte)'"' : (byte)',');
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void ReadStoredNumbers(int position, char decimalMark, Span<double> values)
    {
        ReadOnlySpan<byte> line = bytes.Span;
        ReadOnlySpan<int> cellEnds = ends.AsSpan(position, values.Length);
        for (int k = 0, start = Start(position); k < values.Length; start = cellEnds[k++] + 1)
        {
            values[k] = PlainNumber.Parse(line[start..cellEnds[k]], decimalMark);
        }
    }

    private int Start(int position) => position == 0 ? 0 : ends[position - 1] + 1;

    private ReadOnlySpan<byte> Raw(int position) =>
        position < ends.Length ? bytes.Span[Start(position)..ends[position]].Trim(" \t"u8) : [];
}
