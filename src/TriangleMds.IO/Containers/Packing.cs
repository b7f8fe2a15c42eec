using System.IO.Compression;
using System.Runtime.InteropServices;

namespace TriangleMds.IO;

/// <summary>
/// Takes a file out of its packing: gzip, a QIIME 2 artifact, or a zip archive that holds nothing else.
/// </summary>
internal static class Packing
{
    // A download may add one layer to a packed file. An archive can also be made to hold itself.
    private const int MaxLayers = 2;

    private static ReadOnlySpan<byte> EndMark => "\0end of the gzip data\0"u8;

    public static ReadOnlyMemory<byte> Remove(ReadOnlyMemory<byte> bytes)
    {
        for (int layer = 0; layer < MaxLayers; layer++)
        {
            if (bytes.Span is [0x1F, 0x8B, ..])
            {
                bytes = Gunzip(bytes.Span);
            }
            else if (Archive.Recognizes(bytes.Span))
            {
                bytes = OnlyTable(new Archive(bytes)) ?? bytes;
            }
        }

        return bytes;
    }

    public static MemoryStream AsStream(this ReadOnlyMemory<byte> bytes)
    {
        ArraySegment<byte> segment = MemoryMarshal.TryGetArray(bytes, out ArraySegment<byte> array)
            ? array
            : bytes.ToArray();
        return new MemoryStream(segment.Array!, segment.Offset, segment.Count, writable: false);
    }

    /// <summary>
    /// GZipStream ends quietly where a file is cut short, so a last member is added, which only a whole file lets it
    /// reach.
    /// </summary>
    private static ReadOnlyMemory<byte> Gunzip(ReadOnlySpan<byte> bytes)
    {
        const string Damaged = "This gzip file is cut short or damaged, and cannot be unpacked.";
        using var lastMember = new MemoryStream();
        using (var packer = new GZipStream(lastMember, CompressionLevel.Fastest))
        {
            packer.Write(EndMark);
        }

        byte[] packed = [.. bytes, .. lastMember.ToArray()];
        try
        {
            byte[] content = new UnpackBudget().Unpack(() =>
                new GZipStream(new MemoryStream(packed), CompressionMode.Decompress)
            );
            return content.AsSpan().EndsWith(EndMark)
                ? content.AsMemory(..^EndMark.Length)
                : throw new DataFileException(Damaged);
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException)
        {
            throw new DataFileException(Damaged, inner: fault);
        }
    }

    private static ReadOnlyMemory<byte>? OnlyTable(Archive archive)
    {
        // An artifact is one folder, named by its identifier, that holds VERSION, metadata.yaml and data.
        if (archive.Names.FirstOrDefault(name => name.Split('/') is [_, "metadata.yaml"]) is string metadata)
        {
            string table = metadata.Split('/')[0] + "/data/distance-matrix.tsv";
            return archive.Has(table)
                ? archive.Read(table)
                : throw new DataFileException(
                    "This QIIME 2 artifact is not a DistanceMatrix: it has no data/distance-matrix.tsv."
                );
        }

        if (archive.Names is [string only] && !NumPyArchive.Recognizes(archive) && !OpenDocument.Recognizes(archive))
        {
            return archive.Read(only);
        }

        return null;
    }
}
