using System.Text.RegularExpressions;

namespace TriangleMds.IO;

/// <summary>
/// Finds the formulas that a script wrote and no spreadsheet has calculated. openpyxl stores no value for them, and
/// XlsxWriter stores 0.
/// </summary>
internal static partial class UncalculatedFormulas
{
    /// <summary>The text that stands in for such a cell.</summary>
    public const string Mark = "(not calculated)";

    // Zeros of this many formulas, and this share of a sheet's numbers, are more than a diagonal. A list of numbered
    // points has a third.
    private const int MinZeros = 4;
    private const double MinZeroShare = 0.3;

    /// <summary>Whether a workbook's main part asks for every formula to be calculated when it is opened.</summary>
    public static bool AreAnnounced(string workbookXml) => CalculatesOnLoad().IsMatch(workbookXml);

    /// <summary>An .xlsx sheet with those cells turned into the mark.</summary>
    /// <param name="xml">The sheet.</param>
    /// <param name="areAnnounced">What <see cref="AreAnnounced"/> says of its workbook.</param>
    public static string MarkIn(string xml, bool areAnnounced)
    {
        int formulas = 0;
        int zeros = 0;
        foreach (string value in Formula().Matches(xml).Select(match => match.Groups["value"].Value))
        {
            formulas += value == "" ? 0 : 1;
            zeros += value == "0" ? 1 : 0;
        }

        // Where any formula has another value, the zeros are results too.
        bool AreMany() => zeros >= MinZeros && zeros > MinZeroShare * NumberCell().Count(xml);
        bool areZerosPlaceholders = zeros == formulas && (areAnnounced || AreMany());
        string Marked(Match cell) =>
            cell.Groups["value"].Value == "" || areZerosPlaceholders
                ? cell.Result($"<${{ns}}c${{place}} t=\"str\"><${{ns}}v>{Mark}</${{ns}}v></${{ns}}c>")
                : cell.Value;
        return Formula().Replace(xml, Marked);
    }

    /// <summary>The refusal of a sheet that has such cells, at the first of them. Null if it has none.</summary>
    public static DataFileException? FaultOf(Grid grid)
    {
        Cell[] cells = [.. grid.Rows.OfType<SheetRow>().SelectMany(row => row.CellsWith(Mark))];
        return cells is [Cell first, ..]
            ? first.Fault(
                Invariant($"The sheet has {cells.Length:N0} formula(s) that were never calculated. ")
                    + "This cell, the first, has a formula and no stored value other than a placeholder. "
                    + "Open the workbook in a spreadsheet, recalculate it and save it again."
            )
            : null;
    }

    [GeneratedRegex("""fullCalcOnLoad=["'](1|true)["']""")]
    private static partial Regex CalculatesOnLoad();

    // A formula that gave text has the type "str", and is a true blank if that is empty.
    [GeneratedRegex(
        """<(?<ns>(\w+:)?)c(?![^<>]*["']str["'])(?<place>\sr=["']\w+["'])(?>[^<>]*)>\s*"""
            + """<\k<ns>f(?>[^<>]*)((?<=/)>|>(?>[^<>]*)</\k<ns>f>)\s*"""
            + """(<\k<ns>v\s*/>|<\k<ns>v>(?<value>[^<>]*)</\k<ns>v>)?\s*</\k<ns>c>"""
    )]
    private static partial Regex Formula();

    [GeneratedRegex("""<(\w+:)?c\s(?![^<>]*\bt=["'](s|str|inlineStr)["'])(?>[^<>]*)(?<!/)>""")]
    private static partial Regex NumberCell();
}
