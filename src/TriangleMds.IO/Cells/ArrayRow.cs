using System.Globalization;

namespace TriangleMds.IO;

/// <summary>A row of a NumPy or MATLAB array. It points into the file's bytes, so it is not held twice.</summary>
/// <param name="line">The row's number.</param>
/// <param name="bytes">The array from this row's first value on.</param>
/// <param name="count">The number of values.</param>
/// <param name="stride">The bytes from one value to the next.</param>
/// <param name="read">Reads the value at the start of some bytes.</param>
internal sealed class ArrayRow(int line, ReadOnlyMemory<byte> bytes, int count, int stride, ItemReader read) : Row(line)
{
    protected override int StoredCount => count;

    public override string TextAt(int position) =>
        position < count ? NumberAt(position).ToString(CultureInfo.InvariantCulture) : "";

    public override bool IsEmptyAt(int position) => position >= count;

    public override double PlainNumberAt(int position, char decimalMark) =>
        position < count && NumberAt(position) is double number && double.IsFinite(number) ? number : double.NaN;

    public override bool HasMarkAt(int position) => false;

    public override bool MayHaveMarkFrom(int position) => false;

    protected override void ReadStoredNumbers(int position, char decimalMark, Span<double> values)
    {
        ReadOnlySpan<byte> row = bytes.Span;
        for (int k = 0; k < values.Length; k++)
        {
            values[k] = read(row[((position + k) * stride)..]);
        }
    }

    private double NumberAt(int position) => read(bytes.Span[(position * stride)..]);
}
