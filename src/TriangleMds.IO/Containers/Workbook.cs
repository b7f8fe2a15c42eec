using System.Globalization;
using System.Text;
using System.Xml;
using ExcelDataReader;

namespace TriangleMds.IO;

/// <summary>Reads the sheets of an Excel workbook.</summary>
internal static class Workbook
{
    // ExcelDataReader visits every cell up to the farthest one, empty or not. This many take about ten seconds.
    private const double MaxCellsVisited = 1e9;

    // ExcelDataReader asks for Windows-1252 by number, which .NET knows only after this.
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static bool IsOldFormat(ReadOnlySpan<byte> bytes) => bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static bool Recognizes(Archive archive) =>
        Array.Exists(archive.Names, name => name.StartsWith("xl/", StringComparison.OrdinalIgnoreCase));

    /// <param name="bytes">The file.</param>
    /// <param name="archive">Its parts, unless it has the old format.</param>
    public static List<Sheet> Read(byte[] bytes, Archive? archive)
    {
        try
        {
            // This comes first, since it refuses a damaged container without trusting the sizes in it.
            List<Dictionary<(int, int), string>> errors = archive is null
                ? XlsErrors.Find(bytes)
                : XlsxErrors.Find(archive);
            using IExcelDataReader reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
            var budget = new UnpackBudget();
            List<Sheet> sheets = [];
            do
            {
                string name = reader.Name ?? throw new InvalidDataException("It has no sheets.");
                List<Row> rows = Rows(reader, errors.ElementAtOrDefault(sheets.Count), budget);
                sheets.Add(new Sheet(name, rows) { IsHidden = reader.VisibleState != "visible" });
            } while (reader.NextResult());
            return sheets;
        }
        catch (XmlException fault)
        {
            throw SafeXml.Fault(fault);
        }
        catch (Exception fault) when (fault is not (OutOfMemoryException or DataFileException))
        {
            // A damaged archive surfaces as any of a dozen exception types.
            throw new DataFileException(
                "This is an archive, but not an Excel workbook that can be read: "
                    + $"{fault.Message} Save it as .xlsx, .csv or .npy.",
                inner: fault
            );
        }
    }

    private static List<Row> Rows(IExcelDataReader reader, Dictionary<(int, int), string>? errors, UnpackBudget budget)
    {
        if ((double)reader.RowCount * Math.Max(1, reader.FieldCount) > MaxCellsVisited)
        {
            throw new DataFileException(
                Invariant($"The sheet {Cell.Quote(reader.Name)} reaches to row {reader.RowCount:N0} and column ")
                    + Invariant($"{reader.FieldCount:N0}, which is too large. Copy the table to a new workbook.")
            );
        }

        ILookup<int, CellRange> merged = (reader.MergeCells ?? [])
            .Where(range => range.FromColumn == range.ToColumn)
            .ToLookup(range => range.FromRow + 1);
        var sheet = new SheetBuilder(budget);
        object?[] cells = new object?[reader.FieldCount];
        for (int line = 1; reader.Read(); line++)
        {
            for (int column = 0; column < cells.Length; column++)
            {
                cells[column] = errors?.GetValueOrDefault((line - 1, column)) ?? ToCell(reader.GetValue(column));
            }

            foreach (CellRange range in merged[line])
            {
                sheet.Merge(
                    range.FromColumn,
                    line,
                    range.ToRow - range.FromRow + 1,
                    cells.ElementAtOrDefault(range.FromColumn)
                );
            }

            sheet.Add(line, cells);
        }

        return sheet.Rows;
    }

    private static object? ToCell(object? value) =>
        value switch
        {
            null or double => value,
            int whole => (double)whole,
            DateTime date => date.ToString(
                date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-ddTHH:mm:ss.FFF",
                CultureInfo.InvariantCulture
            ),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture)?.Trim(),
        };
}
