using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;

namespace TriangleMds.IO;

/// <summary>Reads the real matrices of a level 5 MAT-file, which MATLAB's save writes as -v6 and -v7.</summary>
/// <remarks>
/// After the header, the file is a run of elements, each a type, a length and data. A matrix is itself such a run:
/// flags, sizes, name, values.
/// </remarks>
internal sealed class MatlabFile(bool isBigEndian)
{
    private const int HeaderLength = 128;
    private const int Level5 = 0x0100;
    private const int TagLength = 8;
    private const uint MatrixElement = 14;
    private const uint CompressedElement = 15;

    // The classes from double to uint64. Cells, structures, text and sparse matrices come before them.
    private const uint FirstNumericClass = 6;
    private const uint LastNumericClass = 15;
    private const uint ComplexFlag = 0x800;

    // By element type. Whole numbers are stored in the narrowest type that holds them, whatever the matrix's class.
    private static readonly string[] Kinds =
    [
        "",
        "i1",
        "u1",
        "i2",
        "u2",
        "i4",
        "u4",
        "f4",
        "",
        "f8",
        "",
        "",
        "i8",
        "u8",
    ];

    private readonly UnpackBudget _unpacked = new();
    private readonly UnpackBudget _cells = new();

    public static bool Recognizes(ReadOnlySpan<byte> bytes) =>
        bytes.Length >= HeaderLength
        && bytes[(HeaderLength - 4)..HeaderLength]
            is [0, 1 or 2, (byte)'I', (byte)'M']
                or [1 or 2, 0, (byte)'M', (byte)'I'];

    public static List<Sheet> Read(ReadOnlyMemory<byte> bytes)
    {
        bool isBigEndian = bytes.Span[HeaderLength - 1] == 'I';
        if (bytes.Span[HeaderLength - (isBigEndian ? 4 : 3)] << 8 != Level5)
        {
            throw new DataFileException(
                "This MATLAB file is of version 7.3, which cannot be read. Save it with save(path, 'D', '-v7')."
            );
        }

        List<Sheet> matrices = new MatlabFile(isBigEndian).ReadVariables(bytes[HeaderLength..]);
        return matrices.Count > 0
            ? matrices
            : throw new DataFileException(
                "This MATLAB file holds no full matrix of real numbers. "
                    + "Take it out of any structure, cell or table, and use full() if it is sparse."
            );
    }

    private static DataFileException Damaged(Exception? inner = null) =>
        new("This MATLAB file is cut short or damaged.", inner: inner);

    private List<Sheet> ReadVariables(ReadOnlyMemory<byte> rest)
    {
        List<Sheet> matrices = [];
        while (!rest.IsEmpty)
        {
            (uint type, ReadOnlyMemory<byte> data) = Next(ref rest);
            if (type == CompressedElement)
            {
                ReadOnlyMemory<byte> unpacked = Inflate(data.ToArray());
                (type, data) = Next(ref unpacked);
            }

            if (type == MatrixElement && !data.IsEmpty && ReadMatrix(data) is Sheet matrix)
            {
                matrices.Add(matrix);
            }
        }

        return matrices;
    }

    /// <summary>Null for any other kind of variable.</summary>
    private Sheet? ReadMatrix(ReadOnlyMemory<byte> rest)
    {
        uint flags = Word(Next(ref rest).Data, 0);
        if ((flags & 0xFF) is < FirstNumericClass or > LastNumericClass || (flags & ComplexFlag) != 0)
        {
            return null;
        }

        ReadOnlyMemory<byte> sizes = Next(ref rest).Data;
        string name = Encoding.UTF8.GetString(Next(ref rest).Data.Span);
        uint rows = Word(sizes, 0);
        uint columns = Word(sizes, 1);

        // A variable without a name holds MATLAB's own notes on objects.
        if (name.Length == 0 || sizes.Length > 2 * sizeof(uint) || rows == 0 || columns == 0)
        {
            return null;
        }

        (uint type, ReadOnlyMemory<byte> values) = Next(ref rest);
        var storage = new StoredNumbers(type < Kinds.Length ? Kinds[type] : "", isBigEndian, ByColumn: true);
        if (!storage.IsReal || (double)rows * columns * storage.ItemSize != values.Length)
        {
            throw Damaged();
        }

        _cells.SpendOnCells(rows, columns);
        return storage.ToSheet(name, values, (int)rows, (int)columns);
    }

    private (uint Type, ReadOnlyMemory<byte> Data) Next(ref ReadOnlyMemory<byte> rest)
    {
        // Up to four bytes of data may share the tag, with their length in the upper half of the type.
        uint first = Word(rest, 0);
        (uint type, int start, long length) =
            first >> 16 != 0 ? (first & 0xFFFF, sizeof(uint), first >> 16) : (first, TagLength, Word(rest, 1));
        if (length > rest.Length - start)
        {
            throw Damaged();
        }

        ReadOnlyMemory<byte> data = rest.Slice(start, (int)length);
        long end =
            type == CompressedElement ? start + length : (start + length + TagLength - 1) / TagLength * TagLength;
        rest = rest[(int)Math.Min(end, rest.Length)..];
        return (type, data);
    }

    private uint Word(ReadOnlyMemory<byte> bytes, int index)
    {
        if (bytes.Length < (index + 1) * sizeof(uint))
        {
            throw Damaged();
        }

        ReadOnlySpan<byte> word = bytes.Span[(index * sizeof(uint))..];
        return isBigEndian ? BinaryPrimitives.ReadUInt32BigEndian(word) : BinaryPrimitives.ReadUInt32LittleEndian(word);
    }

    private byte[] Inflate(byte[] packed)
    {
        try
        {
            return _unpacked.Unpack(() => new ZLibStream(new MemoryStream(packed), CompressionMode.Decompress));
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException)
        {
            throw Damaged(fault);
        }
    }
}
