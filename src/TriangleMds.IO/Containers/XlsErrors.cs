using System.Buffers.Binary;
using OpenMcdf;

namespace TriangleMds.IO;

/// <summary>
/// Finds the cells of an .xls workbook that hold an error or a formula that was never calculated. ExcelDataReader gives
/// them as empty.
/// </summary>
/// <remarks>
/// The workbook is a run of records, each a type, a length and data. Its opening part says where each sheet starts. A
/// cell's record starts with its row, its column and its style.
/// </remarks>
internal static class XlsErrors
{
    private const int FormulaRecord = 0x06;
    private const int EndRecord = 0x0A;
    private const int PasswordRecord = 0x2F;
    private const int SheetRecord = 0x85;
    private const int BooleanOrErrorRecord = 0x205;
    private const int StartRecord = 0x809;

    private const int TagLength = 4;
    private const int ValueAt = 6;

    // A formula's result that is no number ends in 0xFFFF, and starts with one of these.
    private const byte ErrorResult = 2;
    private const byte BlankResult = 3;

    /// <summary>For each worksheet in turn, the text of such cells by their row and column from 0.</summary>
    public static List<Dictionary<(int Row, int Column), string>> Find(byte[] file)
    {
        byte[] book = ReadBook(file);
        Record[] opening = [.. Records(book, 0)];
        if (Array.Exists(opening, record => record.Type == PasswordRecord))
        {
            return [];
        }

        // After its place and its visibility, a sheet has its kind, which is 0 for a worksheet.
        return
        [
            .. opening
                .Where(record => record is { Type: SheetRecord, Data.Span: [_, _, _, _, _, 0, ..] })
                .Select(sheet => InSheet(book, BinaryPrimitives.ReadInt32LittleEndian(sheet.Data.Span))),
        ];
    }

    private static byte[] ReadBook(byte[] file)
    {
        using var root = RootStorage.Open(new MemoryStream(file));
        using CfbStream book = root.TryOpenStream("Workbook", out CfbStream? found) ? found : root.OpenStream("Book");
        byte[] bytes = new byte[Math.Min(book.Length, file.Length)];
        book.ReadExactly(bytes);
        return bytes;
    }

    private static Dictionary<(int Row, int Column), string> InSheet(byte[] book, int start)
    {
        Dictionary<(int, int), string> texts = [];
        List<(int, int)> blanks = [];
        int formulas = 0;
        foreach (
            Record cell in Records(book, start).Where(record => record.Type is FormulaRecord or BooleanOrErrorRecord)
        )
        {
            ReadOnlySpan<byte> data = cell.Data.Span;
            int row = BinaryPrimitives.ReadUInt16LittleEndian(data);
            int column = BinaryPrimitives.ReadUInt16LittleEndian(data[sizeof(ushort)..]);
            bool isFormula = cell.Type == FormulaRecord;
            formulas += isFormula ? 1 : 0;
            switch (data[ValueAt..])
            {
                case [ErrorResult, _, byte code, _, _, _, 0xFF, 0xFF, ..] when isFormula:
                    texts[(row, column)] = ErrorText(code);
                    break;
                case [BlankResult, _, _, _, _, _, 0xFF, 0xFF, ..] when isFormula:
                    blanks.Add((row, column));
                    break;
                case [byte code, 1, ..] when !isFormula:
                    texts[(row, column)] = ErrorText(code);
                    break;
            }
        }

        // xlwt stores a blank for every formula. Beside any other result, a blank is a true one.
        if (blanks.Count == formulas)
        {
            blanks.ForEach(place => texts[place] = UncalculatedFormulas.Mark);
        }

        return texts;
    }

    /// <summary>The records from a start to its end, without those of a chart that lies between.</summary>
    private static IEnumerable<Record> Records(byte[] book, int start)
    {
        int depth = 0;
        for (int at = start; at + TagLength <= book.Length; )
        {
            int type = BinaryPrimitives.ReadUInt16LittleEndian(book.AsSpan(at));
            int length = BinaryPrimitives.ReadUInt16LittleEndian(book.AsSpan(at + sizeof(ushort)));
            depth += type == StartRecord ? 1 : 0;
            depth -= type == EndRecord ? 1 : 0;
            if (depth <= 0)
            {
                yield break;
            }

            if (depth == 1)
            {
                yield return new Record(type, book.AsMemory(at + TagLength, length));
            }

            at += TagLength + length;
        }
    }

    private static string ErrorText(byte code) =>
        code switch
        {
            0x00 => "#NULL!",
            0x07 => "#DIV/0!",
            0x17 => "#REF!",
            0x1D => "#NAME?",
            0x24 => "#NUM!",
            0x2A => "#N/A",
            _ => "#VALUE!",
        };

    private readonly record struct Record(int Type, ReadOnlyMemory<byte> Data);
}
