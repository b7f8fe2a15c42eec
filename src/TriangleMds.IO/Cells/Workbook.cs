using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using ExcelDataReader;

namespace TriangleMds.IO;

/// <summary>Reads one sheet of an Excel workbook.</summary>
internal static class Workbook
{
    // A sheet of notes may hold a date or a version; the smallest useful table holds three distances.
    private const int FewestNumbersInTable = 3;

    // ExcelDataReader asks for Windows-1252 by number, which .NET knows only after this.
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static bool Recognizes(ReadOnlySpan<byte> bytes) => bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static List<Row> ReadSheet(ReadOnlyMemory<byte> bytes, ReadOptions options, bool holdsNumbers)
    {
        List<Sheet> sheets = ReadAll(bytes);
        if (options.Sheet is string wanted)
        {
            return (sheets.Find(sheet => sheet.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase))
                ?? (int.TryParse(wanted, CultureInfo.InvariantCulture, out int number) ? sheets.ElementAtOrDefault(number - 1) : null)
                ?? throw new DataFileException($"There is no sheet {Cell.Quote(wanted)}; the workbook has {Names(sheets)}.", nameof(options.Sheet))).Rows;
        }

        List<Sheet> filled = sheets.FindAll(sheet => sheet.IsVisible && sheet.Rows.Count > 0);
        List<Sheet> tables = holdsNumbers && filled.Count > 1 ? filled.FindAll(HoldsTable) : filled;
        return tables.Count > 1
            ? throw new DataFileException($"Several sheets hold a table: {Names(tables)}. Choose one.", nameof(options.Sheet))
            : tables.FirstOrDefault()?.Rows ?? [];
    }

    private static string Names(List<Sheet> sheets) => string.Join(", ", sheets.Select(sheet => Cell.Quote(sheet.Name)));

    private static bool HoldsTable(Sheet sheet) => sheet.Rows.SelectMany(row => row.Cells).Where(cell => cell.IsNumber).Skip(FewestNumbersInTable - 1).Any();

    private static List<Sheet> ReadAll(ReadOnlyMemory<byte> bytes)
    {
        ArraySegment<byte> segment = MemoryMarshal.TryGetArray(bytes, out ArraySegment<byte> array) ? array : bytes.ToArray();
        try
        {
            using IExcelDataReader reader = ExcelReaderFactory.CreateReader(new MemoryStream(segment.Array!, segment.Offset, segment.Count));
            List<Sheet> sheets = [];
            do
            {
                sheets.Add(new Sheet(reader.Name ?? throw new InvalidDataException("It has no sheets."), reader.VisibleState == "visible", [.. Grid.WithoutBlanks(Rows(reader))]));
            }
            while (reader.NextResult());
            return sheets;
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            // A damaged archive surfaces as any of a dozen exception types.
            throw new DataFileException($"This is an archive, but not an Excel workbook that can be read: {fault.Message} Save it as .xlsx, .csv or .npy.", inner: fault);
        }
    }

    private static IEnumerable<Row> Rows(IExcelDataReader reader)
    {
        for (int line = 1; reader.Read(); line++)
        {
            // One formatted cell far to the right makes every row that wide.
            int width = reader.FieldCount;
            while (width > 0 && reader.IsDBNull(width - 1))
            {
                width--;
            }

            double[] numbers = new double[width];
            string?[]? texts = null;
            for (int column = 0; column < width; column++)
            {
                object? value = reader.GetValue(column);
                numbers[column] = value switch { double number => number, int whole => whole, _ => double.NaN };
                if (double.IsNaN(numbers[column]))
                {
                    (texts ??= new string?[width])[column] = Text(value);
                }
            }

            yield return new SheetRow(line, numbers, texts);
        }
    }

    private static string Text(object? value) => value is DateTime date
        ? date.ToString(date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture)
        : Convert.ToString(value, CultureInfo.InvariantCulture)?.Trim() ?? "";

    private sealed record Sheet(string Name, bool IsVisible, List<Row> Rows);
}
