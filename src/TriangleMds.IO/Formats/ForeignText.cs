using System.Text.RegularExpressions;

namespace TriangleMds.IO;

/// <summary>Refuses text that is no table, though its commas and numbers could pass for one.</summary>
internal static partial class ForeignText
{
    public static void Refuse(TextFile text)
    {
        string head = text.Head;
        if (
            JsonObject().IsMatch(head)
            || (JsonArray().IsMatch(head) && text.Lines().Last(line => line.Trim() != "").TrimEnd() is [.., ']'])
        )
        {
            throw new DataFileException(
                "This is JSON, or an array printed in brackets, which cannot be read. Save the table as CSV or .npy."
            );
        }

        if (head.StartsWith("version https://git-lfs", StringComparison.Ordinal))
        {
            throw new DataFileException(
                "This is a Git LFS pointer, so it holds no distances. Fetch the file itself with git lfs pull."
            );
        }

        if (Markup().IsMatch(head))
        {
            throw new DataFileException(
                "This is a web page or XML, so it holds no distances that can be read. Did a download fail?"
            );
        }
    }

    [GeneratedRegex("""\A\s*(\[\s*)?\{\s*(["'][^"'\n]*["']\s*:|\})|\A\s*\[\s*\[""")]
    private static partial Regex JsonObject();

    [GeneratedRegex("""\A\s*\[\s*([-0-9"\]]|null|NaN)""")]
    private static partial Regex JsonArray();

    [GeneratedRegex(@"\A\s*<(\?xml|!doctype|html)\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Markup();
}
