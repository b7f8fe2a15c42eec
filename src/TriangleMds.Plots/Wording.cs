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

    public static string Name(TmdsResult result, int point) => Name(result.Distances, point);

    public static string Name(DistanceMatrix distances, int point) =>
        distances.Labels?[point] ?? Invariant($"Point {point}");

    public static string Number(double value) =>
        Math.Abs(value) is >= 1e4 and < 1e12 ? Invariant($"{value:N0}") : Invariant($"{value:g5}");

    public static string Rough(double value) =>
        Math.Abs(value) is >= 100 and < 1e12 ? Invariant($"{value:N0}") : Invariant($"{value:g3}");

    public static string Percent(double share) =>
        share is > 0 and < 0.001 ? "< 0.1%" : Rough(Math.Round(100 * share, 1)) + "%";

    public static string Count(long count, string noun) => Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    public static string Method(TmdsResult result) => result.Options.Method.ToString();

    public static string Radius(double radius) => double.IsFinite(radius) ? Rough(radius) : "unknown";

    public static string Measured(ShownPair pair) =>
        pair.Bound switch
        {
            Bound.AtLeast => $"at least {Number(pair.Measured)}",
            Bound.AtMost => $"at most {Number(pair.Measured)}",
            _ => Number(pair.Measured),
        };

    public static string PairHover(TmdsResult result, ShownPair pair) =>
        $"<b>{ForChart(Name(result, pair.I))}</b> to <b>{ForChart(Name(result, pair.J))}</b>"
        + $"<br>measured {Measured(pair)}<br>fitted {Number(pair.Fitted)}";

    /// <summary>
    /// Plotly reads tags, entities, %{...} and $...$ in text. It decodes few named entities but all numeric ones.
    /// </summary>
    public static string ForChart(string text)
    {
        var letters = new StringInfo(text);
        text =
            letters.LengthInTextElements > LongestNameInChart
                ? letters.SubstringByTextElements(0, LongestNameInChart - 1) + "…"
                : text;
        var safe = new StringBuilder();
        foreach (Rune letter in text.EnumerateRunes())
        {
            safe.Append(
                letter.Value switch
                {
                    '<' or '>' or '&' or '%' or '$' => Invariant($"&#{letter.Value};"),
                    _ when Rune.IsControl(letter) => " ",
                    _ => letter.ToString(),
                }
            );
        }

        return safe.ToString();
    }
}
