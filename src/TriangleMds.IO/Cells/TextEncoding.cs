using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Unicode;

namespace TriangleMds.IO;

/// <summary>Brings text in any encoding to UTF-8.</summary>
internal static class TextEncoding
{
    // Enough text to see the zero bytes of UTF-16 or of a binary file.
    private const int BytesSampled = 1024;

    // UTF-32's mark begins with UTF-16's, so it comes first.
    private static readonly Encoding[] WithMarks =
    [
        Encoding.UTF8,
        Encoding.UTF32,
        new UTF32Encoding(true, true),
        Encoding.Unicode,
        Encoding.BigEndianUnicode,
    ];

    private static Encoding Western => field ??= CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>
    /// Bytes of an unknown code page are left as they are, for <see cref="Decode"/> to judge cell by cell.
    /// </summary>
    public static ReadOnlyMemory<byte> ToUtf8(ReadOnlyMemory<byte> bytes, ReadOptions options)
    {
        options.RefuseFor("a text file", nameof(options.Sheet));
        Encoding? marked = Array.Find(WithMarks, encoding => bytes.Span.StartsWith(encoding.Preamble));
        bytes = bytes[(marked?.Preamble.Length ?? 0)..];
        Encoding source = marked ?? options.Encoding ?? UnmarkedUtf16(bytes.Span) ?? Encoding.UTF8;
        if (source.CodePage != Encoding.UTF8.CodePage)
        {
            bytes = Encoding.Convert(source, Encoding.UTF8, bytes.ToArray());
        }

        if (bytes.Span[..Math.Min(bytes.Length, BytesSampled)].ContainsAnyInRange((byte)0, (byte)8))
        {
            throw new DataFileException(
                "This is not text, a workbook, or a NumPy or MATLAB file. "
                    + "If it is compressed other than by gzip or zip, unpack it first."
            );
        }

        if (!IsAscii(bytes.Span) && !Utf8.IsValid(bytes.Span))
        {
            options.Warn(
                "The text is not UTF-8 and was read as Windows-1252. If the labels look wrong, give the encoding."
            );
        }

        // Old DOS programs end a file with Ctrl-Z.
        return bytes.TrimEnd((byte)0x1A);
    }

    /// <summary>UTF-8 wherever it is valid, since a file that was edited on two systems mixes both.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        if (Utf8.IsValid(bytes))
        {
            return Encoding.UTF8.GetString(bytes);
        }

        var text = new StringBuilder();
        for (int length; !bytes.IsEmpty; bytes = bytes[length..])
        {
            text.Append(
                Rune.DecodeFromUtf8(bytes, out Rune letter, out length) == OperationStatus.Done
                    ? letter.ToString()
                    : Western.GetString(bytes[..length])
            );
        }

        return text.ToString();
    }

    /// <summary>Called once on a large file, Ascii.IsValid spends the whole call in unoptimized code.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool IsAscii(ReadOnlySpan<byte> bytes)
    {
        Vector<byte> bits = Vector<byte>.Zero;
        foreach (Vector<byte> block in MemoryMarshal.Cast<byte, Vector<byte>>(bytes))
        {
            bits |= block;
        }

        return Vector.LessThanAll(bits, new Vector<byte>(0x80))
            && Ascii.IsValid(bytes[^(bytes.Length % Vector<byte>.Count)..]);
    }

    /// <summary>Digits and delimiters are ASCII, so in UTF-16 most of every other byte is zero.</summary>
    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> bytes)
    {
        int pairs = Math.Min(bytes.Length, BytesSampled) / 2;
        int little = 0;
        int big = 0;
        for (int k = 0; k < pairs; k++)
        {
            little += bytes[2 * k] != 0 && bytes[(2 * k) + 1] == 0 ? 1 : 0;
            big += bytes[2 * k] == 0 && bytes[(2 * k) + 1] != 0 ? 1 : 0;
        }

        if (2 * little > pairs)
        {
            return Encoding.Unicode;
        }

        return 2 * big > pairs ? Encoding.BigEndianUnicode : null;
    }
}
