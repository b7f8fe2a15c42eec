using System.IO.MemoryMappedFiles;

namespace TriangleMds.IO;

/// <summary>
/// The one way in for every reader: checks the options, loads and unpacks the bytes, and puts the path into any fault.
/// </summary>
internal static class Source
{
    private const int FirstBufferSize = 1 << 16;

    public static T Read<T>(string path, ReadOptions? options, Func<ReadOnlyMemory<byte>, ReadOptions, T> parse)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);

        // Excel keeps a file open for writing while it shows it.
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        try
        {
            return Read(stream, options, parse);
        }
        catch (DataFileException fault)
        {
            fault.Path = path;
            throw;
        }
    }

    public static T Read<T>(Stream stream, ReadOptions? options, Func<ReadOnlyMemory<byte>, ReadOptions, T> parse)
    {
        ArgumentNullException.ThrowIfNull(stream);
        options ??= new ReadOptions();
        options.Validate();
        using MappedBytes? mapped = stream is MemoryMappedViewStream { CanRead: true } view
            ? new MappedBytes(view, BytesLeft(view))
            : null;
        return parse(Packing.Remove(mapped?.Memory ?? ReadAll(stream)), options);
    }

    private static ReadOnlyMemory<byte> ReadAll(Stream stream)
    {
        int expected = stream.CanSeek ? BytesLeft(stream) : 0;
        MemoryNeed.RequireForFile(expected);
        byte[] bytes = GC.AllocateUninitializedArray<byte>(expected);
        int length = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);

        // A pipe has no length, and a log may have grown.
        while (length == bytes.Length && stream.ReadByte() is >= 0 and int next)
        {
            Array.Resize(
                ref bytes,
                Math.Max(RequireFits(length + 1L), (int)Math.Clamp(2L * length, FirstBufferSize, Array.MaxLength))
            );
            bytes[length++] = (byte)next;
            length += stream.ReadAtLeast(bytes.AsSpan(length), bytes.Length - length, throwOnEndOfStream: false);
        }

        return bytes.AsMemory(0, length);
    }

    private static int BytesLeft(Stream stream) => RequireFits(Math.Max(0, stream.Length - stream.Position));

    private static int RequireFits(long bytes) =>
        bytes <= Array.MaxLength
            ? (int)bytes
            : throw new DataFileException(
                Invariant($"The file has {bytes / 1e9:N2} GB, and 2 GB is the most that can be read. ")
                    + "A condensed .npy file of float32 is the smallest form."
            );
}
