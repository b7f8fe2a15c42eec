using System.Globalization;
using System.Text;
using System.Xml;

namespace TriangleMds.IO;

/// <summary>
/// Reads the sheets of an OpenDocument workbook (.ods), by the values that are stored and not those that are shown.
/// </summary>
internal sealed class OpenDocument(XmlReader xml)
{
    private const string Content = "content.xml";
    private const string Office = "urn:oasis:names:tc:opendocument:xmlns:office:1.0";
    private const string Table = "urn:oasis:names:tc:opendocument:xmlns:table:1.0";
    private const string Text = "urn:oasis:names:tc:opendocument:xmlns:text:1.0";
    private const string Style = "urn:oasis:names:tc:opendocument:xmlns:style:1.0";
    private const string Calc = "urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0";

    // The largest sheet that LibreOffice makes. Empty cells are repeated up to these edges.
    private const int MaxRows = 1 << 24;
    private const int MaxColumns = 1 << 14;

    private readonly UnpackBudget _budget = new();

    public static bool Recognizes(Archive archive) => archive.Has(Content);

    public static List<Sheet> Read(Archive archive)
    {
        try
        {
            using XmlReader xml = SafeXml.Open(archive.Read(Content));
            return new OpenDocument(xml).ReadSheets();
        }
        catch (XmlException fault)
        {
            throw SafeXml.Fault(fault);
        }
    }

    private List<Sheet> ReadSheets()
    {
        List<Sheet> sheets = [];
        HashSet<string?> hiddenStyles = [];
        string? style = null;
        while (xml.Read())
        {
            if (At(Style, "style"))
            {
                style = xml.GetAttribute("name", Style);
            }
            else if (At(Style, "table-properties") && xml.GetAttribute("display", Table) == "false")
            {
                hiddenStyles.Add(style ?? "");
            }
            else if (At(Table, "table"))
            {
                string name = xml.GetAttribute("name", Table) ?? "";
                bool isHidden = hiddenStyles.Contains(xml.GetAttribute("style-name", Table));
                sheets.Add(new Sheet(name, ReadRows()) { IsHidden = isHidden });
            }
        }

        return sheets;
    }

    private List<Row> ReadRows()
    {
        var sheet = new SheetBuilder(_budget);
        int line = 1;
        foreach (XmlReader _ in xml.Inside().Where(_ => At(Table, "table-row")))
        {
            int repeats = Count("number-rows-repeated");
            object?[] cells = ReadCells(sheet, line);
            sheet.Add(
                line,
                cells,
                cells.Length == 0 || line + repeats <= MaxRows + 1 ? repeats : throw BeyondEdge(line)
            );
            line = Math.Min(line + repeats, MaxRows + 1);
        }

        return sheet.Rows;
    }

    private object?[] ReadCells(SheetBuilder sheet, int line)
    {
        List<object?> cells = [];
        int column = 0;
        foreach (XmlReader _ in xml.Inside().Where(_ => At(Table, "table-cell") || At(Table, "covered-table-cell")))
        {
            int repeats = Count("number-columns-repeated");
            int height = Count("number-rows-spanned");
            int width = Count("number-columns-spanned");
            bool isCovered = At(Table, "covered-table-cell");
            if (ReadValue() is object value and not "" && !isCovered)
            {
                cells.AddRange(Enumerable.Repeat<object?>(null, column - cells.Count));
                cells.AddRange(
                    Enumerable.Repeat(value, column + repeats <= MaxColumns ? repeats : throw BeyondEdge(line))
                );
                if (height > 1 && width == 1)
                {
                    sheet.Merge(column, line, height, value);
                }
            }

            column = Math.Min(column + repeats, MaxColumns);
        }

        return [.. cells];
    }

    private object ReadValue()
    {
        string? type = xml.GetAttribute("value-type", Office);
        string? stored = xml.GetAttribute("value", Office);
        string? other = xml.GetAttribute("date-value", Office) ?? xml.GetAttribute("string-value", Office);
        bool isError = xml.GetAttribute("value-type", Calc) == "error";
        bool isFormula = xml.GetAttribute("formula", Table) is not null;
        bool isBare = xml.IsEmptyElement;
        string shown = ReadText();

        // OpenOffice stores a formula that failed as the number 0.
        bool showsError = shown is ['#', not '#', ..] or ['E', 'r', 'r', ':', ..];
        if (isError || (isFormula && showsError))
        {
            return shown;
        }

        bool isNumeric = type is "float" or "percentage" or "currency";
        if (isNumeric && double.TryParse(stored, NumberStyles.Float, CultureInfo.InvariantCulture, out double number))
        {
            return number;
        }

        if (isFormula && isBare && type is null)
        {
            return UncalculatedFormulas.Mark;
        }

        return string.IsNullOrEmpty(other) ? shown : other.Trim();
    }

    /// <summary>The cell's own paragraphs, without any comment or drawing that is attached to it.</summary>
    private string ReadText()
    {
        var text = new StringBuilder();
        int paragraphDepth = xml.Depth + 1;
        foreach (XmlReader _ in xml.Inside().Where(node => node.Depth == paragraphDepth && At(Text, "p")))
        {
            text.Append(' ');
            foreach (XmlReader node in xml.Inside())
            {
                text.Append(At(Text, "s") || At(Text, "tab") || At(Text, "line-break") ? " " : node.Value);
            }
        }

        return text.ToString().Trim();
    }

    private bool At(string space, string name) =>
        xml.NodeType == XmlNodeType.Element && xml.LocalName == name && xml.NamespaceURI == space;

    private int Count(string attribute)
    {
        if (xml.GetAttribute(attribute, Table) is not string text)
        {
            return 1;
        }

        return double.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out double count) && count >= 0
            ? (int)Math.Clamp(count, 1, MaxRows + 1)
            : throw new DataFileException($"This workbook is damaged: its {attribute} is {Cell.Quote(text)}.");
    }

    private static DataFileException BeyondEdge(int line) =>
        new(
            "The sheet is too large: "
                + Invariant($"it has values past the limit of {MaxRows:N0} rows and {MaxColumns:N0} columns."),
            null,
            line
        );
}
