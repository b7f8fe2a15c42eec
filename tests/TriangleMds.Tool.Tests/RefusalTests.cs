namespace TriangleMds.Tool.Tests;

public class RefusalTests : Workspace
{
    [Theory]
    [InlineData("d.csv", "tmds embed FILE")]
    [InlineData("embed", "Name a file")]
    [InlineData("embed absent.csv", "There is no file")]
    [InlineData("embed .", "is a folder")]
    [InlineData("embed d.csv d.csv", "Unrecognized")]
    [InlineData("embed --dimm 3 d.csv", "no flag --dimm")]
    [InlineData("embed --verbose", "no flag --verbose")]
    [InlineData("check d.csv --dim 3", "no flag --dim")]
    [InlineData("embed d.csv --dim", "--dim")]
    [InlineData("embed d.csv --dim 2 --dim 3", "--dim")]
    [InlineData("embed d.csv --dim 0", "--dim takes a whole number of at least 1, or auto")]
    [InlineData("embed d.csv --dim 2000000000", "dimensions")]
    [InlineData("embed d.csv --method best", "robust, paper, plain or classical")]
    [InlineData("embed d.csv --tolerance NaN", "--tolerance takes")]
    [InlineData("embed d.csv --encoding klingon", "--encoding takes")]
    [InlineData("embed d.csv --delimiter ab", "--delimiter takes")]
    [InlineData("embed d.csv --points --metric minkowski:0.5", "--metric takes")]
    [InlineData("embed d.csv --metric cosine", "--metric needs --points")]
    [InlineData("embed d.csv --points --similarity log", "--similarity is for a file of distances")]
    [InlineData("embed d.csv --max-similarity 7", "needs --similarity")]
    [InlineData("embed d.csv --similarity sqrt --place d.csv", "--place needs --max-similarity")]
    [InlineData("embed d.csv --sheet 2", "--sheet")]
    [InlineData("embed d.csv --column 2", "--column")]
    [InlineData("embed d.csv --max-dim 3", "--max-dim needs --dim auto")]
    [InlineData("embed d.csv --method plain --triangles auto", "--method plain counts no triangles")]
    [InlineData("embed d.csv --fit ordinal --literal-sum", "--fit ordinal counts no triangles")]
    [InlineData("embed d.csv --method paper --fit ordinal", "--method paper does not work with --fit ordinal")]
    [InlineData(
        "embed d.csv --method classical --weighting sammon",
        "--weighting does not work with --method classical"
    )]
    [InlineData("embed d.csv --method classical --seed 1", "--seed would have no effect")]
    [InlineData("embed d.csv --method classical --missing 400", "--repaired fills them")]
    [InlineData("embed weighed.csv --method classical", "Use another --method.")]
    [InlineData("embed d.csv --triangles exact --triangles-per-edge 5", "--triangles exact takes none")]
    [InlineData("check d.csv --seed 5", "--seed would have no effect")]
    [InlineData("embed d.csv --anchors two.csv --fit interval", "--anchors does not work with --fit interval")]
    [InlineData("embed d.csv --anchors two.csv --align two.csv", "--align would move the --anchors")]
    [InlineData("embed d.csv --anchors two.csv --dim auto", "does not work with --dim auto")]
    [InlineData("embed d.csv --anchors two.csv --dim 3", "--dim is 3")]
    [InlineData("embed d.csv --anchors other.csv", "other.csv: 'x' is not one of the points")]
    [InlineData("embed d.csv --align two.csv", "at least 3 points")]
    [InlineData("embed d.csv --align two.csv --fit ordinal", "--align needs --align-scale")]
    [InlineData("embed d.csv --no-reflection", "needs --align")]
    [InlineData("embed d.csv --repaired", "--repaired needs --out")]
    [InlineData("embed d.csv --classes two.csv", "--classes needs --out")]
    [InlineData("embed d.csv --classes two.csv --out out", "--class-column")]
    [InlineData("embed d.csv --out --repaired", "--out lacks its folder")]
    [InlineData("embed d.csv --out", "--out lacks its folder")]
    [InlineData("embed d.csv --out --dim 3", "--out lacks its folder")]
    [InlineData("embed d.csv --anchors --dim=3", "--anchors lacks its file")]
    [InlineData("check d.csv --missing --literal-sum", "--missing lacks its value")]
    [InlineData("embed d.csv --from a", "--from needs --to")]
    [InlineData("embed d.csv --to a", "--to needs --from")]
    [InlineData("embed d.csv --points --half lower", "--half is for a file of distances")]
    [InlineData("embed weighed.csv --half lower", "--half")]
    [InlineData("embed d.csv --out d.csv", "--out needs a folder")]
    [InlineData("embed - --weights -", "Only one file")]
    [InlineData("embed other.csv", "--points")]
    [InlineData("embed bad.csv", "bad.csv, line 2, column 3: 'oops' is not a number")]
    [InlineData("embed unclear.csv", "--decimal point|comma")]
    [InlineData("embed apart.csv", "'c', 'd'")]
    public void Bad_input_exits_with_2_and_one_message(string line, string cause)
    {
        Write("two.csv", "p0,1.5,2", "p1,3,4");
        Write("other.csv", "x,1.5,2", "y,3,4", "z,5,6", "w,7,8");
        Write("bad.csv", "0,5,4,7", "5,0,oops,6", "4,3,0,9", "7,6,9,0");
        Write("unclear.csv", "0;1,234", "1,234;0");
        Write("weighed.csv", "from,to,distance,weight", "a,b,1,1", "a,c,1,2", "b,c,1,1");
        Write("apart.csv", "a,b,1", "b,e,1", "c,d,1");

        Outcome run = Run(line, input: "0,1\n1,0");
        (run.ExitCode, run.Output).Should().Be((2, ""), run.Error);
        run.Error.TrimEnd()
            .Should()
            .StartWith("error: ")
            .And.Contain(cause)
            .And.NotContain("\n")
            .And.NotMatchRegex(@"Parameter|Options\.|Tmds\.|Exception|NaN for");
        Path.Exists(PathOf("out")).Should().BeFalse();
    }

    [Fact]
    public void A_failed_or_interrupted_run_leaves_earlier_files_whole()
    {
        Succeed("embed d.csv --out out");
        string[] Snapshot() =>
            [.. Directory.GetFiles(PathOf("out"), "*", SearchOption.AllDirectories).Order().Select(File.ReadAllText)];
        string[] before = Snapshot();

        Directory.CreateDirectory(PathOf("out/repaired.csv"));
        Run("embed d.csv --dim 3 --repaired --out out").ExitCode.Should().Be(2);
        Run("embed d.csv --dim 3 --out out", cancelled: true).ExitCode.Should().Be(130);
        Run("embed out/coordinates.csv --points --out out").Error.Should().Contain("an input of this run");
        Snapshot().Should().Equal(before);
    }

    [Fact]
    public void A_cell_cannot_send_escape_codes_to_the_terminal() =>
        Run("embed -", "0,1,2,3\n1,0,\u001b[2J,1\n2,1,0,1\n3,1,1,0")
            .Error.Should()
            .Contain("[2J")
            .And.NotContain("\u001b");

    [Theory]
    [InlineData("", "embed")]
    [InlineData("embed --help", "--anchors")]
    [InlineData("check d.csv -h", "--triangles")]
    public void Help_goes_to_standard_output(string line, string expected) =>
        Succeed(line).Output.Should().Contain(expected);

    [Fact]
    public void Help_has_examples_then_the_usual_flags_and_fits_a_terminal()
    {
        string[] lines = Succeed("embed --help").Output.ReplaceLineEndings("\n").Split('\n');
        lines.Should().ContainInOrder("Examples:", "Most used:", "Ranging:").And.OnlyContain(line => line.Length <= 80);
        lines.First(line => line.StartsWith("  --", StringComparison.Ordinal)).Should().StartWith("  --out DIR");
    }
}
