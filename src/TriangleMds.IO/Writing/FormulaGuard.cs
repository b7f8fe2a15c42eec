namespace TriangleMds.IO;

/// <summary>
/// Keeps a spreadsheet from running a label as a formula, by an apostrophe that the readers take off again.
/// </summary>
internal static class FormulaGuard
{
    public static string Add(string label) => NeedsGuard(label) ? "'" + label : label;

    public static string Remove(string text) => text.StartsWith('\'') && NeedsGuard(text) ? text[1..] : text;

    // A label that already looks guarded is guarded again, so that every label reads back as it was.
    private static bool NeedsGuard(string label) =>
        label.AsSpan().TrimStart('\'').TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r' or '\n', ..];
}
