using System.Buffers.Binary;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;

namespace TriangleMds.IO;

/// <summary>Reads NumPy's .npy format, versions 1 to 3: numbers of any width, byte order and memory order.</summary>
internal static partial class NumPyArray
{
    private delegate double ItemReader(ReadOnlySpan<byte> item);

    public static bool Recognizes(ReadOnlySpan<byte> bytes) => bytes is [0x93, ..] && bytes[1..].StartsWith("NUMPY"u8);

    /// <summary>The rows of a table, or a vector as one row.</summary>
    public static List<Row> ReadRows(ReadOnlySpan<byte> bytes)
    {
        string header = ReadHeader(ref bytes);
        Match type = ItemType().Match(header);
        ItemReader read = ReaderFor(type.Groups["kind"].Value);
        int size = type.Groups["kind"].Value[1] - '0';
        (int rows, int columns) = ReadShape(header, size, bytes.Length);
        bool byColumn = FortranOrder().IsMatch(header);
        bool swap = type.Groups["order"].Value == (BitConverter.IsLittleEndian ? ">" : "<");

        List<Row> table = new(rows);
        Span<byte> item = stackalloc byte[size];
        for (int i = 0; i < rows; i++)
        {
            double[] values = new double[columns];
            for (int j = 0; j < columns; j++)
            {
                bytes.Slice((byColumn ? (j * rows) + i : (i * columns) + j) * size, size).CopyTo(item);
                if (swap)
                {
                    item.Reverse();
                }

                values[j] = read(item);
            }

            table.Add(new SheetRow(i + 1, values, null));
        }

        return table;
    }

    private static string ReadHeader(ref ReadOnlySpan<byte> bytes)
    {
        // Six bytes of magic, two of version, then the header's length: two bytes in version 1, and four since.
        (int start, long length) = bytes switch
        {
            [_, _, _, _, _, _, 1, _, _, _, ..] => (10, BinaryPrimitives.ReadUInt16LittleEndian(bytes[8..])),
            [_, _, _, _, _, _, 2 or 3, _, _, _, _, _, ..] => (12, BinaryPrimitives.ReadUInt32LittleEndian(bytes[8..])),
            _ => (0, long.MaxValue),
        };
        if (length > bytes.Length - start)
        {
            throw new DataFileException("The header of this NumPy file is cut short, or of an unknown version.");
        }

        string header = Encoding.UTF8.GetString(bytes.Slice(start, (int)length));
        bytes = bytes[(start + (int)length)..];
        return header;
    }

    private static (int Rows, int Columns) ReadShape(string header, int itemSize, int bytesHeld)
    {
        Match shape = Shape().Match(header);
        double[] sizes = [.. shape.Groups["size"].Captures.Select(size => double.Parse(size.Value, CultureInfo.InvariantCulture))];
        if (sizes.Length is not (1 or 2) || sizes.Contains(0))
        {
            throw new DataFileException($"The array must be a table or a vector, and not empty; its shape is {(shape.Success ? shape.Groups["all"].Value : "not given")}.");
        }

        double needed = sizes.Aggregate((double)itemSize, (product, size) => product * size);
        return needed == bytesHeld
            ? (sizes.Length == 1 ? 1 : (int)sizes[0], (int)sizes[^1])
            : throw new DataFileException(Invariant($"The header claims the shape {shape.Groups["all"].Value}, which takes {needed:N0} bytes, and the file holds {bytesHeld:N0}."));
    }

    private static ItemReader ReaderFor(string kind) => kind switch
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
        _ => throw new DataFileException("The array does not hold plain real numbers. Save it with numpy.save(path, array.astype(float))."),
    };

    [GeneratedRegex(@"'descr'\s*:\s*'(?<order>[<>|=]?)(?<kind>\w+)'")]
    private static partial Regex ItemType();

    [GeneratedRegex(@"'fortran_order'\s*:\s*True")]
    private static partial Regex FortranOrder();

    [GeneratedRegex(@"'shape'\s*:\s*(?<all>\((?>\s*(?<size>[0-9]+)L?\s*,?)*\s*\))")]
    private static partial Regex Shape();
}
