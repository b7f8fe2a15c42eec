namespace TriangleMds.Tool.Tests;

/// <summary>
/// Every file in Files holds the invented distances of reference.csv, in the layout of another program.
/// </summary>
public class OtherProgramsTests : Workspace
{
    private const double Exact = 1e-6;

    // A missing pair is filled in from a fit to distances with four decimals.
    private const double Restored = 0.005;

    private static readonly string Reference = File.ReadAllText(FileNamed("reference.csv"));
    private static readonly string[] Labels = [.. Cells(Reference).Select(row => row[0])];

    [Theory]
    [InlineData("control.csv")]
    [InlineData("ranging-log.csv")]
    [InlineData("ranging-log.csv --from tag --to anchor")]
    [InlineData("ranging-log.csv --from 2 --to 3")]
    [InlineData("padded-label.csv")]
    [InlineData("fst-and-p.csv --half lower")]
    [InlineData("failed-ranges.csv --negative missing", 1, Restored)]
    [InlineData("formula-errors.xlsx", 1, Restored)]
    [InlineData("two-sheets.xlsx --sheet Data")]
    [InlineData("stacked.xlsx")]
    [InlineData("table.ods")]
    [InlineData("table.csv.gz")]
    [InlineData("qiime.qza")]
    [InlineData("index-then-label.csv")]
    [InlineData("r-print.txt", 1, 5e-5)]
    [InlineData("lower-left.meg")]
    [InlineData("distances.nex")]
    [InlineData("RAxML_distances.run")]
    [InlineData("emboss.distmat", 100)]
    [InlineData("clustal.pim --similarity subtract --max-similarity 100", 100)]
    [InlineData("hits.csv --similarity subtract --max-similarity 100", 100)]
    [InlineData("scores.csv --similarity subtract")]
    [InlineData("melted-correlations.csv --similarity subtract")]
    [InlineData("plink.genome --from IID1 --to IID2 --column DST --similarity subtract", 0.5)]
    [InlineData("branchwater.csv --from query_name --to match_name --column jaccard --similarity subtract")]
    public void Reads_as_the_reference_by_label(string arguments, double scale = 1, double tolerance = Exact)
    {
        (string[] labels, double[][] values) = Repaired(arguments);
        labels.Should().BeEquivalentTo(Labels);
        int[] order = [.. Labels.Select(label => Array.IndexOf(labels, label))];
        Gaps([.. order.Select(i => Array.ConvertAll(order, j => values[i][j]))], scale)
            .Max()
            .Should()
            .BeLessThan(tolerance);
    }

    [Theory]
    [InlineData("float32.npy --missing 999.9", 1, Restored)]
    [InlineData("arrays.npz")]
    [InlineData("matlab.mat")]
    [InlineData("symmetric.mtx")]
    [InlineData("r-vector.csv")]
    [InlineData("explicit.tsp", 10_000)]
    public void Reads_as_the_reference_without_labels(string arguments, double scale = 1, double tolerance = Exact)
    {
        (string[] labels, double[][] values) = Repaired(arguments);
        string.Concat(labels).Should().Be("0123456789");
        Gaps(values, scale).Max().Should().BeLessThan(tolerance);
    }

    [Fact]
    public void Strict_names_keep_their_spaces_and_numbers()
    {
        (string[] labels, double[][] values) = Repaired("strict.phy");
        labels.Should().Equal(["Strain 1.2", .. Labels[1..^1], "Strain 7"]);
        Gaps(values, 1).Max().Should().BeLessThan(Exact);
    }

    [Theory]
    [InlineData("rounding.csv", 1)]
    [InlineData("fst-below-zero.csv --negative zero", 2)]
    public void The_closest_pairs_become_zero(string arguments, int pairs)
    {
        double limit = Numbers(Reference)
            .SelectMany(row => row)
            .Where(value => value > 0)
            .Order()
            .ElementAt((2 * pairs) - 1);
        Repaired(arguments)
            .Values.SelectMany(row => row)
            .Should()
            .Equal(Numbers(Reference).SelectMany(row => row).Select(value => value <= limit ? 0 : value));
    }

    [Theory]
    [InlineData("plink.genome --column DST --similarity subtract", "--from and --to")]
    [InlineData("branchwater.csv --column jaccard --similarity subtract", "--from and --to")]
    [InlineData("fastani.tsv", "are similarities")]
    [InlineData("melted-correlations.csv", "are similarities")]
    [InlineData("scores.csv", "--similarity")]
    [InlineData("hits.csv", "--similarity")]
    [InlineData("clustal.pim", "--similarity")]
    [InlineData("one-line.txt", "JSON")]
    [InlineData("one-word.txt", "holds no distances")]
    [InlineData("lowered-label.csv", "'mordy75' and 'Mordy75' differ only in case")]
    [InlineData("fst-and-p.csv", "--half lower|upper")]
    [InlineData("fst-below-zero.csv", "--negative zero|missing")]
    [InlineData("failed-ranges.csv", "--negative zero|missing")]
    [InlineData("two-sheets.xlsx", "'Data' is hidden")]
    public void Is_refused_with_its_cause(string arguments, string cause)
    {
        Outcome run = Embed(arguments);
        run.ExitCode.Should().Be(2);
        run.Error.Should().Contain(cause).And.NotContain("ReadOptions");
    }

    [Fact]
    public void Formula_errors_are_named_unless_they_are_said_to_be_missing()
    {
        Embed("formula-errors.xlsx")
            .Error.Should()
            .Contain("Formula errors")
            .And.Contain("'#DIV/0!', in row 3, column 11");
        Embed("formula-errors.xlsx --missing #DIV/0!").Error.Should().Contain("Wrote").And.NotContain("warning");
    }

    [Fact]
    public void A_comment_longer_than_any_buffer_changes_nothing()
    {
        File.WriteAllText(PathOf("large.csv"), $"# {new string('x', 5_000_000)}\n{Read("clean.csv").TrimEnd()}");
        Succeed("embed large.csv --method plain").Output.Should().Be(Succeed("embed clean.csv --method plain").Output);
    }

    [Fact]
    public void A_log_with_other_words_says_which_were_its_points() =>
        Embed("ranging-log.csv").Error.Should().Contain("'tag' and 'anchor'").And.Contain("see --from and --to");

    [Fact]
    public void A_doubt_names_its_flag() =>
        Succeed("embed - --method plain", "a,b,jaccard\np,q,0.5\np,r,0.4\nq,r,0.3")
            .Error.Should()
            .Contain("see --similarity")
            .And.NotContain("ReadOptions");

    private static string FileNamed(string name) => Path.Combine(AppContext.BaseDirectory, "Files", name);

    private static IEnumerable<double> Gaps(double[][] values, double scale) =>
        Numbers(Reference).SelectMany((row, i) => row.Select((value, j) => Math.Abs((values[i][j] / scale) - value)));

    private Outcome Embed(string arguments)
    {
        // The name plays no part in reading, so every file may go by the same.
        string file = arguments.Split(' ')[0];
        File.Copy(FileNamed(file), PathOf("case.csv"), overwrite: true);
        return Run($"embed case.csv --method plain --dim 3 --repaired --out out{arguments[file.Length..]}");
    }

    private (string[] Labels, double[][] Values) Repaired(string arguments)
    {
        Outcome run = Embed(arguments);
        Assert.True(run.ExitCode == 0, run.Error);
        return ([.. Cells(Read("out/repaired.csv")).Select(row => row[0])], Numbers(Read("out/repaired.csv")));
    }
}
