using System.IO.Compression;
using System.IO.Hashing;

namespace TriangleMds.IO;

/// <summary>
/// A zip archive in memory, whose files are within the limit of size and are checked as they are read.
/// </summary>
internal sealed class Archive
{
    private readonly Dictionary<string, ZipArchiveEntry> _files = [];

    public Archive(Content file)
    {
        var budget = new UnpackBudget();
        foreach (ZipArchiveEntry entry in Guarded(() => new ZipArchive(new MemoryStream(file.ReadAllBytes())).Entries))
        {
            // No more than the declared length is ever read.
            budget.Spend((ulong)entry.Length);
            if (entry.Name.Length > 0 && !entry.FullName.StartsWith("__MACOSX/", StringComparison.Ordinal))
            {
                _files[entry.FullName.Replace('\\', '/')] = entry;
            }
        }

        Names = [.. _files.Keys];
    }

    public string[] Names { get; }

    public static bool Recognizes(ReadOnlySpan<byte> bytes) => bytes is [(byte)'P', (byte)'K', 3, 4, ..];

    public bool Has(string name) => _files.ContainsKey(name);

    public byte[] Read(string name) =>
        Guarded(() =>
        {
            ZipArchiveEntry entry = _files[name];
            using Stream stream = entry.Open();
            byte[] bytes = GC.AllocateUninitializedArray<byte>((int)entry.Length);
            stream.ReadExactly(bytes);

            // ZipArchive leaves the checksum to its caller.
            return Crc32.HashToUInt32(bytes) == entry.Crc32
                ? bytes
                : throw new InvalidDataException($"The checksum of {Cell.Quote(name)} is wrong.");
        });

    private static T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception fault)
            when (fault is InvalidDataException or IOException or NotSupportedException or ArgumentException)
        {
            throw new DataFileException(
                $"This workbook or zip archive is cut short or damaged: {fault.Message}",
                inner: fault
            );
        }
    }
}
