using System.Text.RegularExpressions;

namespace TriangleMds.Tests;

public partial class ManualTests
{
    private static readonly string[] Pages =
    [
        .. Files("", "*.md"),
        .. Files("docs", "*.md"),
        .. Files("samples", "*.md"),
    ];

    [Fact]
    public void Every_example_is_one_that_the_tests_run()
    {
        string tested = Squeeze(
            string.Concat(Files("tests/TriangleMds.Docs.Tests", "*ExampleTests.cs").Select(File.ReadAllText))
        );

        string[] examples =
        [
            .. Pages
                .SelectMany(page => CSharpBlock().Matches(File.ReadAllText(page)))
                .Select(block => UsingDirective().Replace(block.Groups[1].Value, "")),
        ];

        examples
            .Should()
            .NotBeEmpty()
            .And.OnlyContain(example => tested.Contains(Squeeze(example), StringComparison.Ordinal));
    }

    [Fact]
    public void Every_link_leads_to_a_file()
    {
        string[] targets =
        [
            .. Pages.SelectMany(page =>
                LocalLink()
                    .Matches(File.ReadAllText(page))
                    .Select(link => Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value))
            ),
        ];

        targets.Should().NotBeEmpty().And.OnlyContain(target => Path.Exists(target));
    }

    [Fact]
    public void Every_kind_of_concern_is_listed_once_with_what_to_do()
    {
        string page = File.ReadAllText(Path.Combine(DataSets.RepositoryRoot, "docs", "api.md"));
        string section = page.Split("\n## ").Single(text => text.StartsWith("Concerns", StringComparison.Ordinal));

        IEnumerable<string> listed =
            from row in section.Split('\n')
            where row.StartsWith("| `", StringComparison.Ordinal) && row.Split('|')[2].Trim() != ""
            from name in row.Split('|')[1].Split(',')
            select name.Trim(' ', '`');

        listed.Should().BeEquivalentTo(Enum.GetNames<ConcernKind>());
    }

    private static string[] Files(string folder, string pattern) =>
        Directory.GetFiles(Path.Combine(DataSets.RepositoryRoot, folder), pattern);

    private static string Squeeze(string code) => string.Concat(code.Where(character => !char.IsWhiteSpace(character)));

    [GeneratedRegex("```csharp(.*?)```", RegexOptions.Singleline)]
    private static partial Regex CSharpBlock();

    [GeneratedRegex(@"^using [\w.]+;", RegexOptions.Multiline)]
    private static partial Regex UsingDirective();

    [GeneratedRegex(@"\]\(([^)#:]+)(?:#[^)]*)?\)")]
    private static partial Regex LocalLink();
}
