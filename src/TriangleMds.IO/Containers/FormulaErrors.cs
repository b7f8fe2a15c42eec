using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;

namespace TriangleMds.IO;

/// <summary>
/// ExcelDataReader gives an empty cell for a formula that failed or was never calculated. This marks such cells as text
/// first.
/// </summary>
internal static partial class FormulaErrors
{
    /// <summary>The workbook with those cells changed, or null if it has none.</summary>
    public static ReadOnlyMemory<byte>? AsText(Archive workbook)
    {
        Dictionary<string, byte[]> parts = workbook.Names.ToDictionary(name => name, workbook.Read);
        bool announcesUncalculated =
            parts.TryGetValue("xl/workbook.xml", out byte[]? main)
            && UncalculatedFormulas.AreAnnounced(Encoding.UTF8.GetString(main));
        bool isChanged = false;
        foreach (
            string name in workbook.Names.Where(name => Path.GetExtension(name).ToUpperInvariant() is ".XML" or ".RELS")
        )
        {
            RequireNoDtd(parts[name]);
            if (Mark(parts[name], announcesUncalculated) is byte[] marked)
            {
                parts[name] = marked;
                isChanged = true;
            }
        }

        if (!isChanged)
        {
            return null;
        }

        using var copy = new MemoryStream();
        using (var zip = new ZipArchive(copy, ZipArchiveMode.Create))
        {
            foreach ((string name, byte[] bytes) in parts)
            {
                using Stream entry = zip.CreateEntry(name, CompressionLevel.NoCompression).Open();
                entry.Write(bytes);
            }
        }

        return copy.ToArray();
    }

    private static void RequireNoDtd(byte[] part)
    {
        try
        {
            using XmlReader reader = SafeXml.Open(part);
            _ = part.Length == 0 ? XmlNodeType.None : reader.MoveToContent();
        }
        catch (XmlException fault)
        {
            throw SafeXml.Fault(fault);
        }
    }

    private static byte[]? Mark(ReadOnlySpan<byte> part, bool announcesUncalculated)
    {
        static bool MayHoldErrorOrFormula(ReadOnlySpan<byte> sheet) =>
            sheet.IndexOf("\"e\""u8) >= 0 || sheet.IndexOf("'e'"u8) >= 0 || sheet.IndexOf("f>"u8) >= 0;
        if (part.IndexOf("sheetData"u8) < 0 || !MayHoldErrorOrFormula(part))
        {
            return null;
        }

        string xml = Encoding.UTF8.GetString(part);
        string marked = UncalculatedFormulas.MarkIn(ErrorType().Replace(xml, "${start}\"str\""), announcesUncalculated);
        return marked == xml ? null : Encoding.UTF8.GetBytes(marked);
    }

    [GeneratedRegex("""(?<start><(\w+:)?c\s([^<>]*\s)?t=)["']e["']""")]
    private static partial Regex ErrorType();
}
