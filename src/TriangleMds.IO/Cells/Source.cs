namespace TriangleMds.IO;

/// <summary>The one way in for every reader: checks the options, loads the bytes, and puts the path into any fault.</summary>
internal static class Source
{
    private const int BufferSize = 1 << 16;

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
        return parse(ReadAll(stream), options);
    }

    private static ReadOnlyMemory<byte> ReadAll(Stream stream)
    {
        using var copy = new MemoryStream(RequireFits(stream.CanSeek ? Math.Max(0, stream.Length - stream.Position) : 0));
        byte[] buffer = new byte[BufferSize];
        for (int count; (count = stream.Read(buffer)) > 0;)
        {
            RequireFits(copy.Length + count);
            copy.Write(buffer, 0, count);
        }

        return copy.GetBuffer().AsMemory(0, (int)copy.Length);
    }

    private static int RequireFits(long bytes) => bytes <= Array.MaxLength
        ? (int)bytes
        : throw new DataFileException("The file is larger than 2 GB, the most that can be read. A condensed .npy file of float32 is the smallest form.");
}
