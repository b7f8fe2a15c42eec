namespace TriangleMds.Benchmarks;

/// <summary>One line of the report's Markdown table.</summary>
internal static class Row
{
    public static void PrintHeader() =>
        Console.WriteLine("| Work | Time | Against | Result | Target | Met |\n|---|---|---|---|---|---|");

    public static void Print(
        string work,
        double seconds,
        string against,
        string result,
        (string Text, bool Met)? target = null
    ) =>
        Console.WriteLine(
            $"| {work} | {Clock.Format(seconds)} | {against} | {result} | {target?.Text} "
                + $"| {target?.Met switch { true => "yes", false => "no", null => "" }} |"
        );

    public static void PrintSpeedUp(
        string work,
        double seconds,
        string rival,
        double rivalSeconds,
        double target,
        string remark = ""
    ) =>
        Print(
            work,
            seconds,
            $"{rival}, {Clock.Format(rivalSeconds)}",
            $"{rivalSeconds / seconds:0.00}x{remark}",
            ($"{target}x", rivalSeconds / seconds >= target)
        );
}
