using System.Globalization;
using System.Text.RegularExpressions;

namespace TriangleMds.IO;

/// <summary>The ways in which people and programs spell a number, or the lack of one.</summary>
internal static partial class NumberText
{
    public static bool MeansMissing(string text) => MissingWord().IsMatch(text.Trim());

    /// <summary>Whether it is what a spreadsheet shows for a formula that failed.</summary>
    public static bool IsFormulaError(string text) => FormulaError().IsMatch(text);

    /// <summary>As in "3.2 m", "~5" or "&lt;1": a damaged value, to be reported, and no code or remark.</summary>
    public static bool IsNearlyNumber(string text) => NearlyNumber().IsMatch(text);

    public static double ParseEitherWay(string text)
    {
        double withPoint = Parse(text, '.');
        return double.IsNaN(withPoint) ? Parse(text, ',') : withPoint;
    }

    /// <summary>
    /// The value, or NaN if the text is no number. Thousands separators must stand three digits apart.
    /// </summary>
    public static double Parse(string text, char decimalMark)
    {
        // Most labels are known by their first letter; only "inf" starts a number with one.
        if (text is [] || (char.IsAsciiLetter(text[0]) && text[0] is not ('i' or 'I')))
        {
            return double.NaN;
        }

        text = string.Concat(text.Trim().Select(ToAscii));
        if (Infinity().IsMatch(text))
        {
            return text[0] == '-' ? double.NegativeInfinity : double.PositiveInfinity;
        }

        if (Grouped().Match(text) is { Success: true } grouped)
        {
            string separator = grouped.Groups["separator"].Value;
            if (separator[0] != decimalMark)
            {
                text = grouped.Value.Replace(separator, "", StringComparison.Ordinal) + text[grouped.Length..];
            }
        }

        char otherMark = decimalMark == '.' ? ',' : '.';
        if (text.Contains(otherMark, StringComparison.Ordinal))
        {
            return double.NaN;
        }

        string withPoint = text.Replace(',', '.');
        return double.TryParse(withPoint, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            ? value
            : double.NaN;
    }

    private static char ToAscii(char letter) =>
        letter switch
        {
            '\u2212' => '-',
            '\u00A0' or '\u202F' or '\u2009' => '\u00A0',
            '\u2019' => '\'',

            // The full-width forms of East Asian keyboards.
            >= '\uFF01' and <= '\uFF5E' => (char)(letter - '\uFF01' + '!'),
            _ => letter,
        };

    [GeneratedRegex(@"^[^\p{L}0-9#]{0,2}[0-9]+([.,][0-9]{3})*([.,][0-9]+)?\s*([\p{L}'""*?%°][^0-9]*[23]?)?$|[0-9]°")]
    private static partial Regex NearlyNumber();

    [GeneratedRegex(@"^(?i:|NA|#?N/A|<NA>|-?NaN|null|None|--|[-\u2013\u2014.?])$", RegexOptions.CultureInvariant)]
    private static partial Regex MissingWord();

    [GeneratedRegex(@"^(#N/A|#NAME\?|#(DIV/0|VALUE|REF|NUM|NULL|SPILL|CALC)!|Err:...)$")]
    private static partial Regex FormulaError();

    [GeneratedRegex(@"^[+-]?(inf|infinity|∞)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Infinity();

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}(?<separator>[.,' \u00A0])[0-9]{3}(\k<separator>[0-9]{3})*(?![0-9eE])")]
    private static partial Regex Grouped();
}
