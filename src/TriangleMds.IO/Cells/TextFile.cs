using System.Text;

namespace TriangleMds.IO;

/// <summary>A file as text: UTF-8, or what its byte order mark or the caller says.</summary>
internal sealed class TextFile
{
    // Enough for any format's signature.
    private const int HeadLength = 4096;
    private const int BufferSize = 1 << 16;

    private readonly Content _file;
    private readonly Encoding _encoding;

    public TextFile(Content file, ReadOptions options)
    {
        options.RefuseFor("a text file", nameof(options.Sheet));
        _file = file;
        _encoding = EncodingOf(options, DecoderFallback.ExceptionFallback);
        using StreamReader reader = Open();
        char[] head = new char[Math.Min(HeadLength, file.Length)];
        Head = new string(head, 0, reader.ReadBlock(head)).ReplaceLineEndings("\n");
        if (Head.AsSpan().ContainsAnyInRange('\0', '\b'))
        {
            throw NotText();
        }
    }

    /// <summary>The start of the text, with a line feed for each line end.</summary>
    public string Head { get; }

    public int Bytes => _file.Length;

    /// <summary>Names the first line that cannot be decoded.</summary>
    public static DataFileException EncodingFault(Content file, ReadOptions options)
    {
        Encoding lenient = EncodingOf(options, new DecoderReplacementFallback("\uFFFD"));
        (int index, string? line) = LinesOf(Open(file, lenient))
            .Numbered()
            .FirstOrDefault(l => l.Item.Contains('\uFFFD'));
        return file.Start.AsSpan().ContainsAnyInRange((byte)0, (byte)8)
            ? NotText()
            : new DataFileException(
                $"The text is not {lenient.WebName.ToUpperInvariant()}: {Cell.Quote(line ?? "")}. "
                    + "Save it as UTF-8, or give its encoding, such as windows-1252.",
                nameof(options.Encoding),
                index + 1
            );
    }

    /// <summary>The reader's lines. It is disposed at the end.</summary>
    public static IEnumerable<string> LinesOf(TextReader reader)
    {
        using (reader)
        {
            while (reader.ReadLine() is string line)
            {
                yield return line;
            }
        }
    }

    /// <summary>Reads from the start. An earlier reader cannot go on afterwards.</summary>
    public StreamReader Open() => Open(_file, _encoding);

    public IEnumerable<string> Lines() => LinesOf(Open());

    /// <summary>Counts the line ends, without making a string of each line.</summary>
    public int CountLines()
    {
        using StreamReader reader = Open();
        char[] block = new char[BufferSize];
        (int feeds, int returns) = (0, 0);
        for (int length = reader.Read(block); length > 0; length = reader.Read(block))
        {
            feeds += block.AsSpan(0, length).Count('\n');
            returns += block.AsSpan(0, length).Count('\r');
        }

        return Math.Max(feeds, returns);
    }

    /// <summary>The whole text, with a line feed for each line end.</summary>
    public string ReadAll()
    {
        // The reader's pieces and the string, at two bytes a letter.
        MemoryNeed.RequireForFile(4L * Bytes);
        using StreamReader reader = Open();
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }

    private static StreamReader Open(Content file, Encoding encoding) =>
        new(file.Rewind(), encoding, detectEncodingFromByteOrderMarks: true, BufferSize, leaveOpen: true);

    private static Encoding EncodingOf(ReadOptions options, DecoderFallback fallback)
    {
        var encoding = (Encoding)(options.Encoding ?? Encoding.UTF8).Clone();
        encoding.DecoderFallback = fallback;
        return encoding;
    }

    private static DataFileException NotText() =>
        new(
            "This is not text, a workbook, or a NumPy or MATLAB file. "
                + "If it is compressed other than by gzip or zip, unpack it first. "
                + "If it is UTF-16 without a byte order mark, give its encoding, such as utf-16.",
            nameof(ReadOptions.Encoding)
        );
}
