using System.Diagnostics;
using TriangleMds.Scenarios;

namespace TriangleMds.Experiments;

/// <summary>
/// Prints each row as soon as it is measured, and its time to standard error. A table with no rows prints nothing.
/// </summary>
internal sealed class MarkdownTable(string title, params string[] columns)
{
    private bool _hasHeader;

    public static string Format(double value) =>
        value != 0 && Math.Abs(value) < 1e-4 ? $"{value:0e0}"
        : value >= 999.5 ? $"{value:0}"
        : $"{value:G3}";

    public static string Format(IEnumerable<(string Name, double Value)> details) =>
        string.Join(", ", details.Select(detail => $"{detail.Name} {Format(detail.Value)}"));

    public static string Format(bool met) => met ? "yes" : "NO";

    /// <summary>Measures the cells after the name, unless a data set that they need is absent.</summary>
    public void Row(string name, IEnumerable<string> needs, Func<string[]> measure)
    {
        if (!_hasHeader)
        {
            Console.WriteLine(
                $"\n### {title}\n\n| {string.Join(" | ", columns)} |\n|{string.Concat(columns.Select(_ => "---|"))}"
            );
            _hasHeader = true;
        }

        var clock = Stopwatch.StartNew();
        string[] cells = needs.FirstOrDefault(dataSet => !DataSets.Exists(dataSet)) is { } absent
            ? [.. Enumerable.Repeat("", columns.Length - 2), $"skipped: {absent} is absent; set TMDS_DATA"]
            : measure();
        Console.WriteLine($"| {name} | {string.Join(" | ", cells)} |");
        Console.Error.WriteLine($"{clock.Elapsed.TotalSeconds:0.0} s: {name}");
    }
}
