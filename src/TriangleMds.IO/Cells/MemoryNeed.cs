using System.Runtime.InteropServices;

namespace TriangleMds.IO;

/// <summary>Refuses a file that cannot fit in memory, from its shape and before its values are read.</summary>
internal static class MemoryNeed
{
    // The file's square of doubles and the matrix made from it are held at once: 16 and 8 bytes a pair, and one for the
    // collector. Text adds where each cell ends, of which some is free again by then.
    private const int BytesPerPairOfMatrix = 25;
    private const int MoreBytesPerPairOfText = 3;

    // From the smallest heaps in which such files were read.
    private const int BytesPerRowOfList = 320;
    private const int BytesPerValueOfRectangle = 155;

    // The objects of one line of text.
    private const int BytesPerLine = 110;

    // A square may have this many more rows than columns, or fewer: titles, a header, labels and a missing diagonal.
    private const int MaxMargin = 40;

    // A table with more columns is no list.
    private const int MaxListColumns = 40;

    private const int LinesSampled = 3;

    private static long Available => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    public static void RequireForFile(long bytes) => Require(bytes, "Holding this file needs", "");

    /// <summary>Refuses a matrix that does not fit beside the given bytes of its file.</summary>
    public static void RequireForMatrix(int points, double fileBytes = 0) =>
        Require(
            fileBytes + (PairsOf(points) * BytesPerPairOfMatrix),
            Invariant($"Reading a matrix of {points:N0} points needs"),
            " A list of pairs needs memory only for those listed."
        );

    public static void RequireForArray(Grid array, ReadOnlyMemory<byte> file)
    {
        int rows = array.Rows.Count;
        int columns = array.Rows[0].Count;
        if (Math.Min(rows, columns) == 1)
        {
            Announce(PointsOfCondensed((double)rows * columns), BytesHeld(file), array.Options);
        }
        else if (rows == columns)
        {
            Announce(rows, BytesHeld(file), array.Options);
        }
        else if (array.Options.Format != DistanceFormat.Rectangle && columns <= MaxListColumns)
        {
            RequireForRows(rows, BytesPerRowOfList, BytesHeld(file));
        }
    }

    public static void RequireForText(ReadOnlyMemory<byte> text, ReadOptions options)
    {
        // No layout takes more than this for a byte of text, so most files need no count of their lines.
        if ((double)text.Length * BytesPerValueOfRectangle < Available)
        {
            return;
        }

        int lines = Math.Max(text.Span.Count((byte)'\n'), text.Span.Count((byte)'\r'));
        TextRow[] sample = Sample(text, options.Delimiter ?? DelimiterGuess.ForNumbers(text));
        int columns = sample.Max(row => row.Count);
        double held = BytesHeld(text);
        if (columns > MaxListColumns && Math.Abs(lines - columns) <= MaxMargin)
        {
            int points = Math.Min(lines, sample.Max(row => row.Cells.Count(cell => !cell.IsWord)));
            Announce(points, held + (PairsOf(points) * MoreBytesPerPairOfText), options);
        }
        else if (columns < 3)
        {
            Announce(PointsOfCondensed(lines), held + ((double)lines * BytesPerLine), options);
        }
        else
        {
            bool isRectangle = columns > MaxListColumns || options is { Format: DistanceFormat.Rectangle, From: null };
            double bytesPerRow = isRectangle
                ? sample.Skip(1).Average(CountNumbers) * BytesPerValueOfRectangle
                : BytesPerRowOfList;
            RequireForRows(lines, bytesPerRow, held);
        }
    }

    private static void Announce(int points, double fileBytes, ReadOptions options)
    {
        options.OnMatrixSize?.Invoke(points);
        RequireForMatrix(points, fileBytes);
    }

    private static void RequireForRows(int rows, double bytesPerRow, double fileBytes) =>
        Require(fileBytes + (rows * bytesPerRow), Invariant($"Reading {rows:N0} rows needs about"), "");

    private static int CountNumbers(Row row) => row.Cells.Count(cell => cell.IsNumber);

    private static double PairsOf(int points) => (double)points * (points - 1) / 2;

    /// <summary>The first lines and the last, since a triangle is widest at one of its ends.</summary>
    private static TextRow[] Sample(ReadOnlyMemory<byte> text, char delimiter)
    {
        ReadOnlyMemory<byte> trimmed = text.TrimEnd("\r\n"u8);
        ReadOnlyMemory<byte> last = trimmed[(trimmed.Span.LastIndexOfAny("\r\n"u8) + 1)..];
        IEnumerable<TextRow> first = new RowSplitter(text, delimiter).Rows(strict: false).Take(LinesSampled);
        return [.. first, RowSplitter.SplitLine(last, delimiter)];
    }

    private static int PointsOfCondensed(double pairs) => (int)((1 + Math.Sqrt(1 + (8 * pairs))) / 2);

    /// <summary>A mapped file takes none of the process's own memory.</summary>
    private static int BytesHeld(ReadOnlyMemory<byte> file) => MemoryMarshal.TryGetArray(file, out _) ? file.Length : 0;

    private static void Require(double bytes, string subject, string advice)
    {
        if (bytes > Available)
        {
            throw new DataFileException(
                $"{subject} {Size(bytes)} of memory, and this process can use {Size(Available)}.{advice}"
            );
        }
    }

    private static string Size(double bytes) =>
        bytes < 1e9 ? Invariant($"{bytes / 1e6:N0} MB") : Invariant($"{bytes / 1e9:N2} GB");
}
