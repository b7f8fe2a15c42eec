namespace TriangleMds.Tests;

public class OutlyingnessTests
{
    [Theory]
    [InlineData(2, FitKind.Ratio, TmdsMethod.Robust)]
    [InlineData(2, FitKind.Ordinal, TmdsMethod.Robust)]
    [InlineData(2, FitKind.Ratio, TmdsMethod.Plain)]
    [InlineData(10, FitKind.Ratio, TmdsMethod.Robust)]
    [InlineData(10, FitKind.Ordinal, TmdsMethod.Robust)]
    public void Points_off_the_space_of_the_others_rank_first(int dimensions, FitKind fit, TmdsMethod method)
    {
        for (int seed = 1; seed <= 3; seed++)
        {
            double[,] values = OddTargets.OffCube(dimensions, 0.8)(count: 70, odd: seed + 1, new Random(seed));

            TmdsResult result = Tmds.Embed(values, 2, new TmdsOptions { Fit = fit, Method = method });

            Enumerable
                .Range(0, 70)
                .OrderByDescending(point => result.PointOutlyingness[point])
                .Take(seed + 1)
                .Should()
                .BeEquivalentTo(Enumerable.Range(0, seed + 1));
        }
    }

    [Fact]
    public void The_score_is_the_known_height_over_the_least_deviation_where_the_others_have_none()
    {
        double[][] points =
        [
            .. Layouts.Cube(60, 4, new Random(1)).Select((point, k) => (double[])[.. point, k == 7 ? 0.5 : 0]),
        ];
        var table = DistanceMatrix.FromPoints(points);
        double median = table.Pairs.Select(pair => pair.Distance).Order().ElementAt(60 * 59 / 4);

        TmdsResult result = Tmds.Embed(table, 2);

        result.PointOutlyingness[7].Should().BeApproximately(0.5 / (0.03 * median), 0.5);
        result.PointOutlyingness.Where((_, point) => point != 7).Should().OnlyContain(score => Math.Abs(score) < 0.01);
        result.OddPoints.Should().Equal(7);
        result.Warnings.Should().ContainSingle().Which.Should().Contain("point 7 are unusual");
    }

    [Theory]
    [InlineData(FitKind.Ratio)]
    [InlineData(FitKind.Ordinal)]
    public void Odd_points_do_not_bend_the_plane_of_the_others(FitKind fit)
    {
        double[][] plane = Layouts.Cube(50, 2, new Random(1));
        double[][] points = [.. plane.Select((point, k) => (double[])[.. point, k < 4 ? 1 + (0.2 * k) : 0])];

        TmdsResult result = Tmds.Embed(DistanceMatrix.FromPoints(points), 2, new TmdsOptions { Fit = fit });

        result.OddPoints.Union(result.UnreliablePoints).Should().BeEquivalentTo([0, 1, 2, 3]);
        Measures
            .Offsets(result.Coordinates.ToRowArrays()[4..].ToMatrix(), plane[4..], allowScaling: true)
            .Max()
            .Should()
            .BeLessThan(0.005);
    }

    [Fact]
    public void A_typo_does_not_make_its_ends_odd()
    {
        Table table = Table.Cube(40, 5, 1).WithOutlierCount(3, (value, _) => 10 * value);

        Tmds.Embed(table.Measured, 2).PointOutlyingness.Should().OnlyContain(score => score < 3);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(6)]
    [InlineData(12)]
    public void Every_point_has_a_finite_score_even_if_all_coincide(int count) =>
        Tmds.Embed(new double[count, count], 1)
            .PointOutlyingness.Should()
            .HaveCount(count)
            .And.OnlyContain(score => score == 0);
}
