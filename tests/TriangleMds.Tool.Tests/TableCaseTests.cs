namespace TriangleMds.Tool.Tests;

/// <summary>The invented tables of Files/Tables, each of which tempts the fit to a wrong map.</summary>
public class TableCaseTests : Workspace
{
    [Theory]
    [InlineData("ranks.csv")]
    [InlineData("ratings.csv")]
    [InlineData("great-circles.csv")]
    public void A_small_clean_table_keeps_its_values(string file) =>
        Embed(file).Error.Should().Contain(" 0 pair(s) rejected");

    [Theory]
    [InlineData("sentinel-9999.csv", "", "--missing 9999", "--missing 9999")]
    [InlineData("unreachable.csv", "", "--missing 2147483647", "--missing 2147483647")]
    [InlineData("zeros-absent.csv", "", "--missing 0", "--missing 0")]
    [InlineData("titres.csv", "--format rectangle", "--similarity", "--similarity log")]
    [InlineData("contacts.matrix", "--dim 3 --similarity reciprocal", "--fit ordinal", "--fit ordinal")]
    public void The_advice_for_a_useless_map_works(string file, string flags, string advice, string followed)
    {
        Embed(file, flags).Error.Should().Contain(advice);

        Embed(file, $"{flags} {followed}")
            .Error.Should()
            .MatchRegex(@"stress (0\.0|0\.1[01]|\d.*E-)")
            .And.NotContainAny("No map fits", " values are ");
    }

    [Fact]
    public void Zeros_are_not_taken_for_similarities() =>
        Embed("zeros-absent.csv").Error.Should().NotContain("--similarity");

    [Fact]
    public void The_ceiling_between_two_groups_is_named() =>
        Embed("no-shared-hashes.tsv").Error.Should().MatchRegex("[0-9] values are 1, .* ceiling");

    [Fact]
    public void An_odd_point_leads_in_the_last_column_of_the_points_and_in_the_report()
    {
        // The others lie on a saddle, and point 5 lies 80 off their space.
        double Height(int point) => point == 5 ? 80 : 0;
        double[][] places = [.. Truth.Select((at, point) => (double[])[.. at, at[0] * at[1] / 100, Height(point)])];
        WriteMatrix("odd.csv", (i, j) => Between(places[i], places[j]));

        Succeed("embed odd.csv --out out").Error.Should().Contain("point 'p5' are unusual");

        Cells(Read("out/points.csv")).MaxBy(row => DataSets.Number(row[^1]))![0].Should().Be("p5");
        Read("out/report.html").Should().Contain("p5 (odd)").And.Contain("Outlyingness");
    }

    private Outcome Embed(string file, string flags = "")
    {
        File.Copy(Path.Combine(AppContext.BaseDirectory, "Files", "Tables", file), PathOf("case.csv"), overwrite: true);
        return Succeed($"embed case.csv {flags}");
    }
}
