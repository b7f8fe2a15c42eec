using TriangleMds.Tests;

namespace TriangleMds.Tool.Tests;

public class OrdinationTests : Workspace
{
    private static readonly double[][] Counts =
    [
        [12, 0, 3, 7],
        [9, 2, 0, 11],
        [15, 1, 4, 5],
        [2, 8, 0, 1],
        [0, 13, 5, 0],
        [4, 6, 1, 3],
    ];

    public OrdinationTests()
    {
        Write("counts.csv", Counts.Select((row, i) => Row($"s{i}", row)).Prepend("site,ash,elm,oak,yew"));
        Write(
            "turned.csv",
            "ash,elm,oak,yew"
                .Split(',')
                .Select((tree, j) => Row(tree, Counts.Select(row => row[j])))
                .Prepend("tree,s0,s1,s2,s3,s4,s5")
        );
        Write("sides.csv", Truth.Select((point, i) => $"p{i},{(point[0] < 50 ? "west" : "east")}"));
    }

    [Fact]
    public void Dune_gives_the_figures_of_vegan()
    {
        File.Copy(SharedData.PathOf("ecology/dune.csv"), PathOf("dune.csv"));
        File.Copy(SharedData.PathOf("ecology/dune-env.csv"), PathOf("env.csv"));

        Outcome outcome = Succeed(
            "embed dune.csv --points --metric bray-curtis --fit ordinal "
                + "--classes env.csv --class-column Management --variables env.csv --out out"
        );

        string[] lines = ["F(3, 16) = 2.7672, R² = 0.34161", "Dispersion: F(3, 16) = 3.8687"];
        outcome.Error.Should().ContainAll(lines).And.ContainAll("stress 0.118", "'Management', 'Use'");
        outcome.Error.Should().NotContain("Check the class");
        System.Net.WebUtility.HtmlDecode(Read("out/report.html")).Should().ContainAll(lines);
        Read("out/tests.csv").Should().Match("test,statistic,r2,p\npermanova,2.7672*\ndispersion,3.868*");
        Cells(Read("out/arrows.csv")).Select(row => row[0]).Should().Equal("A1", "Moisture", "Manure");
        Read("out/map.svg").Should().ContainAll(">Stress 0.118<", ">Moisture<", "stroke-dasharray");
    }

    [Fact]
    public void A_tongue_sample_that_is_labelled_gut_is_named()
    {
        File.Copy(SharedData.PathOf("formats/qiime/moving_pictures_dm.tsv"), PathOf("unifrac.csv"));
        string[] samples = File.ReadAllLines(SharedData.PathOf("formats/qiime/moving_pictures_mf.tsv"));
        Write("sites.csv", samples.Select(line => line.Contains("L5S104") ? line.Replace("tongue", "gut") : line));

        Succeed("embed unifrac.csv --classes sites.csv --class-column BodySite --out out")
            .Error.Should()
            .Contain("'L5S104': it is given as 'gut', and the neighbours are clearly 'tongue'");
    }

    [Fact]
    public void The_tests_use_the_repaired_distances_whatever_the_map()
    {
        double Statistic(string arguments)
        {
            Succeed($"embed {arguments} --classes sides.csv --out out");
            return Numbers(Read("out/tests.csv"))[0][0];
        }

        double clean = Statistic("clean.csv --method classical --dim 1 --seed 3");

        Statistic("clean.csv --geodesic").Should().Be(clean);
        Statistic("d.csv").Should().BeApproximately(clean, 1e-4);
        Read("out/report.html").Should().Contain("repaired values for 1 rejected");
    }

    [Fact]
    public void One_class_gives_a_map_and_the_reason_for_empty_tests()
    {
        Write("one.csv", Truth.Select((_, i) => $"p{i},all"));

        Succeed("embed d.csv --classes one.csv --out out").Error.Should().Contain("only one class, 'all'");

        Read("out/tests.csv").Should().Be("test,statistic,r2,p\npermanova,NA,NA,NA\ndispersion,NA,NA,NA\n");
    }

    [Theory]
    [InlineData("")]
    [InlineData("--transform wisconsin")]
    [InlineData("--transform clr --pseudocount 0.5")]
    public void A_transposed_table_gives_the_same_map_and_arrows(string transform)
    {
        string Files(string table, string flags)
        {
            Succeed($"embed {table} --points {flags} {transform} --variables {table} --out out");
            return Read("out/coordinates.csv") + Read("out/arrows.csv");
        }

        Files("turned.csv", "--transpose").Should().Be(Files("counts.csv", "")).And.ContainAll("\ns5,", "\nyew,");
    }

    [Fact]
    public void Numbered_species_are_not_taken_for_numbered_samples()
    {
        Write("numbered.csv", Counts.Select((row, i) => Row($"{i + 1}", row)).Prepend("id,1,2,3,4"));

        Succeed("embed numbered.csv --points --transpose --variables numbered.csv --out out");

        Cells(Read("out/arrows.csv")).Select(row => row[0]).Should().Equal("1", "2", "3", "4", "5", "6");
    }

    [Fact]
    public void Counts_are_transformed_before_measuring_and_a_new_sample_with_them()
    {
        Write("new.csv", "site,ash,elm,oak,yew", Row("twice", Counts[3].Select(count => 2 * count)));

        double[][] hellinger = Numbers(
            Succeed("embed counts.csv --points --transform hellinger --method classical --dim 4").Output
        );
        double[][] wisconsin = Numbers(
            Succeed("embed counts.csv --points --transform wisconsin --dim 3 --place new.csv").Output
        );

        static double[] Roots(double[] row) => Array.ConvertAll(row, count => Math.Sqrt(count / row.Sum()));
        Between(hellinger[0], hellinger[4]).Should().BeApproximately(Between(Roots(Counts[0]), Roots(Counts[4])), 1e-6);
        Between(wisconsin[6], wisconsin[3]).Should().BeLessThan(1e-4);
    }

    [Fact]
    public void Variables_are_matched_by_label_and_fitted_in_the_frame_of_the_coordinates()
    {
        Write("r.csv", Truth.Select((point, i) => Row($"p{i}", point)));
        string Line(int i) =>
            FormattableString
                .Invariant($"{(i == 4 ? "NA" : Truth[i][1])};p{i};{-Truth[i][0]};7;oak;{(i == 9 ? "<1" : i)}")
                .Replace('.', ',');
        Write(
            "v.csv",
            ["=north;id;west;same;tree;zinc", "1;other;2;3;elm;4", .. Enumerable.Range(0, 20).Reverse().Select(Line)]
        );

        Outcome outcome = Succeed("embed d.csv --align r.csv --variables v.csv --permutations 99 --out out");

        Read("out/arrows.csv").Should().Match("variable,x1,x2,r2,p\n'=north,*\nwest,*");
        double[][] expected =
        [
            [0, 1, 1, 0.01],
            [-1, 0, 1, 0.01],
        ];
        Numbers(Read("out/arrows.csv")).Should().Equal(expected, (a, b) => Between(a, b) < 1e-6);
        outcome
            .Error.Should()
            .ContainAll(
                "no arrow: 'same'",
                "skipped: 'tree'",
                "'zinc' was skipped: '<1', on line 13",
                "have one: '=north'"
            );
    }

    [Theory]
    [InlineData("id,pH|s0,1|s1,2", "'s2' has no row")]
    [InlineData("id,pH|s0,1|s0,2", "line 3, column 1: The point 's0' has a second row")]
    [InlineData("id,pH|a,1|b,2|c,3|d,4|e,5|f,6", "No column holds the points' labels")]
    [InlineData("s0,1|s1,2|s2,3|s3,4|s4,5|s5,6", "needs a header")]
    [InlineData("id,soil|s0,a|s1,b|s2,a|s3,b|s4,a|s5,b", "No column holds only numbers")]
    public void Variables_that_cannot_be_matched_are_refused(string lines, string message)
    {
        Write("v.csv", lines.Split('|'));

        Outcome outcome = Run("embed counts.csv --points --variables v.csv --out out");

        outcome.ExitCode.Should().Be(2);
        outcome.Error.Should().Contain(message);
    }

    [Theory]
    [InlineData("counts.csv --points --transform clr", "Sample 's0' has 0 in column 'elm'*--pseudocount 1*")]
    [InlineData("counts.csv --points --pseudocount 1", "--pseudocount needs --transform clr")]
    [InlineData("d.csv --transform sqrt", "--transform needs --points")]
    [InlineData("d.csv --variables sides.csv", "--variables needs --out")]
    [InlineData("d.csv --outline hull --out out", "--outline needs --classes")]
    [InlineData("d.csv --permutations 9", "--permutations needs --classes or --variables")]
    [InlineData("d.csv --axes 1,3 --out out", "--axes names axis 3, and the map has 2")]
    [InlineData("d.csv --axes 2,2 --out out", "two different axes")]
    public void Flags_that_cannot_work_are_refused(string arguments, string message)
    {
        Outcome outcome = Run($"embed {arguments}");

        outcome.ExitCode.Should().Be(2);
        outcome.Error.Should().Match($"*{message}*");
    }

    [Fact]
    public void The_figure_follows_its_flags()
    {
        Succeed("embed d.csv --dim 3 --axes 3,1 --names no --classes sides.csv --outline none --out out");

        Read("out/map.svg").Should().Contain(">x3 of 3 axes<").And.NotContainAny(">p7<", "stroke-dasharray");
    }
}
