using TriangleMds.IO;
using TriangleMds.Tests;

namespace TriangleMds.Tool.Tests;

public class RangingTests : Workspace
{
    private const int AnchorCount = 6;

    [Theory]
    [InlineData(1.4)]
    [InlineData(-2.5)]
    public void Locates_a_rectangle_of_tags_at_a_known_height_with_a_delay(double height)
    {
        double[][] anchors = [.. Truth.Take(AnchorCount).Select((point, k) => (double[])[.. point, 10 + k])];
        double[][] tags = [.. Truth.Skip(AnchorCount).Select(point => (double[])[.. point, height])];
        Write("anchors.csv", ["label,x,y,z", .. anchors.Select((point, k) => Row($"a{k}", point)), "spare,1,2,3"]);
        Write(
            "ranges.csv",
            [
                "tag,a0,a1,a2,a3,a4,a5",
                .. tags.Select((tag, k) => Row($"t{k}", anchors.Select(anchor => Between(tag, anchor) + 3))),
            ]
        );

        Outcome run = Succeed(
            FormattableString.Invariant(
                $"embed ranges.csv --anchors anchors.csv --height {height} --bias common --format rectangle --out out"
            )
        );
        Numbers(Read("out/coordinates.csv")).Zip(tags, Between).Should().OnlyContain(error => error < 1e-3);
        Read("out/points.csv")
            .Should()
            .StartWith("label,stress,rejected_share,unreliable,radius95,bias,outlyingness\n");
        Numbers(Read("out/points.csv")).Should().OnlyContain(row => Math.Abs(row[4] - 1.5) < 1e-3);
        run.Error.Should()
            .Contain("Bias: 3 on every value")
            .And.Contain("Errors: ")
            .And.MatchRegex("note: 1 anchor.*left out: spare");
    }

    [Theory]
    [InlineData("--bias common --method classical", "--bias does not work with --method classical")]
    [InlineData("--bias common --fit ordinal", "--bias does not work with --fit ordinal")]
    [InlineData("--bias some", "--bias takes common or per-point")]
    [InlineData("--height 1 --fit interval", "--height does not work with --fit interval")]
    [InlineData("--height 1 --dim 1", "--dim 1 has no other")]
    [InlineData("--height 1 --dim auto", "--height does not work with --dim auto")]
    [InlineData("--height 1 --align flat.csv", "off their --height")]
    [InlineData("--height tall", "--height takes a number")]
    [InlineData("--height 1 --anchors flat.csv", "--height needs the anchors' heights")]
    [InlineData("--anchors slip.csv", "'P2' is not one of the points, though 'p2' is")]
    public void Refuses_in_terms_of_flags(string flags, string message)
    {
        Write("flat.csv", "label,x,y", "p0,0,0", "p1,1,0", "p2,0,1");
        Write("slip.csv", "label,x,y", "p0,0,0", "p1,1,0", "P2,0,1");
        Outcome run = Run($"embed d.csv {flags}");
        run.ExitCode.Should().Be(2);
        run.Error.Should().Contain(message);
    }

    [Fact]
    public void A_height_without_anchors_is_a_third_coordinate() =>
        Numbers(Succeed("embed d.csv --height 2").Output).Should().OnlyContain(row => row.Length == 3 && row[2] == 2);

    [Fact]
    public void No_output_shows_a_limit_as_a_distance()
    {
        Write("limits.csv", Read("d.csv").Replace(",400,", ",>400,", StringComparison.Ordinal));
        Succeed("embed limits.csv --out out").Error.Should().Contain("p0 to p1: measured >400");
        Read("out/outliers.csv")
            .Should()
            .MatchRegex("^from,to,measured,fitted,broken_triangles,bound\np0,p1,400,[^\n]*,at_least\n$");

        Outcome check = Succeed("check limits.csv");
        Cells(check.Output).Should().BeEmpty();
        check.Error.Should().Contain("189 known distances").And.Contain("1 limit(s) were not checked");
        Run("embed limits.csv --method classical").Error.Should().Contain("p0 to p1 has only the limit >400");
    }

    [Fact]
    public void Radii_follow_the_scale_of_the_alignment()
    {
        WriteMatrix("noisy.csv", (i, j) => Between(Truth[i], Truth[j]) * (1 + (0.01 * Math.Sin((i + 1) * (j + 1)))));
        Write("large.csv", Truth.Select((point, i) => Row($"p{i}", point.Select(x => 10 * x))));
        Write(
            "new.csv",
            "label" + string.Concat(Truth.Select((_, i) => $",p{i}")),
            Row("new", Truth.Select(point => Between(point, [40, 60])))
        );
        double[] Radii(string flags)
        {
            Succeed($"embed noisy.csv --place new.csv --out out {flags}");
            return [.. Numbers(Read("out/points.csv")).Select(row => row[3]), Numbers(Read("out/placed.csv"))[0][2]];
        }

        Radii("--align large.csv --align-scale")
            .Zip(Radii(""), (scaled, own) => scaled / own)
            .Should()
            .OnlyContain(ratio => Math.Abs(ratio - 10) < 0.1);
        PointFile.Read(PathOf("out/placed.csv")).ColumnNames.Should().Equal("x1", "x2");
    }

    [Fact]
    public void An_infinite_radius_is_written_as_Inf_and_is_no_coordinate()
    {
        Write(
            "loose.csv",
            [
                .. Truth.SelectMany((a, i) => Truth.Take(i).Select((b, j) => Row($"p{j},p{i}", [Between(a, b)]))),
                "p0,far,500",
            ]
        );
        Succeed("embed loose.csv --out out");
        Cells(Read("out/points.csv"))[^1][4].Should().Be("Inf");
        Write(
            "earlier.csv",
            Read("out/points.csv").Split('\n').Select(line => string.Join(',', line.Split(',').Take(4)))
        );
        PointFile
            .Read(PathOf("out/points.csv"))
            .ToMatrix()
            .Should()
            .Be(PointFile.Read(PathOf("earlier.csv")).ToMatrix());
        Succeed("embed loose.csv --align out/points.csv").Error.Should().Contain("coordinates.csv");
    }

    [Fact]
    public void A_flattened_view_is_a_fact_and_no_warning() =>
        Succeed("embed clean.csv --dim 1")
            .Error.Split('\n')
            .Should()
            .ContainSingle(line => line.Contains("flattened"))
            .Which.Should()
            .NotStartWith("warning");

    [Fact]
    public void Warnings_name_the_flags_that_mend_them()
    {
        File.Copy(SharedData.PathOf("ranging/lias/anchors.csv"), PathOf("anchors.csv"));
        string ranges = File.ReadAllText(SharedData.PathOf("ranging/lias/ranges.csv"));
        Succeed("embed - --anchors anchors.csv", ranges)
            .Error.Should()
            .Contain("--bias common")
            .And.Contain("--height");
    }
}
