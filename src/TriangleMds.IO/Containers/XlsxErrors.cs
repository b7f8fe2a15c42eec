using System.Globalization;
using System.Xml;

namespace TriangleMds.IO;

/// <summary>
/// Finds the cells of an .xlsx workbook that hold an error or a formula that was never calculated. ExcelDataReader
/// gives them as empty, or as zero.
/// </summary>
internal static class XlsxErrors
{
    private const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private const string StrictLinks = "http://purl.oclc.org/ooxml/officeDocument/relationships";

    // Zeros of this many formulas, and this share of a sheet's numbers, are more than a diagonal. A list of numbered
    // points has a third.
    private const int MinZeros = 4;
    private const double MinZeroShare = 0.3;

    /// <summary>For each sheet in turn, the text of such cells by their row and column from 0.</summary>
    public static List<Dictionary<(int Row, int Column), string>> Find(Archive workbook)
    {
        // No part may reach ExcelDataReader with a DTD or a wrong checksum.
        Dictionary<string, byte[]> parts = workbook.Names.ToDictionary(name => name, workbook.Read);
        foreach (string name in parts.Keys.Where(name => Path.GetExtension(name) is ".xml" or ".rels"))
        {
            _ = parts[name].Length > 0 && Elements(parts[name]).Any();
        }

        byte[]? Part(string? path) =>
            parts.FirstOrDefault(part => part.Key.Equals(path, StringComparison.OrdinalIgnoreCase)).Value;
        byte[]? main = Part("xl/workbook.xml");
        Dictionary<string, string> paths = Elements(Part("xl/_rels/workbook.xml.rels"), "Relationship")
            .ToDictionary(
                link => link["Id"] ?? "",
                link => link["Target"] is ['/', .. var path] ? path : $"xl/{link["Target"]}"
            );
        bool asksForCalculation = Elements(main, "calcPr").Any(setting => setting["fullCalcOnLoad"] is "1" or "true");
        return
        [
            .. Elements(main, "sheet")
                .Select(sheet => sheet["id", Links] ?? sheet["id", StrictLinks])
                .Select(id => InSheet(Part(paths.GetValueOrDefault(id ?? "")), asksForCalculation)),
        ];
    }

    private static Dictionary<(int Row, int Column), string> InSheet(byte[]? sheet, bool asksForCalculation)
    {
        Dictionary<(int, int), string> texts = [];
        List<(int, int)> zeros = [];
        int results = 0;
        int numbers = 0;
        foreach (((int, int) place, string? type, bool isFormula, string value) in Cells(sheet))
        {
            // A formula that gave text has the type "str", and is a true blank if that is empty.
            bool isText = type is "s" or "str" or "inlineStr";
            numbers += isText || (value == "" && !isFormula) ? 0 : 1;
            results += isFormula && !isText && value != "" ? 1 : 0;
            if (type == "e" && value != "")
            {
                texts[place] = value;
            }
            else if (isFormula && !isText && value == "")
            {
                texts[place] = UncalculatedFormulas.Mark;
            }
            else if (isFormula && !isText && value == "0")
            {
                zeros.Add(place);
            }
        }

        // XlsxWriter stores 0 for every formula. Where any has another value, the zeros are results too.
        bool areMany = zeros.Count >= MinZeros && zeros.Count > MinZeroShare * numbers;
        if (zeros.Count == results && (asksForCalculation || areMany))
        {
            zeros.ForEach(place => texts[place] = UncalculatedFormulas.Mark);
        }

        return texts;
    }

    /// <summary>A row or a cell without a reference, such as B7, follows the one before.</summary>
    private static IEnumerable<((int, int) Place, string? Type, bool IsFormula, string Value)> Cells(byte[]? sheet)
    {
        (int row, int column) = (-1, -1);
        foreach (XmlReader xml in Elements(sheet))
        {
            if (xml.LocalName == "row")
            {
                row = int.TryParse(xml["r"], CultureInfo.InvariantCulture, out int number) ? number - 1 : row + 1;
                column = -1;
            }
            else if (xml.LocalName == "c")
            {
                IEnumerable<char>? letters = xml["r"]?.TakeWhile(char.IsAsciiLetterUpper);
                column = letters?.Aggregate(-1, (before, letter) => (26 * (before + 1)) + letter - 'A') ?? column + 1;
                (string? type, bool isFormula, string value, string child) = (xml["t"], false, "", "");
                foreach (XmlReader node in xml.Inside())
                {
                    child = node.NodeType == XmlNodeType.Element ? node.LocalName : child;
                    isFormula |= child == "f";
                    value += child == "v" && node.NodeType == XmlNodeType.Text ? node.Value : "";
                }

                yield return ((row, column), type, isFormula, value);
            }
        }
    }

    private static IEnumerable<XmlReader> Elements(byte[]? part, string? name = null)
    {
        using XmlReader? xml = part is null ? null : SafeXml.Open(part);
        while (xml?.Read() == true)
        {
            if (xml.NodeType == XmlNodeType.Element && (name is null || xml.LocalName == name))
            {
                yield return xml;
            }
        }
    }
}
