using System.Runtime.InteropServices;

namespace TriangleMds.IO;

/// <summary>Reads the number at the start of some bytes.</summary>
internal delegate double ItemReader(ReadOnlySpan<byte> item);

/// <summary>How an array's numbers lie in memory.</summary>
/// <param name="Kind">NumPy's name for the type: f, i, u or b, then the number of bytes.</param>
/// <param name="IsBigEndian">Whether the most significant byte comes first.</param>
/// <param name="ByColumn">Whether the cells of a column follow each other.</param>
internal readonly record struct StoredNumbers(string Kind, bool IsBigEndian, bool ByColumn)
{
    public bool IsReal => Reader is not null;

    public int ItemSize => Kind[1] - '0';

    private ItemReader? Reader =>
        Kind switch
        {
            "f8" => item => MemoryMarshal.Read<double>(item),
            "f4" => item => MemoryMarshal.Read<float>(item),
            "f2" => item => (double)MemoryMarshal.Read<Half>(item),
            "i8" => item => MemoryMarshal.Read<long>(item),
            "i4" => item => MemoryMarshal.Read<int>(item),
            "i2" => item => MemoryMarshal.Read<short>(item),
            "i1" => item => (sbyte)item[0],
            "u8" => item => MemoryMarshal.Read<ulong>(item),
            "u4" => item => MemoryMarshal.Read<uint>(item),
            "u2" => item => MemoryMarshal.Read<ushort>(item),
            "u1" or "b1" => item => item[0],
            _ => null,
        };

    public Sheet ToSheet(string name, ReadOnlyMemory<byte> bytes, int rows, int columns)
    {
        ItemReader read = IsBigEndian == BitConverter.IsLittleEndian ? Reversing(Reader!, ItemSize) : Reader!;
        int rowStride = ByColumn ? ItemSize : columns * ItemSize;
        int columnStride = ByColumn ? rows * ItemSize : ItemSize;
        Row RowAt(int i) => new ArrayRow(i + 1, bytes[(i * rowStride)..], columns, columnStride, read);
        return new Sheet(name, [.. Enumerable.Range(0, rows).Select(RowAt)])
        {
            IsArray = true,
            FloatBits = Kind is "f2" or "f4" ? 8 * ItemSize : null,
        };
    }

    private static ItemReader Reversing(ItemReader read, int size) =>
        bytes =>
        {
            Span<byte> item = stackalloc byte[size];
            bytes[..size].CopyTo(item);
            item.Reverse();
            return read(item);
        };
}
