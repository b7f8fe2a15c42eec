namespace TriangleMds.Tests;

public class DimensionSearchTests
{
    [Theory]
    [InlineData(1, 2, 1)]
    [InlineData(2, 2, 1)]
    [InlineData(30, 1, 1)]
    [InlineData(30, 2, 2)]
    [InlineData(30, 4, 4)]
    public void Exact_data_gets_the_dimension_that_it_spans(int count, int dimensions, int expected)
    {
        DimensionChoice choice = Tmds.ChooseDimension(
            DistanceMatrix.FromSquare(Table.Cube(count, dimensions, 1).Truth)
        );

        choice.Dimensions.Should().Be(expected);
        choice.Stress.Should().HaveCount(Math.Clamp(count - 1, 1, 10)).And.BeInDescendingOrder();
        choice.Stress.Select(stress => stress < 1e-6).Should().Equal(choice.Stress.Select((_, k) => k + 1 >= expected));
    }

    [Fact]
    public void Points_on_one_spot_need_one_dimension() =>
        Tmds.ChooseDimension(DistanceMatrix.FromSquare(new double[9, 9])).Dimensions.Should().Be(1);

    [Theory]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(6)]
    public void Equal_distances_need_one_dimension_less_than_the_points(int count) =>
        Tmds.ChooseDimension(DistanceMatrix.FromSquare(Inputs.Symmetric(count, (_, _) => 1)))
            .Dimensions.Should()
            .Be(count - 1);

    [Fact]
    public void Data_of_more_dimensions_than_are_tried_gets_the_last() =>
        Tmds.ChooseDimension(DistanceMatrix.FromSquare(Table.Cube(40, 5, 2).Truth), maxDimensions: 3)
            .Dimensions.Should()
            .Be(3);

    [Theory]
    [InlineData(1e-100)]
    [InlineData(1e100)]
    public void Gaps_outliers_and_the_unit_do_not_mislead(double unit)
    {
        double[,] table = Table
            .Cube(50, 3, 3)
            .WithNoise(0.01)
            .WithOutliers(0.05)
            .WithMissing(0.2)
            .Transformed(value => value * unit)
            .Measured;

        Tmds.ChooseDimension(DistanceMatrix.FromSquare(table), 5).Dimensions.Should().Be(3);
    }

    [Theory]
    [InlineData(FitKind.Interval)]
    [InlineData(FitKind.Ordinal)]
    public void An_added_constant_adds_no_dimension_to_a_fit_that_allows_for_it(FitKind fit) =>
        Tmds.ChooseDimension(
                DistanceMatrix.FromSquare(
                    Table.Cube(40, 2, 4).WithNoise(0.01).Transformed(value => value + 2).Measured
                ),
                4,
                fit
            )
            .Dimensions.Should()
            .Be(2);

    [Fact]
    public void Calls_that_cannot_work_are_refused()
    {
        var distances = DistanceMatrix.FromCondensed([3, 4, 5]);

        FluentActions
            .Invoking(() => Tmds.ChooseDimension(distances, 0))
            .Should()
            .Throw<ArgumentException>()
            .WithParameterName("maxDimensions");
        FluentActions
            .Invoking(() => Tmds.ChooseDimension(distances, maxThreads: 0))
            .Should()
            .Throw<ArgumentException>()
            .WithParameterName("maxThreads");
        FluentActions
            .Invoking(() => Tmds.ChooseDimension(distances, fit: (FitKind)9))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("Fit *");
        FluentActions
            .Invoking(() => Tmds.ChooseDimension(distances.WithWeights((_, j) => 2 - j)))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("*point 2 *");
    }
}
