using System.Runtime.InteropServices;

namespace TriangleMds.IO;

/// <summary>How an array's numbers lie in memory.</summary>
/// <param name="Kind">NumPy's name for the type: f, i, u or b, then the number of bytes.</param>
/// <param name="IsBigEndian">Whether the most significant byte comes first.</param>
/// <param name="ByColumn">Whether the cells of a column follow each other.</param>
internal readonly record struct StoredNumbers(string Kind, bool IsBigEndian, bool ByColumn)
{
    private delegate double ItemReader(ReadOnlySpan<byte> item);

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

    public Sheet ToSheet(string name, ReadOnlySpan<byte> bytes, int rows, int columns)
    {
        ItemReader read = Reader!;
        int size = ItemSize;
        List<Row> table = new(rows);
        Span<byte> item = stackalloc byte[size];
        for (int i = 0; i < rows; i++)
        {
            double[] values = new double[columns];
            for (int j = 0; j < columns; j++)
            {
                bytes.Slice((ByColumn ? (j * rows) + i : (i * columns) + j) * size, size).CopyTo(item);
                if (IsBigEndian == BitConverter.IsLittleEndian)
                {
                    item.Reverse();
                }

                values[j] = read(item);
            }

            table.Add(new SheetRow(i + 1, values, null));
        }

        return new Sheet(name, table) { IsArray = true, IsHalfPrecision = Kind == "f2" };
    }
}
