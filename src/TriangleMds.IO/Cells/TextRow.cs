using System.Globalization;

namespace TriangleMds.IO;

/// <summary>A line of delimited text. It points into the file's bytes, so a large matrix makes no string for each cell.</summary>
/// <param name="line">The line's number.</param>
/// <param name="bytes">The line.</param>
/// <param name="ends">Where each cell ends; the next starts one byte later.</param>
internal sealed class TextRow(int line, ReadOnlyMemory<byte> bytes, int[] ends) : Row(line)
{
    private static readonly NumberFormatInfo DecimalComma = NumberFormatInfo.ReadOnly(new() { NumberDecimalSeparator = ",", NumberGroupSeparator = "." });

    public ReadOnlyMemory<byte> Bytes => bytes;

    protected override int StoredCount => ends.Length;

    public override string TextAt(int position)
    {
        string text = TextEncoding.Decode(Raw(position));
        return text is ['"', .., '"'] ? text[1..^1].Replace("\"\"", "\"", StringComparison.Ordinal) : text.Trim();
    }

    public override bool IsEmptyAt(int position) => Raw(position) is [] or [(byte)'"', (byte)'"'] or [0xC2, 0xA0] or [0xA0];

    public override bool TryPlainNumberAt(int position, char decimalMark, out double value) =>
        double.TryParse(Raw(position), NumberStyles.Float, decimalMark == ',' ? DecimalComma : NumberFormatInfo.InvariantInfo, out value)
        && double.IsFinite(value);

    public override bool HasMarkAt(int position) => Raw(position).ContainsAny((byte)'.', (byte)',');

    private ReadOnlySpan<byte> Raw(int position) =>
        position < ends.Length ? bytes.Span[(position == 0 ? 0 : ends[position - 1] + 1)..ends[position]].Trim(" \t"u8) : [];
}
