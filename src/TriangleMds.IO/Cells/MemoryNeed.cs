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

    private const int LinesSampled = 8;

    private static long Available => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    public static void RequireForFile(long bytes) => Require(bytes, "Holding this file needs", "");

    /// <summary>Refuses a matrix that does not fit beside the given bytes of its file.</summary>
    public static void RequireForMatrix(int points, double fileBytes = 0) =>
        Require(
            fileBytes + (PairsOf(points) * BytesPerPairOfMatrix),
            Invariant($"Reading a matrix of {points:N0} points needs"),
            " A list of pairs needs memory only for those listed."
        );

    public static void RequireForArray(Grid array, int fileBytes)
    {
        int rows = array.Rows.Count;
        int columns = array.Rows[0].Count;
        if (Math.Min(rows, columns) == 1)
        {
            Announce(PointsOfCondensed((double)rows * columns), fileBytes, array.Options);
        }
        else if (rows == columns)
        {
            Announce(rows, fileBytes, array.Options);
        }
        else if (array.Options.Format != DistanceFormat.Rectangle && columns <= MaxListColumns)
        {
            RequireForRows(rows, BytesPerRowOfList, fileBytes);
        }
    }

    public static void RequireForText(TextFile text, ReadOptions options)
    {
        if (SurelyFits(text))
        {
            return;
        }

        Row[] sample = Sample(text, options);
        int lines = text.CountLines();

        // A lower triangle is widest at its end.
        bool grows = sample is [.., var a, var b, var c] && b.Count == a.Count + 1 && c.Count == b.Count + 1;
        int growth = grows ? lines - sample.Length : 0;
        int columns = growth + sample.Max(row => row.Count);
        double held = text.Bytes;
        if (columns > MaxListColumns && Math.Abs(lines - columns) <= MaxMargin)
        {
            int points = Math.Min(lines, growth + sample.Max(row => row.Cells.Count(cell => !cell.IsWord)));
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
                ? sample.TakeLast(2).Average(CountNumbers) * BytesPerValueOfRectangle
                : BytesPerRowOfList;
            RequireForRows(lines, bytesPerRow, held);
        }
    }

    /// <summary>Refuses an array of points whose copy does not fit beside the file.</summary>
    public static void RequireForPoints(Grid array, int fileBytes)
    {
        int bytesPerValue = array.FloatBits is null ? sizeof(double) : sizeof(float);
        RequireForRows(array.Rows.Count, BytesPerLine + ((double)array.Rows[0].Count * bytesPerValue), fileBytes);
    }

    /// <summary>The same for text, which also holds where each cell ends.</summary>
    public static void RequireForPoints(TextFile text, ReadOptions options)
    {
        if (SurelyFits(text))
        {
            return;
        }

        int columns = Sample(text, options).Max(row => row.Count);
        RequireForRows(text.CountLines(), (2 * BytesPerLine) + (columns * (sizeof(double) + sizeof(int))), text.Bytes);
    }

    /// <summary>No layout takes more for a byte of text, so most files need no count of their lines.</summary>
    private static bool SurelyFits(TextFile text) => (double)text.Bytes * BytesPerValueOfRectangle < Available;

    private static Row[] Sample(TextFile text, ReadOptions options)
    {
        char delimiter = options.Delimiter ?? DelimiterGuess.ForNumbers(text);
        return [.. DelimitedText.Rows(text.Open(), delimiter, strict: false).Take(LinesSampled)];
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

    private static int PointsOfCondensed(double pairs) => (int)((1 + Math.Sqrt(1 + (8 * pairs))) / 2);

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
