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
    public const string NotCalculated = "(not calculated)";

    /// <summary>The workbook with those cells changed, or null if it has none.</summary>
    public static ReadOnlyMemory<byte>? AsText(Archive workbook)
    {
        Dictionary<string, byte[]> parts = workbook.Names.ToDictionary(name => name, workbook.Read);
        bool isChanged = false;
        foreach (
            string name in workbook.Names.Where(name => Path.GetExtension(name).ToUpperInvariant() is ".XML" or ".RELS")
        )
        {
            RequireNoDtd(parts[name]);
            if (Mark(parts[name]) is byte[] marked)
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

    private static byte[]? Mark(ReadOnlySpan<byte> part)
    {
        static bool MayHoldErrorOrFormula(ReadOnlySpan<byte> sheet) =>
            sheet.IndexOf("\"e\""u8) >= 0 || sheet.IndexOf("'e'"u8) >= 0 || sheet.IndexOf("f>"u8) >= 0;
        if (part.IndexOf("sheetData"u8) < 0 || !MayHoldErrorOrFormula(part))
        {
            return null;
        }

        string xml = Encoding.UTF8.GetString(part);
        string marked = FormulaWithoutValue()
            .Replace(
                ErrorType().Replace(xml, "${start}\"str\""),
                $"<${{ns}}c${{place}} t=\"str\"><${{ns}}v>{NotCalculated}</${{ns}}v></${{ns}}c>"
            );
        return marked == xml ? null : Encoding.UTF8.GetBytes(marked);
    }

    [GeneratedRegex("""(?<start><(\w+:)?c\s([^<>]*\s)?t=)["']e["']""")]
    private static partial Regex ErrorType();

    // A formula that gave empty text has the type "str", and is a true blank.
    [GeneratedRegex(
        """<(?<ns>(\w+:)?)c(?![^<>]*["']str["'])(?<place>\sr=["']\w+["'])(?>[^<>]*)>\s*"""
            + """<\k<ns>f(?>[^<>]*)>(?>[^<>]*)</\k<ns>f>\s*"""
            + """(<\k<ns>v\s*/>|<\k<ns>v></\k<ns>v>)?\s*</\k<ns>c>"""
    )]
    private static partial Regex FormulaWithoutValue();
}
