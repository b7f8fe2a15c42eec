namespace TriangleMds.Tests;

public class RectangleTests
{
    private static readonly double[,] Small =
    {
        { 1, 2, 3 },
        { 4, double.NaN, 6 },
    };

    [Fact]
    public void The_rows_are_the_first_points_and_the_columns_the_rest()
    {
        var distances = DistanceMatrix.FromRectangle(Small, ["a", "b"], ["x", "y", "z"]);

        distances.Labels.Should().Equal("a", "b", "x", "y", "z");
        distances
            .Pairs.Should()
            .Equal(new MeasuredPair(0, 2, 1), new(0, 3, 2), new(0, 4, 3), new(1, 2, 4), new(1, 4, 6));
    }

    [Fact]
    public void A_last_column_that_is_all_missing_is_still_a_point() =>
        DistanceMatrix
            .FromRectangle(
                new[,]
                {
                    { 1, double.NaN },
                    { 2, double.NaN },
                }
            )
            .Count.Should()
            .Be(4);

    [Theory]
    [InlineData(TmdsMethod.Robust, 0.05)]
    [InlineData(TmdsMethod.Plain, 0)]
    public void The_distances_within_both_groups_are_recovered(TmdsMethod method, double outliers)
    {
        Table table = Table.Cube(50, 2, 1).WithOutliers(outliers);

        TmdsResult result = Tmds.Embed(
            DistanceMatrix.FromRectangle(table.Measured.ToMatrix().SubMatrix(0, 30, 30, 20).ToArray()),
            2,
            new TmdsOptions { Method = method }
        );

        result.Coordinates.WorstError(table.Truth).Should().BeLessThan(1e-5);
        result.RejectedPairs().Should().Equal(table.Planted.Where(pair => pair.I < 30 && pair.J >= 30));
    }

    [Fact]
    public void A_table_that_cannot_work_is_refused()
    {
        static void ShouldRefuse(Action read, string message) =>
            read.Should().Throw<ArgumentException>().WithMessage(message);

        ShouldRefuse(() => DistanceMatrix.FromRectangle(new double[0, 3]), "*0 x 3*no distances*");
        ShouldRefuse(() => DistanceMatrix.FromRectangle(Small, ["a", "b"]), "*2 row labels and 0 column labels*");
        ShouldRefuse(() => DistanceMatrix.FromRectangle(Small, ["a", "b", "c"], ["x", "y"]), "*2 x 3*3 row labels*");
        ShouldRefuse(
            () =>
                DistanceMatrix.FromRectangle(
                    new double[,]
                    {
                        { 1, -2 },
                    },
                    ["a"],
                    ["x", "y"]
                ),
            "*'y'*negative*"
        );
    }
}
