using System.IO.Compression;

namespace TriangleMds.IO;

/// <summary>
/// Takes a file out of its packing: gzip, a QIIME 2 artifact, or a zip archive that holds nothing else.
/// </summary>
internal static class Packing
{
    // A download may add one layer to a packed file. An archive can also be made to hold itself.
    private const int MaxLayers = 2;

    private static ReadOnlySpan<byte> EndMark => "\0end of the gzip data\0"u8;

    public static Content Remove(Content file)
    {
        for (int layer = 0; layer < MaxLayers; layer++)
        {
            if (file.Start is [0x1F, 0x8B, ..])
            {
                file = Gunzip(file.ReadAllBytes());
            }
            else if (Archive.Recognizes(file.Start) && OnlyTable(new Archive(file)) is byte[] table)
            {
                file = new Content(table, table.Length);
            }
        }

        return file;
    }

    /// <summary>
    /// GZipStream ends quietly where a file is cut short, so a last member is added, which only a whole file lets it
    /// reach.
    /// </summary>
    private static Content Gunzip(ReadOnlySpan<byte> bytes)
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
                ? new Content(content, content.Length - EndMark.Length)
                : throw new DataFileException(Damaged);
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException)
        {
            throw new DataFileException(Damaged, inner: fault);
        }
    }

    private static byte[]? OnlyTable(Archive archive)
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

        bool isFormat = NumPyArchive.Recognizes(archive) || OpenDocument.Recognizes(archive);
        return archive.Names is [string only] && !isFormat ? archive.Read(only) : null;
    }
}
