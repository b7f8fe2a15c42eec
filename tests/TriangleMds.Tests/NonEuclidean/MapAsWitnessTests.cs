namespace TriangleMds.Tests;

public class MapAsWitnessTests
{
    [Theory]
    [InlineData("great circles", 100, 0.4)]
    [InlineData("great circles", 50, 0.3)]
    [InlineData("city blocks", 100, 0.4)]
    [InlineData("city blocks", 200, 0.4)]
    public void A_nearly_flat_table_keeps_its_map_among_many_wrong_values(string measure, int count, double share)
    {
        var random = new Random(1);
        double[][] places = [.. Enumerable.Range(0, count).Select(_ => new[] { Angle(random), Angle(random) })];
        double[,] clean = Dissimilarity.Between(places, measure == "city blocks" ? CityBlock : GreatCircle);
        Table table = new Table(clean, random).WithOutliers(share);

        TmdsResult result = Tmds.Embed(table.Measured, 2);

        double best = Tmds.Embed(clean, 2, new TmdsOptions { Method = TmdsMethod.Plain }).Stress;
        Measures.Stress(result.Coordinates, clean).Should().BeLessThan(1.25 * best);
        Measures.Detection(result, table).Precision.Should().BeGreaterThan(0.95);
    }

    [Fact]
    public void The_near_pairs_of_squared_distances_with_gaps_are_not_doubted()
    {
        var random = new Random(12);
        double[,] all = DataSets.Matrix(SharedData.PathOf("digits/diffusion-squared.csv"));
        var table = DistanceMatrix.FromSquare(new RealTable("digits", all).Draw(140, random));
        MeasuredPair[] pairs = [.. table.Pairs.Where(_ => random.Next(4) > 0)];

        Tmds.Embed(pairs, 3).RejectedShare.Should().BeLessThan(0.005);
    }

    private static double Angle(Random random) => (2 * random.NextDouble()) - 1;

    private static double CityBlock(double[] a, double[] b) => Math.Abs(a[0] - b[0]) + Math.Abs(a[1] - b[1]);

    private static double GreatCircle(double[] a, double[] b) =>
        Math.Acos((Math.Sin(a[0]) * Math.Sin(b[0])) + (Math.Cos(a[0]) * Math.Cos(b[0]) * Math.Cos(a[1] - b[1])));
}
