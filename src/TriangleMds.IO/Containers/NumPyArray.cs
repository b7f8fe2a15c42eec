using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace TriangleMds.IO;

/// <summary>Reads NumPy's .npy format, versions 1 to 3: numbers of any width, byte order and memory order.</summary>
internal static partial class NumPyArray
{
    public static bool Recognizes(ReadOnlySpan<byte> bytes) => bytes is [0x93, ..] && bytes[1..].StartsWith("NUMPY"u8);

    /// <summary>An array of an archive, which may be of a kind that cannot be read.</summary>
    public static Sheet ReadOrName(string name, byte[] file, UnpackBudget budget)
    {
        ReadOnlySpan<byte> bytes = file;
        string header = ReadHeader(ref bytes);
        StoredNumbers storage = StorageOf(header);
        return (storage.Kind, Shape().Match(header).Groups["size"].Captures.Count) switch
        {
            (['U' or 'S', ..], _) or ("O", 1) => Sheet.PassedOver(name, "text or objects", 0),
            _ when !storage.IsReal => Sheet.PassedOver(name, "not real numbers", bytes.Length),
            (_, > 2 and int axes) => Sheet.PassedOver(name, Invariant($"an array of {axes} dimensions"), bytes.Length),
            (_, int axes) when axes == 0 || bytes.IsEmpty => Sheet.PassedOver(name, "one value or none", 0),
            _ => Read(name, file, budget),
        };
    }

    /// <summary>A table, or a vector as one row. An array that came out of an archive has a budget.</summary>
    public static Sheet Read(string name, ReadOnlyMemory<byte> file, UnpackBudget? budget)
    {
        ReadOnlySpan<byte> bytes = file.Span;
        string header = ReadHeader(ref bytes);
        StoredNumbers storage = StorageOf(header);
        if (!storage.IsReal)
        {
            throw new DataFileException(
                "The array does not hold plain real numbers. Save it with numpy.save(path, array.astype(float))."
            );
        }

        (int rows, int columns) = ReadShape(header, storage.ItemSize, bytes.Length);
        budget?.SpendOnCells(rows, columns);
        return storage.ToSheet(name, file[^bytes.Length..], rows, columns);
    }

    private static StoredNumbers StorageOf(string header)
    {
        GroupCollection type = ItemType().Match(header).Groups;
        bool isBigEndian = type["order"].Value == ">" || (type["order"].Value != "<" && !BitConverter.IsLittleEndian);
        return new StoredNumbers(type["kind"].Value, isBigEndian, FortranOrder().IsMatch(header));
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
        double[] sizes =
        [
            .. shape.Groups["size"].Captures.Select(size => double.Parse(size.Value, CultureInfo.InvariantCulture)),
        ];
        if (sizes.Length is not (1 or 2) || sizes.Contains(0))
        {
            string shown = shape.Success ? shape.Groups["all"].Value : "not given";
            throw new DataFileException($"The array must be a table or a vector, and not empty; its shape is {shown}.");
        }

        double needed = sizes.Aggregate((double)itemSize, (product, size) => product * size);
        if (needed != bytesHeld)
        {
            throw new DataFileException(
                Invariant($"The header claims the shape {shape.Groups["all"].Value}, ")
                    + Invariant($"which takes {needed:N0} bytes, and the file holds {bytesHeld:N0}.")
            );
        }

        return (sizes.Length == 1 ? 1 : (int)sizes[0], (int)sizes[^1]);
    }

    [GeneratedRegex(@"'descr'\s*:\s*'(?<order>[<>|=]?)(?<kind>\w+)'")]
    private static partial Regex ItemType();

    [GeneratedRegex(@"'fortran_order'\s*:\s*True")]
    private static partial Regex FortranOrder();

    [GeneratedRegex(@"'shape'\s*:\s*(?<all>\((?>\s*(?<size>[0-9]+)L?\s*,?)*\s*\))")]
    private static partial Regex Shape();
}
