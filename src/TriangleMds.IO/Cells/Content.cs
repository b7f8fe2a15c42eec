namespace TriangleMds.IO;

/// <summary>The rest of a stream, which can be read again and again.</summary>
internal sealed class Content
{
    // Enough for the signature of any binary format.
    private const int StartLength = 128;

    private readonly Stream _stream;
    private readonly long _origin;
    private byte[]? _bytes;

    public Content(Stream stream)
    {
        _stream = stream.CanSeek ? stream : Copy(stream);
        _origin = _stream.Position;
        Length = RequireFits(Math.Max(0, _stream.Length - _origin));
        Start = new byte[Math.Min(Length, StartLength)];
        _stream.ReadExactly(Start);
    }

    public Content(byte[] bytes, int length)
        : this(new MemoryStream(bytes, 0, length)) => _bytes = length == bytes.Length ? bytes : null;

    public int Length { get; }

    public byte[] Start { get; }

    /// <summary>The stream, back at the first byte.</summary>
    public Stream Rewind()
    {
        _stream.Position = _origin;
        return _stream;
    }

    public byte[] ReadAllBytes()
    {
        if (_bytes is null)
        {
            MemoryNeed.RequireForFile(Length);
            _bytes = GC.AllocateUninitializedArray<byte>(Length);
            Rewind().ReadExactly(_bytes);
        }

        return _bytes;
    }

    /// <summary>A pipe can be read only once, and may never end.</summary>
    private static MemoryStream Copy(Stream pipe)
    {
        var copy = new MemoryStream();
        byte[] block = new byte[1 << 16];
        for (int count = pipe.Read(block); count > 0; count = pipe.Read(block))
        {
            RequireFits(copy.Length + count);
            copy.Write(block, 0, count);
        }

        copy.Position = 0;
        return copy;
    }

    private static int RequireFits(long bytes) =>
        bytes <= Array.MaxLength
            ? (int)bytes
            : throw new DataFileException(
                Invariant($"The file has {bytes / 1e9:N2} GB, and 2 GB is the most that can be read. ")
                    + "A condensed .npy file of float32 is the smallest form."
            );
}
