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

    // The classes of variables. Those from double to uint64 are numbers.
    private const uint CellClass = 1;
    private const uint TextClass = 4;
    private const uint SparseClass = 5;
    private const uint LastNumericClass = 15;
    private const uint OpaqueClass = 17;
    private const uint ComplexFlag = 0x800;

    // By element type. Whole numbers are stored in the narrowest type that holds them, whatever the matrix's class.
    private static readonly string[] Kinds = ",i1,u1,i2,u2,i4,u4,f4,,f8,,,i8,u8".Split(',');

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

        return new MatlabFile(isBigEndian).ReadVariables(bytes[HeaderLength..]);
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

    /// <summary>Null for a variable without a name, which holds MATLAB's own notes on objects.</summary>
    private Sheet? ReadMatrix(ReadOnlyMemory<byte> rest)
    {
        uint flags = Word(Next(ref rest).Data, 0);
        uint kind = flags & 0xFF;
        ReadOnlyMemory<byte> sizes = kind == OpaqueClass ? default : Next(ref rest).Data;
        string name = Encoding.UTF8.GetString(Next(ref rest).Data.Span);

        // The contents of an object lie elsewhere, so a table's size is unknown.
        (string What, int Bytes)? obstacle = kind switch
        {
            OpaqueClass when rest.Span.IndexOf("table"u8) >= 0 => ("a table", int.MaxValue),
            TextClass => ("text", 0),
            CellClass when StartsWithText(rest) => ("text", 0),
            SparseClass => ("a sparse matrix", rest.Length),
            < SparseClass or > LastNumericClass => (
                "a structure, cell or object",
                kind == OpaqueClass ? 0 : rest.Length
            ),
            _ when (flags & ComplexFlag) != 0 => ("complex numbers", rest.Length),
            _ when sizes.Length > 2 * sizeof(uint) => ("an array of more than 2 dimensions", rest.Length),
            _ => null,
        };
        if (name.Length == 0 || obstacle is not null)
        {
            return name.Length == 0 ? null : Sheet.PassedOver(name, obstacle!.Value.What, obstacle.Value.Bytes);
        }

        (uint rows, uint columns) = (Word(sizes, 0), Word(sizes, 1));
        if (rows == 0 || columns == 0)
        {
            return Sheet.PassedOver(name, "empty", 0);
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

    /// <summary>The first element's class follows its own tag and that of its flags.</summary>
    private bool StartsWithText(ReadOnlyMemory<byte> cells) =>
        cells.Length > 3 * TagLength && (Word(cells[(2 * TagLength)..], 0) & 0xFF) == TextClass;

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
