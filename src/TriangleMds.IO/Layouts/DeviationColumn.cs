using System.Text.RegularExpressions;

namespace TriangleMds.IO;

/// <summary>A list's column of standard deviations or variances, which weighs each pair by 1 / variance.</summary>
/// <param name="Index">The column.</param>
/// <param name="IsVariance">Whether it holds variances.</param>
/// <param name="UnitFactor">Turns a deviation into the unit of the distances.</param>
internal sealed partial record DeviationColumn(int Index, bool IsVariance, double UnitFactor)
{
    public string Content => IsVariance ? "variance" : "standard deviation";

    /// <summary>Whether the name says a deviation or a variance, of whatever quantity.</summary>
    public static bool IsNamed(string name) => DeviationWord().IsMatch(WordsOf(name)) || NamesVariance(name);

    public static bool NamesVariance(string name) => VarianceWord().IsMatch(WordsOf(name));

    /// <summary>As in error or accuracy, which may be a deviation, a bound or a residual.</summary>
    public static bool MayBeNamed(string name) => IsNamed(name) || ErrorName().IsMatch(WordsOf(name));

    /// <summary>Null unless the column is about the list's values, in a unit that can be turned into theirs.</summary>
    public static DeviationColumn? TryCreate(PairTable table, int column, int value)
    {
        string name = table.Names![column];
        string valueName = table.Names[value];
        bool holdsDigits = table.Sample(column).Any(cell => cell.Text.Any(char.IsAsciiDigit));
        if (!IsNamed(name) || !IsAbout(name, valueName) || !holdsDigits)
        {
            return null;
        }

        double? factor = (ColumnUnit.Of(name), ColumnUnit.Of(valueName)) switch
        {
            ("%" or "pct" or "percent", null) => null,
            (string unit, string valueUnit) => ColumnUnit.Factor(unit, valueUnit),
            _ => 1,
        };
        return factor is null ? null : new DeviationColumn(column, NamesVariance(name), factor.Value);
    }

    /// <summary>1 / variance, or NaN unless both the number and its weight are finite and above zero.</summary>
    public double ToWeight(double number)
    {
        double variance = (IsVariance ? number : number * number) * UnitFactor * UnitFactor;
        double weight = 1 / variance;
        return number > 0 && double.IsNormal(weight) ? weight : double.NaN;
    }

    /// <summary>range_sd is about a range, and rssi_sd is not.</summary>
    private static bool IsAbout(string name, string valueName)
    {
        string rest = VarianceWord().Replace(DeviationWord().Replace(WordsOf(name), ""), "");
        IEnumerable<string> words = rest.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return words.Except(WordsOf(valueName).Split(' ')).All(NeutralWord().IsMatch);
    }

    private static string WordsOf(string name) => ColumnNames.Words(ColumnUnit.Remove(name));

    [GeneratedRegex(
        @"\b((range|dist|distance)?((standard|std|st|s) ?(deviations?|dev|error|err)|s d|sd|std|sigmas?)"
            + @"|σ|se|sem|uncertainty)\b"
    )]
    private static partial Regex DeviationWord();

    [GeneratedRegex(@"\b((range|dist|distance)?(var|variances?)|(sigma|σ|sd) ?(2|²|sq|squared))(?!\S)")]
    private static partial Regex VarianceWord();

    [GeneratedRegex(@"^((range|dist|distance) )?(err|error|accuracy|precision|deviation|dev|noise|tolerance)$")]
    private static partial Regex ErrorName();

    [GeneratedRegex(
        "^(range|ranging|distance|dist|d|value|measurement|noise|error|err|est|estimated|of|the|1|2|²|sq|squared)$"
    )]
    private static partial Regex NeutralWord();
}
