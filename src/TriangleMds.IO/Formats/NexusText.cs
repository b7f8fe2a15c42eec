using System.Text.RegularExpressions;

namespace TriangleMds.IO;

/// <summary>
/// Splits NEXUS text into commands, each a list of words. Comments stand in brackets and may nest; 'it''s' is one word.
/// </summary>
internal static partial class NexusText
{
    public static List<List<Cell>> Commands(TextFile text)
    {
        var plain = new StringReader(Special().Replace(text.ReadAll(), AsPlainWords));
        List<List<Cell>> commands = [];
        List<Cell> command = [];
        foreach (Cell word in DeclaredFormat.Lines(plain).SelectMany(line => line.Cells).Skip(1))
        {
            if (double.IsNaN(word.Row.PlainNumberAt(word.Position, '.')) && word.Text == ";")
            {
                commands.Add(command);
                command = [];
            }
            else
            {
                command.Add(word);
            }
        }

        return [.. commands.Append(command).Where(words => words.Count > 0)];
    }

    public static bool Is(this Cell word, string keyword) =>
        word.Text.Equals(keyword, StringComparison.OrdinalIgnoreCase);

    /// <summary>The same lines without comments, with spaces round ; and =, and with quotes as in CSV.</summary>
    private static string AsPlainWords(Match special) =>
        special.Value switch
        {
            ";" or "=" => $" {special.Value} ",
            _ when special.Groups["unclosed"].Success => throw new DataFileException(
                $"A {(special.Value[0] == '[' ? "comment" : "quote")} opens in this NEXUS file and never closes."
            ),
            ['[', ..] => " " + new string('\n', special.ValueSpan.Count('\n')),
            var quoted => $" \"{quoted[1..^1].Replace("''", "'").Replace("\"", "\"\"")}\" ",
        };

    // A mark, a comment or a quoted word. An apostrophe within a word, as in O'Brien, opens nothing.
    [GeneratedRegex(
        @"[;=]|\[(?>[^\[\]]+|(?<open>\[)|(?<-open>\]))*(\]|(?<unclosed>\z))"
            + @"|(?<![A-Za-z0-9])'(?>[^']+|'')*('|(?<unclosed>\z))"
    )]
    private static partial Regex Special();
}
