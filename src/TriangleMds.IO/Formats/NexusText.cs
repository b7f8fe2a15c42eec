using System.Text;

namespace TriangleMds.IO;

/// <summary>
/// Splits NEXUS text into commands, each a list of words. Comments stand in brackets and may nest; 'it''s' is one word.
/// </summary>
internal static class NexusText
{
    public static List<List<Cell>> Commands(TextFile text)
    {
        List<List<Cell>> commands =
        [
            [],
        ];
        foreach (
            Cell word in DeclaredFormat
                .Lines(new StringReader(AsPlainWords(text.ReadAll())))
                .SelectMany(line => line.Cells)
                .Skip(1)
        )
        {
            if (double.IsNaN(word.Row.PlainNumberAt(word.Position, '.')) && word.Text == ";")
            {
                commands.Add([]);
            }
            else
            {
                commands[^1].Add(word);
            }
        }

        return commands.FindAll(command => command.Count > 0);
    }

    public static bool Is(this Cell word, string keyword) =>
        word.Text.Equals(keyword, StringComparison.OrdinalIgnoreCase);

    /// <summary>The same lines without comments, with spaces round ; and =, and with quotes as in CSV.</summary>
    private static string AsPlainWords(ReadOnlySpan<char> text)
    {
        var plain = new StringBuilder(text.Length);
        int depth = 0;
        bool isQuoted = false;
        for (int at = 0; at < text.Length; at++)
        {
            ReadOnlySpan<char> letter = text.Slice(at, 1);
            if (isQuoted && text[at..].StartsWith("''"))
            {
                plain.Append(letter);
                at++;
                continue;
            }

            // An apostrophe within a word, as in O'Brien, opens nothing.
            bool togglesQuote =
                text[at] == '\'' && depth == 0 && (isQuoted || at == 0 || !char.IsAsciiLetterOrDigit(text[at - 1]));
            isQuoted ^= togglesQuote;
            depth += text[at] == '[' && !isQuoted ? 1 : 0;
            plain.Append(
                text[at] switch
                {
                    '\n' => letter,
                    _ when depth > 0 => " ",
                    _ when togglesQuote => isQuoted ? " \"" : "\" ",
                    '"' when isQuoted => "\"\"",
                    ';' when !isQuoted => " ; ",
                    '=' when !isQuoted => " = ",
                    _ => letter,
                }
            );
            depth -= text[at] == ']' && depth > 0 ? 1 : 0;
        }

        if (depth > 0 || isQuoted)
        {
            throw new DataFileException(
                $"A {(isQuoted ? "quote" : "comment")} opens in this NEXUS file and never closes."
            );
        }

        return plain.ToString();
    }
}
