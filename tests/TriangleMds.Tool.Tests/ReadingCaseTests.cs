using System.Globalization;
using static System.FormattableString;

namespace TriangleMds.Tool.Tests;

/// <summary>The invented files of Files/Reading, each of which tempts a reader to a wrong guess.</summary>
public class ReadingCaseTests : Workspace
{
    private const string Trees = "Ash|Birch|Cedar|Elm|Fir|Oak";
    private const string Timed = "--anchors anchors.csv --time time";
    private const string Counts = "--points --metric bray-curtis --method classical";

    // The upper triangle of the six trees, row by row.
    private static readonly double[] TreeDistances =
    [
        .. new[] { 313, 675, 624, 750, 364, 443, 598, 437, 266, 430, 380, 331, 782, 332, 547 }.Select(cm => cm / 100.0),
    ];

    public ReadingCaseTests() => File.Copy(FileNamed("anchors.csv"), PathOf("anchors.csv"));

    [Theory]
    [InlineData("note-semicolon.csv")]
    [InlineData("quoted-semicolons.csv")]
    [InlineData("note-multiline.csv")]
    [InlineData("note-bar.csv")]
    [InlineData("linked-taxa.nex")]
    [InlineData("both-no-diagonal.nex")]
    [InlineData("wrapped-rows.meg")]
    [InlineData("default-format.meg")]
    [InlineData("footnote.xlsx")]
    [InlineData("nbsp-label.csv", "Ashford|Birch\u00A0Hill|Cedar Falls|Elmwood|Firth|Oakley")]
    [InlineData("numeric-names-diagonal.phy", "101|205|33|4|57|61")]
    public void Reads_as_the_six_trees(string file, string labels = Trees)
    {
        (string[] found, double[][] values) = Repaired(file);

        found.Should().Equal(labels.Split('|'));
        values.SelectMany((row, i) => row[(i + 1)..]).Should().Equal(TreeDistances);
    }

    [Theory]
    [InlineData("two-counts.rfdist", 12, 26)]
    [InlineData("zero-corner.out --header yes", 15, 20.41329)]
    public void Numbers_round_a_square_are_no_points(string arguments, int points, double firstToThird)
    {
        double[][] values = Repaired(arguments).Values;

        values.Should().HaveCount(points);
        values[0][2].Should().Be(firstToThird);
    }

    [Theory]
    [InlineData("time-decimal-comma.csv")]
    [InlineData("time-fractions.csv")]
    [InlineData("time-fractions.xlsx")]
    [InlineData("time-compact.csv")]
    [InlineData("time-iso-basic.csv")]
    [InlineData("time-utc-suffix.csv")]
    public void Each_spelling_of_the_times_gives_the_track_of_plain_seconds(string file)
    {
        double[] expected = [.. Numbers(Embed($"time-point.csv {Timed}").Output, labels: 2).SelectMany(row => row)];

        Outcome run = Embed($"{file} {Timed}");

        run.Error.Should().Contain("over 2.875 s: 24 position(s)");
        Numbers(run.Output, labels: 2).SelectMany(row => row).Should().Equal(expected);
    }

    [Theory]
    [InlineData(1.0 / 86_400, 2, "count of days")]
    [InlineData(1, 0, "over 2.875 s")]
    public void Days_of_a_spreadsheet_are_not_taken_for_seconds(double unit, int exitCode, string message)
    {
        string[][] rows = Cells(File.ReadAllText(FileNamed("time-point.csv")));
        double Time(string[] row) => 45_717.6 + (unit * double.Parse(row[0], CultureInfo.InvariantCulture));
        string Line(string[] row) => Invariant($"{Time(row)},{row[1]},{row[2]},{row[3]}");
        Write("log.csv", ["time,tag,anchor,range", .. rows.Select(Line)]);

        Outcome run = Run($"embed log.csv {Timed}");

        run.Error.Should().Contain(message);
        run.ExitCode.Should().Be(exitCode);
    }

    [Theory]
    [InlineData("first-row-timeout.csv", "--missing timeout", "'sd' was used")]
    [InlineData("timed-first-range-failed.csv", $"--missing ERR {Timed}", "5 position(s)")]
    public void A_failure_in_the_first_row_reads_as_one_in_a_later_row(string file, string flags, string message)
    {
        File.Copy(FileNamed("anchors-b.csv"), PathOf("anchors.csv"), overwrite: true);
        string[] lines = File.ReadAllLines(FileNamed(file));
        Write("later.csv", [lines[0], lines[2], lines[1], .. lines[3..]]);

        Outcome first = Embed($"{file} {flags}");

        first.Error.Should().Contain(message).And.Be(Succeed($"embed later.csv {flags}").Error);
    }

    [Theory]
    [InlineData("plot-numbers.csv", 0, 1)]
    [InlineData("mothur-shared.shared", 1, 3)]
    [InlineData("coded-column.csv", 0, 2)]
    public void Only_counts_are_measured(string file, int labelColumn, int firstCount)
    {
        string[][] rows = [.. File.ReadLines(FileNamed(file)).Skip(1).Select(line => line.Split(',', '\t'))];
        Write("bare.csv", rows.Select((row, i) => $"s{i},{string.Join(',', row[firstCount..])}"));

        string map = Embed($"{file} {Counts}").Output;

        Cells(map).Select(row => row[0]).Should().Equal(rows.Select(row => row[labelColumn]));
        Numbers(map).Should().BeEquivalentTo(Numbers(Succeed($"embed bare.csv {Counts}").Output));
    }

    [Fact]
    public void The_advice_for_a_table_of_taxa_maps_its_samples()
    {
        Outcome run = Embed($"otu-table.tsv {Counts} --transpose");

        string[] samples = File.ReadLines(FileNamed("otu-table.tsv")).ElementAt(1).Split('\t')[1..];
        Cells(run.Output).Select(row => row[0]).Should().Equal(samples);
        run.Error.Should().NotContain("taxa");
    }

    [Theory]
    [InlineData("sparse-beside-ids.mat", 2, "'D' (a sparse matrix) cannot be read")]
    [InlineData("struct-beside-groups.mat", 2, "'data' (a structure, cell or object) cannot be read")]
    [InlineData("stack-beside-ids.npz", 2, "'D' (an array of 3 dimensions) cannot be read")]
    [InlineData("zero-corner.out", 2, "--header")]
    [InlineData("bare-edges.csv", 2, "no column of distances")]
    [InlineData("footnote.xlsx", 0, "'Source: survey of 2024' on was skipped")]
    [InlineData($"otu-table.tsv {Counts}", 0, "use --transpose")]
    [InlineData($"otu-table.tsv {Counts} --transform sqrt", 0, "use --transpose")]
    [InlineData($"empty-rows.csv {Counts}", 0, "mean nothing: 'dogwood', 'juniper'")]
    public void A_message_names_the_cause(string arguments, int exitCode, string cause)
    {
        Outcome run = Embed(arguments);

        run.Error.Should().Contain(cause);
        run.ExitCode.Should().Be(exitCode);
    }

    [Fact]
    public void The_advice_to_choose_a_vector_reads_it() =>
        Embed("sparse-beside-ids.mat --sheet ids --method classical").ExitCode.Should().Be(0);

    [Fact]
    public void The_advice_for_an_encoding_gives_the_labels_as_they_were_written()
    {
        File.WriteAllBytes(PathOf("old.csv"), [.. "Z"u8, 0xFC, .. "rich,b,5\nb,c,3\n"u8]);

        Run("embed old.csv").Error.Should().Contain("windows-1252").And.Contain("--encoding");
        Succeed("embed old.csv --dim 1 --encoding windows-1252").Output.Should().Contain("Zürich,");
    }

    private static string FileNamed(string name) => Path.Combine(AppContext.BaseDirectory, "Files", "Reading", name);

    private Outcome Embed(string arguments)
    {
        string file = arguments.Split(' ')[0];
        File.Copy(FileNamed(file), PathOf("case.csv"), overwrite: true);
        return Run($"embed case.csv{arguments[file.Length..]}");
    }

    private (string[] Labels, double[][] Values) Repaired(string arguments)
    {
        Outcome run = Embed($"{arguments} --method plain --repaired --out out");
        Assert.True(run.ExitCode == 0, run.Error);
        return ([.. Cells(Read("out/repaired.csv")).Select(row => row[0])], Numbers(Read("out/repaired.csv")));
    }
}
