using System.Text.RegularExpressions;

namespace TriangleMds.Tests;

public partial class ManualTests
{
    [Theory]
    [InlineData("README.md")]
    [InlineData("docs/api.md")]
    public void Every_example_is_one_that_the_tests_run(string page)
    {
        string tested = Squeeze(Read("tests/TriangleMds.Docs.Tests/ExampleTests.cs"));

        string[] examples = [.. CSharpBlock().Matches(Read(page)).Select(block => Squeeze(block.Groups[1].Value.Replace("using TriangleMds;", "", StringComparison.Ordinal)))];

        examples.Should().NotBeEmpty().And.AllSatisfy(example => tested.Should().Contain(example));
    }

    [Fact]
    public void Every_link_leads_to_a_file()
    {
        string root = DataSets.RepositoryRoot;
        string[] pages = [.. new[] { "", "docs", "samples" }.SelectMany(folder => Directory.GetFiles(Path.Combine(root, folder), "*.md"))];

        string[] targets = [.. pages.SelectMany(page => LocalLink().Matches(File.ReadAllText(page)).Select(link => Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value)))];

        targets.Should().NotBeEmpty().And.OnlyContain(target => Path.Exists(target));
    }

    private static string Read(string path) => File.ReadAllText(Path.Combine(DataSets.RepositoryRoot, path));

    private static string Squeeze(string code) => string.Concat(code.Where(character => !char.IsWhiteSpace(character)));

    [GeneratedRegex("```csharp(.*?)```", RegexOptions.Singleline)]
    private static partial Regex CSharpBlock();

    [GeneratedRegex(@"\]\(([^)#:]+)(?:#[^)]*)?\)")]
    private static partial Regex LocalLink();
}
