using System.Text.RegularExpressions;

namespace TriangleMds.IO;

/// <summary>
/// Recognizes the pairs that RAxML's -f x writes. A space parts the names and a tab the value, so neither is the one
/// delimiter.
/// </summary>
internal static partial class Raxml
{
    public static bool Recognizes(TextFile text) => Signature().IsMatch(text.Head);

    [GeneratedRegex(@"\A(\s*[^\s,;""]+ +[^\s,;""]+ *\t *[-0-9.][-+0-9.,eE]* *(\n|\z)){3}")]
    private static partial Regex Signature();
}
