namespace TriangleMds.IO;

/// <summary>The ways in which people write that a value is only a limit, such as "&gt;6", "&lt;=10" or "≥ 6".</summary>
internal static class LimitText
{
    public const string Signs = AtLeastSigns + AtMostSigns;

    // With the slanted and the full-width forms.
    private const string AtLeastSigns = ">\u2265\u2267\u2A7E\uFF1E";
    private const string AtMostSigns = "<\u2264\u2266\u2A7D\uFF1C";

    /// <summary>
    /// The side that the text's sign gives, and what follows the sign. Text without one is returned whole.
    /// </summary>
    public static (Bound Bound, string Number) Split(string text)
    {
        if (text.Length < 2 || !Signs.Contains(text[0], StringComparison.Ordinal))
        {
            return (Bound.None, text);
        }

        Bound bound = AtLeastSigns.Contains(text[0], StringComparison.Ordinal) ? Bound.AtLeast : Bound.AtMost;
        int signLength = text[1] == '=' ? 2 : 1;
        return (bound, text[signLength..].TrimStart());
    }
}
