using System.Globalization;
using System.Text;
using static System.FormattableString;

namespace TriangleMds.Plots;

/// <summary>Turns names and numbers into text that is the same in every culture.</summary>
internal static class Wording
{
    /// <summary>What is true of an unreliable point.</summary>
    public const string Unreliable = "could be mirrored or is not fixed by its kept pairs";

    // A longer name would push a hover box or a legend over the chart. The tables show names whole.
    private const int LongestNameInChart = 60;

    public static string Name(DistanceMatrix distances, int point) =>
        distances.Labels?[point] ?? Invariant($"Point {point}");

    public static string Number(double value) =>
        Math.Abs(value) is >= 1e4 and < 1e12 ? Invariant($"{value:N0}") : Invariant($"{value:g5}");

    public static string Rough(double value) =>
        Math.Abs(value) is >= 100 and < 1e12 ? Invariant($"{value:N0}") : Invariant($"{value:g3}");

    /// <summary>As <see cref="LearnedErrors.ToString"/> rounds a length.</summary>
    public static string TwoDigits(double value) =>
        value is >= 10 and < 1e6 ? Invariant($"{value:0}") : Invariant($"{value:G2}");

    public static string Percent(double share) =>
        share is > 0 and < 0.001 ? "< 0.1%" : Rough(Math.Round(100 * share, 1)) + "%";

    public static string Count(long count, string noun) => Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    public static string Method(TmdsResult result) => result.Options.Method.ToString();

    public static string Radius(double radius) => double.IsFinite(radius) ? Rough(radius) : "unknown";

    /// <summary>What stands before a value that is only a limit.</summary>
    public static string Prefix(Bound bound) =>
        bound switch
        {
            Bound.AtLeast => "at least ",
            Bound.AtMost => "at most ",
            _ => "",
        };

    public static string Measured(ShownPair pair) => Prefix(pair.Bound) + Number(pair.Measured);

    public static string PairHover(DistanceMatrix distances, ShownPair pair) =>
        PlotlyText.Hover(
            $"{ForChart(Name(distances, pair.I))} to {ForChart(Name(distances, pair.J))}",
            $"measured {Measured(pair)}",
            $"fitted {Number(pair.Fitted)}"
        );

    /// <summary>The sentences that are not null, as one paragraph.</summary>
    public static string Paragraph(params IEnumerable<string?> sentences) =>
        string.Join(' ', sentences.OfType<string>());

    /// <summary>A user's text as one short line, without the characters that XML forbids.</summary>
    public static string ForChart(string text)
    {
        var letters = new StringInfo(text);
        bool isTooLong = letters.LengthInTextElements > LongestNameInChart;
        string shortened = isTooLong ? letters.SubstringByTextElements(0, LongestNameInChart - 1) + "…" : text;

        // Half a surrogate pair is enumerated as the replacement character.
        return string.Concat(shortened.EnumerateRunes().Select(Printable));
    }

    private static Rune Printable(Rune letter) =>
        letter.Value switch
        {
            0xFFFE or 0xFFFF => Rune.ReplacementChar,
            _ when Rune.IsControl(letter) => new Rune(' '),
            _ => letter,
        };
}
