using System.CommandLine;
using System.Text.RegularExpressions;

namespace TriangleMds.Experiments.Tests;

public sealed class PaperCommandTests : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory();
    private readonly StringWriter _output = new();

    public void Dispose()
    {
        _folder.Delete(recursive: true);
        _output.Dispose();
    }

    [Fact]
    public void One_experiment_refreshes_its_own_table_and_figure_in_a_page()
    {
        const string Other = "<!-- table: timing -->\nkept\n<!-- end -->";
        File.WriteAllText(
            PathOf("page.md"),
            $"Before\n<!-- table: two-outliers -->\nstale\n<!-- end -->\n![Offsets](images/two-outliers.png)\n{Other}"
        );

        Run("--quick", "--only", "two-outliers", "sammon", "--except", "sammon", "--page", PathOf("page.md"))
            .Should()
            .Be(0);

        File.ReadAllText(PathOf("page.md"))
            .Should()
            .StartWith("Before\n")
            .And.Contain("| Two distances | Plain | Paper | Robust |")
            .And.NotContain("stale")
            .And.EndWith(Other);
        File.ReadAllText(PathOf("out/results.md")).Should().Be(_output.ToString()).And.NotContain("Sammon");
        File.ReadAllBytes(PathOf("images/two-outliers.png"))
            .Should()
            .StartWith([0x89, .. "PNG"u8])
            .And.Equal(File.ReadAllBytes(PathOf("out/two-outliers.png")));
    }

    [Fact]
    public void An_unknown_experiment_is_refused_before_anything_is_written()
    {
        Run("--only", "nothing").Should().NotBe(0);

        _folder.GetFileSystemInfos().Should().BeEmpty();
    }

    [Fact]
    public void An_experiment_without_its_data_says_that_it_was_skipped()
    {
        var experiment = new Experiment(
            "absent",
            "Absent",
            (_, _) => Assert.Fail("It ran without its data."),
            "no-such-set/matrix.csv"
        );

        PaperCommand.Run(experiment, new Effort(IsQuick: true), new Report(_folder, _output), TextWriter.Null);

        _output.ToString().Should().Contain("Skipped: no-such-set/matrix.csv is absent");
    }

    [Fact]
    public void The_figures_kept_in_the_docs_are_those_that_the_page_shows()
    {
        string docs = Path.Combine(DataSets.RepositoryRoot, "docs");

        Regex
            .Matches(File.ReadAllText(Path.Combine(docs, "paper.md")), @"\(images/paper/([^)]+)\)")
            .Select(link => link.Groups[1].Value)
            .Should()
            .BeEquivalentTo(Directory.GetFiles(Path.Combine(docs, "images", "paper")).Select(Path.GetFileName));
    }

    private string PathOf(string name) => Path.Combine(_folder.FullName, name);

    private int Run(params string[] arguments) =>
        new RootCommand { PaperCommand.Create() }
            .Parse(["paper", "--out", PathOf("out"), .. arguments])
            .Invoke(new InvocationConfiguration { Output = _output, Error = TextWriter.Null });
}
