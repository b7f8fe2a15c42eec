using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using TriangleMds.Model;
using static System.FormattableString;

namespace TriangleMds.Results;

/// <summary>Takes a model to the bytes of its file and back, and words what is wrong with them.</summary>
internal static class ModelFile
{
    /// <summary>Room for about two million points in a plane. Reading takes several times as much memory.</summary>
    public const int MaxBytes = 512 << 20;

    private const int BytesPerRead = 1 << 16;

    // Labels stay readable in any script. Quotes and control characters are still escaped.
    private static readonly JsonWriterOptions Layout = new()
    {
        Indented = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private static string SizeLimit => Invariant($"the {MaxBytes >> 20} MB that a model may have");

    /// <exception cref="IOException">The file would be too large to load.</exception>
    public static ReadOnlyMemory<byte> ToBytes(ModelContent content)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(buffer, Layout))
        {
            ModelFormat.Write(writer, content);
        }

        buffer.Write("\n"u8);
        RequireRoom(buffer.WrittenCount);
        return buffer.WrittenMemory;
    }

    /// <inheritdoc cref="ToBytes"/>
    public static string ToText(ModelContent content) => Encoding.UTF8.GetString(ToBytes(content).Span);

    /// <exception cref="IOException">A file of this size would be too large to load.</exception>
    public static void RequireRoom(long bytes)
    {
        if (bytes > MaxBytes)
        {
            throw new IOException($"The model cannot be saved: it is larger than {SizeLimit}.");
        }
    }

    /// <param name="stream">Is read to its end.</param>
    /// <param name="source">What a message calls it.</param>
    /// <exception cref="InvalidDataException">It is damaged, too large or newer.</exception>
    public static ModelContent Read(Stream stream, string source)
    {
        try
        {
            using JsonDocument document = Parse(ReadAll(stream));
            return ModelFormat.Read(new JsonField(document.RootElement));
        }
        catch (JsonException fault)
        {
            throw new InvalidDataException($"Cannot load {source}. {fault.Message}", fault);
        }
    }

    private static ReadOnlyMemory<byte> ReadAll(Stream stream)
    {
        bool isTooLarge = stream.CanSeek && stream.Length - stream.Position > MaxBytes;
        var buffer = new ArrayBufferWriter<byte>();
        while (!isTooLarge && stream.Read(buffer.GetSpan(BytesPerRead)[..BytesPerRead]) is > 0 and int count)
        {
            isTooLarge = buffer.WrittenCount + count > MaxBytes;
            buffer.Advance(count);
        }

        return isTooLarge ? throw new JsonException($"It is larger than {SizeLimit}.") : buffer.WrittenMemory;
    }

    private static JsonDocument Parse(ReadOnlyMemory<byte> bytes)
    {
        // An editor may have added a byte order mark.
        ReadOnlySpan<byte> mark = Encoding.UTF8.Preamble;
        bytes = bytes.Span.StartsWith(mark) ? bytes[mark.Length..] : bytes;
        if (bytes.IsEmpty)
        {
            throw new JsonException("It is empty.");
        }

        try
        {
            return JsonDocument.Parse(bytes);
        }
        catch (JsonException fault)
        {
            throw new JsonException(
                "It is cut short, damaged or no saved model: the JSON breaks off at "
                    + Invariant($"line {fault.LineNumber + 1}, byte {fault.BytePositionInLine + 1}."),
                fault
            );
        }
    }
}
