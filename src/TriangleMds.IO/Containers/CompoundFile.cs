using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text;

namespace TriangleMds.IO;

/// <summary>Takes one stream out of a compound file, the container of an .xls workbook.</summary>
/// <remarks>
/// The file is a header and sectors. A table gives the sector that follows each, and a directory the first sector of
/// each stream. Short streams lie in small sectors within one long stream, with a table of their own.
/// </remarks>
internal sealed class CompoundFile
{
    // Places in the header.
    private const int SectorShiftAt = 30;
    private const int DirectoryAt = 48;
    private const int SmallTableAt = 60;
    private const int MoreTableSectorsAt = 68;
    private const int TableSectorsAt = 76;
    private const int HeaderLength = 512;

    // Places in an entry of the directory.
    private const int NameLength = 64;
    private const int FirstSectorAt = 116;
    private const int StreamLengthAt = 120;
    private const int EntryLength = 128;

    private const int SmallSectorLength = 64;
    private const int MinLongStream = 4096;

    private readonly ReadOnlyMemory<byte> _file;
    private readonly ReadOnlyMemory<byte> _sectors;
    private readonly int _sectorLength;
    private readonly int[] _table;

    public CompoundFile(ReadOnlyMemory<byte> file)
    {
        _file = file;
        _sectorLength = 1 << BinaryPrimitives.ReadUInt16LittleEndian(file.Span[SectorShiftAt..]);
        _sectors = file[_sectorLength..];
        _table = [.. TableSectors().SelectMany(sector => Numbers(Sector(_sectors, sector, _sectorLength)))];
    }

    /// <summary>The first stream with one of these names, or null.</summary>
    public byte[]? Read(params string[] names)
    {
        byte[][] entries = [.. LongStream(NumberAt(_file.Span, DirectoryAt)).Chunk(EntryLength)];
        static string NameOf(byte[] entry) => Encoding.Unicode.GetString(entry, 0, NameLength).Split('\0')[0];
        byte[]? found = names
            .Select(name => Array.Find(entries, entry => NameOf(entry) == name))
            .FirstOrDefault(entry => entry is not null);
        if (found is null)
        {
            return null;
        }

        int first = NumberAt(found, FirstSectorAt);
        if (NumberAt(found, StreamLengthAt) >= MinLongStream)
        {
            return LongStream(first);
        }

        byte[] smallSectors = LongStream(NumberAt(entries[0], FirstSectorAt));
        int[] smallTable = Numbers(LongStream(NumberAt(_file.Span, SmallTableAt)));
        return Chain(smallSectors, SmallSectorLength, smallTable, first);
    }

    private static int NumberAt(ReadOnlySpan<byte> bytes, int place) =>
        BinaryPrimitives.ReadInt32LittleEndian(bytes[place..]);

    private static int[] Numbers(ReadOnlySpan<byte> bytes)
    {
        int[] numbers = MemoryMarshal.Cast<byte, int>(bytes).ToArray();
        return BitConverter.IsLittleEndian ? numbers : Array.ConvertAll(numbers, BinaryPrimitives.ReverseEndianness);
    }

    /// <summary>The last sector of a file may be short.</summary>
    private static ReadOnlySpan<byte> Sector(ReadOnlyMemory<byte> sectors, int sector, int length)
    {
        ReadOnlySpan<byte> rest = sectors.Span[checked(sector * length)..];
        return rest[..Math.Min(length, rest.Length)];
    }

    /// <summary>A negative number ends a chain. One that is longer than the file has a loop.</summary>
    private static byte[] Chain(ReadOnlyMemory<byte> sectors, int sectorLength, int[] table, int first)
    {
        using var stream = new MemoryStream();
        for (int sector = first, count = 0; sector >= 0; sector = table[sector], count++)
        {
            RequireNoLoop(count, sectors.Length / sectorLength);
            stream.Write(Sector(sectors, sector, sectorLength));
        }

        return stream.ToArray();
    }

    private static void RequireNoLoop(int sectorsVisited, int sectorsInFile)
    {
        if (sectorsVisited > sectorsInFile)
        {
            throw new InvalidDataException("Its sectors form a loop.");
        }
    }

    private byte[] LongStream(int first) => Chain(_sectors, _sectorLength, _table, first);

    /// <summary>The header lists the table's first sectors. Each further list ends with the next one's place.</summary>
    private IEnumerable<int> TableSectors()
    {
        List<int> sectors = [.. Numbers(_file.Span[TableSectorsAt..HeaderLength])];
        int sectorsInFile = _sectors.Length / _sectorLength;
        for (int next = NumberAt(_file.Span, MoreTableSectorsAt), count = 0; next >= 0; count++)
        {
            RequireNoLoop(count, sectorsInFile);
            int[] list = Numbers(Sector(_sectors, next, _sectorLength));
            sectors.AddRange(list[..^1]);
            next = list[^1];
        }

        return sectors.TakeWhile(sector => sector >= 0).Take(sectorsInFile + 1);
    }
}
