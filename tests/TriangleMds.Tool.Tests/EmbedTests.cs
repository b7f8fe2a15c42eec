using TriangleMds.Plots;
using TriangleMds.Tests;

namespace TriangleMds.Tool.Tests;

public class EmbedTests : Workspace
{
    private const double Exact = 1e-4;

    [Fact]
    public void Prints_the_true_map_and_keeps_the_summary_apart()
    {
        Outcome run = Succeed("embed d.csv");
        run.Output.Should().StartWith("label,x1,x2\np0,");
        WorstError(Numbers(run.Output)).Should().BeLessThan(Exact);
        run.Error.Should().Contain("1 pair(s) rejected").And.Contain("p0 to p1: measured 400").And.NotContain("\r[");
        Succeed("embed -", Read("d.csv")).Output.Should().Be(run.Output);
    }

    [Fact]
    public void The_summary_counts_the_pairs_that_it_does_not_list()
    {
        Table table = Table.Cube(30, 2, seed: 1).WithOutlierCount(7, (value, _) => 10 * value);
        IEnumerable<string> rows = Layouts
            .Pairs(table.Count)
            .Select(pair => FormattableString.Invariant($"p{pair.I},p{pair.J},{table.Measured[pair.I, pair.J]}"));
        Write("seven.csv", string.Join('\n', rows.Prepend("from,to,distance")));

        Succeed("embed seven.csv").Error.Should().Contain("7 pair(s) rejected").And.Contain("and 2 more");
    }

    [Theory]
    [InlineData("--method plain --weighting sammon --random-starts 2 --seed 5 --threads 1", 0)]
    [InlineData("--method plain --weighting relative --max-iterations 2", 1)]
    [InlineData("--method plain --fit interval --tolerance 0.1", 2)]
    [InlineData("--method paper --triangles-per-edge 5 --seed -3 --triangle-tolerance 0.2 --expected-outliers 0.3", 3)]
    [InlineData("--method paper --triangles exact --literal-sum", 4)]
    public void Flags_give_the_same_bits_as_the_librarys_options(string flags, int which)
    {
        TmdsOptions[] options =
        [
            new()
            {
                Method = TmdsMethod.Plain,
                Weighting = Weighting.Sammon,
                RandomStarts = 2,
                Seed = 5,
            },
            new()
            {
                Method = TmdsMethod.Plain,
                Weighting = Weighting.Relative,
                MaxIterations = 2,
            },
            new()
            {
                Method = TmdsMethod.Plain,
                Fit = FitKind.Interval,
                Tolerance = 0.1,
            },
            new()
            {
                Method = TmdsMethod.Paper,
                TrianglesPerEdge = 5,
                Seed = -3,
                TriangleTolerance = 0.2,
                ExpectedOutlierShare = 0.3,
            },
            new()
            {
                Method = TmdsMethod.Paper,
                TriangleCounting = TriangleCounting.Exact,
                LiteralSum = true,
            },
        ];
        TmdsResult expected = Tmds.Embed(
            Numbers(Read("d.csv")),
            3,
            options[which],
            cancellationToken: TestContext.Current.CancellationToken
        );
        Numbers(Succeed($"embed d.csv --dim 3 {flags}").Output)
            .SelectMany(row => row)
            .Should()
            .Equal(expected.Coordinates.ToRowMajorArray());
    }

    [Fact]
    public void Writes_the_files_to_a_folder()
    {
        Succeed("embed d.csv --out out --repaired").Output.Should().BeEmpty();
        WorstError(Numbers(Read("out/coordinates.csv"))).Should().BeLessThan(Exact);
        Cells(Read("out/outliers.csv")).Should().ContainSingle().Which.Should().StartWith(["p0", "p1", "400"]);
        Numbers(Read("out/repaired.csv"))[1][0].Should().BeApproximately(Between(Truth[0], Truth[1]), Exact);
        Numbers(Read("out/points.csv")).Select(row => row[1]).Should().Equal([1 / 19.0, 1 / 19.0, .. new double[18]]);
        Directory.GetDirectories(PathOf("out")).Should().BeEmpty();
        Succeed("embed d.csv --out out").Error.Should().Contain("earlier run, and not part of this one: repaired.csv");
    }

    [Fact]
    public void The_report_shows_the_classes_the_plain_fit_and_the_scree_chart()
    {
        Write(
            "kinds.csv",
            Truth.Select((_, i) => $"p{19 - i},2020,{(i < 5 ? "heron" : "plover")}").Prepend("id,year,bird")
        );
        Succeed("embed d.csv --dim auto --max-dim 3 --classes kinds.csv --class-column bird --out out");
        CancellationToken cancellation = TestContext.Current.CancellationToken;
        DistanceMatrix distances = DistanceMatrix.FromSquare(
            Numbers(Read("d.csv")),
            [.. Truth.Select((_, i) => $"p{i}")]
        );
        TmdsResult result = Tmds.Embed(distances, 2, cancellationToken: cancellation);
        string[] birds = [.. Truth.Select((_, i) => i < 15 ? "plover" : "heron")];
        string expected = HtmlReport.Render(
            result,
            new()
            {
                Title = "d.csv",
                Plain = Tmds.Embed(distances, 2, new() { Method = TmdsMethod.Plain }, cancellationToken: cancellation),
                Classes = birds,
                Groups = Groups.Compare(result, birds, cancellationToken: cancellation),
                Map = new() { Outline = ClassOutline.Hull },
                DimensionChoice = Tmds.ChooseDimension(distances, 3, cancellationToken: cancellation),
            },
            cancellation
        );
        Assert.Equal(expected, Read("out/report.html"));
    }

    [Fact]
    public void A_weight_of_zero_takes_a_pair_out_of_a_plain_fit()
    {
        Write("w.csv", "from,to,weight", "p1,p0,0");
        WorstError(Numbers(Succeed("embed d.csv --method plain").Output)).Should().BeGreaterThan(1);
        WorstError(Numbers(Succeed("embed d.csv --method plain --weights w.csv").Output)).Should().BeLessThan(Exact);
    }

    [Theory]
    [InlineData("--missing 400")]
    [InlineData("--missing -1 --missing 400.0")]
    public void A_value_can_mean_missing(string flags) =>
        WorstError(Numbers(Succeed($"embed d.csv --method plain {flags}").Output)).Should().BeLessThan(Exact);

    [Fact]
    public void Converts_similarities()
    {
        WriteMatrix("s.csv", (i, j) => 500 - Between(Truth[i], Truth[j]));
        Run("embed s.csv").Error.Should().Contain("--similarity subtract");
        WorstError(Numbers(Succeed("embed s.csv --similarity subtract --max-similarity 500").Output))
            .Should()
            .BeLessThan(Exact);
    }

    [Fact]
    public void Classical_eigenvalues_sum_to_the_scatter_of_the_points()
    {
        Succeed("embed clean.csv --method classical --out out").Error.Should().Contain("Eigenvalues");
        WorstError(Numbers(Read("out/coordinates.csv"))).Should().BeLessThan(Exact);
        double[] centre = [Truth.Average(point => point[0]), Truth.Average(point => point[1])];
        Numbers(Read("out/eigenvalues.csv"))
            .Sum(row => row[0])
            .Should()
            .BeApproximately(Truth.Sum(point => Math.Pow(Between(point, centre), 2)), Exact);
    }

    [Fact]
    public void Chooses_the_dimension()
    {
        Succeed("embed d.csv --dim auto --max-dim 4 --out out").Error.Should().Contain("Chose 2 dimension(s)");
        Read("out/coordinates.csv").Should().StartWith("label,x1,x2\n");
        Numbers(Read("out/scree.csv"))[1][0].Should().BeLessThan(Exact);
    }

    [Fact]
    public void Anchors_put_the_map_in_their_frame()
    {
        Write("a.csv", new[] { 9, 3, 5, 12 }.Select(i => Row($"p{i}", Truth[i])));
        Numbers(Succeed("embed d.csv --anchors a.csv").Output).Zip(Truth, Between).Max().Should().BeLessThan(Exact);
    }

    [Fact]
    public void Aligns_the_map_and_the_new_points_to_a_reference()
    {
        static double[] Moved(double[] point) => [(3 * point[1]) + 10, 3 * point[0]];
        double[] added = [40, 60];
        Write("r.csv", new[] { 9, 3, 5, 12 }.Select(i => Row($"p{i}", Moved(Truth[i]))));
        Write("new.csv", Row("q", Truth.Select((point, i) => i == 4 ? 999 : Between(point, added))));

        Succeed("embed d.csv --align r.csv --align-scale --place new.csv --out out").Error.Should().Contain("scale 3");
        Numbers(Read("out/coordinates.csv")).Zip(Truth.Select(Moved), Between).Max().Should().BeLessThan(Exact);
        Between(Numbers(Read("out/placed.csv"))[0], Moved(added)).Should().BeLessThan(Exact);
        Cells(Read("out/placed-outliers.csv")).Should().ContainSingle().Which.Should().StartWith(["q", "p4", "999"]);
        Cells(Read("out/offsets.csv")).Select(row => row[0]).Should().Equal("p9", "p3", "p5", "p12");
    }

    [Fact]
    public void Reflection_can_be_forbidden()
    {
        Write(
            "r.csv",
            Numbers(Succeed("embed d.csv").Output).Select((point, i) => Row($"p{i}", [-point[0], point[1]]))
        );
        Succeed("embed d.csv --align r.csv --out out");
        Numbers(Read("out/offsets.csv")).Max(row => row[0]).Should().BeLessThan(Exact);
        Succeed("embed d.csv --align r.csv --no-reflection --out out");
        Numbers(Read("out/offsets.csv")).Max(row => row[0]).Should().BeGreaterThan(10);
    }

    [Fact]
    public void Measures_and_places_a_table_of_points()
    {
        Write("points.csv", Truth.Select((point, i) => Row($"p{i}", point)));
        Write("new.csv", "q,40,60");
        double[][] map = Numbers(Succeed("embed points.csv --points --place new.csv").Output);
        WorstError(map).Should().BeLessThan(Exact);
        Between(map[20], map[7]).Should().BeApproximately(Between([40, 60], Truth[7]), Exact);
    }

    [Theory]
    [InlineData("manhattan", 7)]
    [InlineData("chebyshev", 4)]
    [InlineData("minkowski:2", 5)]
    [InlineData("cosine", 1)]
    public void Measures_points_by_the_chosen_metric(string metric, double distance)
    {
        double[][] map = Numbers(Succeed($"embed - --points --metric {metric} --dim 1", "a,3,0\nb,0,4").Output);
        Between(map[0], map[1]).Should().BeApproximately(distance, Exact);
    }

    [Fact]
    public void Reading_flags_reach_the_reader()
    {
        Write("names.csv", "index,town", "0,Ayr", "1,Ely");
        Outcome run = Succeed(
            "embed - --dim 1 --delimiter : --decimal comma --header no "
                + "--row-labels no --format matrix --labels names.csv --label-column town",
            "0:1,250\n1,250:0"
        );
        Cells(run.Output).Select(row => row[0]).Should().Equal("Ayr", "Ely");
        Math.Abs(Numbers(run.Output)[0][0]).Should().BeApproximately(0.625, Exact);
    }

    [Fact]
    public void Draws_a_progress_bar_on_a_terminal() =>
        Run("embed d.csv", onTerminal: true).Error.Should().MatchRegex(@"\r\[#+\.+\] +\d+% Fitting");

    [Fact]
    public void An_ordinal_fit_of_Ekmans_colours_has_the_published_stress() =>
        Succeed(
            "embed - --similarity subtract --fit ordinal --method plain",
            File.ReadAllText(SharedData.PathOf("ekman/matrix.csv"))
        )
            .Error.Should()
            .MatchRegex(@"stress 0\.023[0-3]?,");
}
