using System.Text.RegularExpressions;

namespace TriangleMds.Experiments;

/// <summary>Puts a run's results into a Markdown page, so that no measured figure there is typed.</summary>
internal static partial class Page
{
    /// <summary>The table between the two comments by which <see cref="Refresh"/> finds it again.</summary>
    public static string Block(ResultTable table) =>
        $"<!-- table: {table.Name} -->\n{table.ToMarkdown()}\n<!-- end -->";

    /// <summary>
    /// Replaces the tables and linked pictures that the run made anew, and leaves the rest of the page alone.
    /// </summary>
    public static void Refresh(FileInfo page, Report report)
    {
        string text = MarkedTable()
            .Replace(File.ReadAllText(page.FullName), match =>
                report.Tables.FirstOrDefault(table => table.Name == match.Groups["name"].Value) is { } fresh
                    ? Block(fresh)
                    : match.Value
            );
        File.WriteAllText(page.FullName, text);

        foreach (Match link in Picture().Matches(text))
        {
            var target = new FileInfo(Path.Combine(page.DirectoryName!, link.Groups["path"].Value));
            if (
                report.Figures.FirstOrDefault(figure =>
                    figure.Name == target.Name && figure.FullName != target.FullName
                ) is
                { } fresh
            )
            {
                target.Directory!.Create();
                fresh.CopyTo(target.FullName, overwrite: true);
            }
        }
    }

    [GeneratedRegex(@"<!-- table: (?<name>\S+) -->.*?<!-- end -->", RegexOptions.Singleline)]
    private static partial Regex MarkedTable();

    [GeneratedRegex(@"!\[[^\]]*\]\((?<path>[^):]+)\)")]
    private static partial Regex Picture();
}
