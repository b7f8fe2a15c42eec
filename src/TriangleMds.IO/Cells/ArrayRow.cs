using System.Globalization;
using System.Runtime.CompilerServices;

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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double PlainNumberAt(int position, char decimalMark) =>
        position < count && NumberAt(position) is double number && double.IsFinite(number) ? number : double.NaN;

    public override bool HasMarkAt(int position) => false;

    public override bool MayHaveMarkFrom(int position) => false;

    private double NumberAt(int position) => read(bytes.Span[(position * stride)..]);
}
