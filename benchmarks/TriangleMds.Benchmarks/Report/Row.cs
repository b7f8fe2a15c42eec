namespace TriangleMds.Benchmarks;

/// <summary>One line of the report's Markdown table.</summary>
internal static class Row
{
    public static void PrintHeader() => Console.WriteLine("| Work | Time | Against | Result |\n|---|---|---|---|");

    public static void Print(string work, double seconds, string against, string result) =>
        Console.WriteLine($"| {work} | {Clock.Format(seconds)} | {against} | {result} |");

    public static void PrintSpeedUp(
        string work,
        double seconds,
        string rival,
        double rivalSeconds,
        string remark = ""
    ) => Print(work, seconds, $"{rival}, {Clock.Format(rivalSeconds)}", $"{rivalSeconds / seconds:0.0}x{remark}");
}
