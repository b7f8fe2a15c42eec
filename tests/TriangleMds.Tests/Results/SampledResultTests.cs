namespace TriangleMds.Tests;

public class SampledResultTests
{
    private static readonly double[][] Points = Layouts.Cube(500, 2, new Random(1));

    [Theory]
    [InlineData(150)]
    [InlineData(500)]
    public void The_examined_share_is_that_of_the_pairs_that_were_judged(int count)
    {
        TmdsResult result = Tmds.Embed(count, Exact, 2);

        result.ExaminedShare.Should().Be(result.Distances.Pairs.Count() / (count * (count - 1) / 2.0));
        result.Landmarks.Should().BeEmpty();
        result.Warnings.Should().BeEmpty();
    }

    [Fact]
    public void A_list_is_examined_whole_however_few_pairs_it_has()
    {
        IEnumerable<MeasuredPair> pairs = Tmds.Embed(Points.Length, Exact, 2).Distances.Pairs;

        TmdsResult result = Tmds.Embed(pairs, 2);

        result.ExaminedShare.Should().Be(1);
        result.ToString().Should().NotContain("examined");
    }

    [Fact]
    public void A_sample_with_outliers_says_that_their_list_is_incomplete()
    {
        double WithTypos(int i, int j) => j == i + 250 && i < 20 ? 9 : Exact(i, j);

        TmdsResult result = Tmds.Embed(Points.Length, WithTypos, 2);

        // 96 hubs have 96 * 404 pairs with the other points, and 96 * 95 / 2 among themselves.
        const string Fact = "43,344 of the 124,750 pairs was examined (34.7%)";
        result.Outliers.Count.Should().BeInRange(1, 19);
        result.Warnings.Should().ContainSingle().Which.Should().StartWith("Only 34.7% of the pairs were examined");
        result.ToString().Should().Contain(Fact);
        result.ToHtml().Should().Contain(Fact);
    }

    private static double Exact(int i, int j) => Layouts.Distance(Points[i], Points[j]);
}
