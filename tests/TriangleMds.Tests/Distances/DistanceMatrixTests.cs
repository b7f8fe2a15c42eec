namespace TriangleMds.Tests;

public class DistanceMatrixTests
{
    private static readonly DistanceMatrix Triangle = DistanceMatrix.FromCondensed([3, 4, 5], ["a", "b", "c"]);

    [Fact]
    public void Condensed_values_are_read_row_by_row() =>
        DistanceMatrix
            .FromCondensed([1, 2, 3, 4, 5, 6])
            .ToArray()
            .Should()
            .BeEquivalentTo(
                new double[,]
                {
                    { 0, 1, 2, 3 },
                    { 1, 0, 4, 5 },
                    { 2, 4, 0, 6 },
                    { 3, 5, 6, 0 },
                }
            );

    [Fact]
    public void A_condensed_length_that_is_no_triangle_is_refused() =>
        FluentActions
            .Invoking(() => DistanceMatrix.FromCondensed([1, 2, 3, 4]))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("4 values*3 points have 3 pairs, and 4 have 6*");

    [Theory]
    [InlineData(1)]
    [InlineData(1e-200)]
    [InlineData(1e200)]
    public void Each_metric_gives_its_textbook_value_in_any_unit(double unit)
    {
        double[][] points =
        [
            [3 * unit, 0],
            [0, 4 * unit],
            [-6 * unit, 0],
        ];
        double Between(DistanceMetric? metric, int j) => DistanceMatrix.FromPoints(points, metric)[0, j];

        (Between(null, 1) / unit).Should().BeApproximately(5, 1e-14);
        (Between(DistanceMetric.Minkowski(1), 1) / unit).Should().BeApproximately(7, 1e-14);
        (Between(DistanceMetric.Minkowski(3), 1) / unit).Should().BeApproximately(Math.Cbrt(91), 1e-14);
        (Between(DistanceMetric.Minkowski(double.PositiveInfinity), 1) / unit).Should().BeApproximately(4, 1e-14);
        Between(DistanceMetric.Cosine, 1).Should().BeApproximately(1, 1e-14);
        Between(DistanceMetric.Cosine, 2).Should().BeApproximately(2, 1e-14);
    }

    [Fact]
    public void The_cosine_distance_keeps_its_digits_at_small_angles() =>
        DistanceMatrix
            .FromPoints(
                [
                    [1, 0],
                    [1, 1e-9],
                ],
                DistanceMetric.Cosine
            )[0, 1]
            .Should()
            .BeApproximately(5e-19, 1e-30);

    [Fact]
    public void Every_form_of_a_table_of_points_gives_the_same_distances()
    {
        double[][] points = Layouts.Cube(7, 11, new Random(1));

        DistanceMatrix[] forms =
        [
            DistanceMatrix.FromPoints(points),
            DistanceMatrix.FromPoints(points.ToMatrix()),
            DistanceMatrix.FromPoints(points.ToMatrix().ToArray()),
        ];

        forms
            .Should()
            .AllSatisfy(form =>
                Maps.WorstGap(form.ToArray().Cast<double>(), Layouts.Distances(points).Cast<double>())
                    .Should()
                    .BeLessThan(1e-14)
            );
    }

    [Fact]
    public void A_delegate_is_asked_once_for_each_pair()
    {
        List<string> asked = [];

        var distances = DistanceMatrix.FromPoints(["a", "bb", "cccc"], (x, y) =>
        {
            asked.Add(x + y);
            return y.Length - x.Length;
        });

        asked.Should().Equal("abb", "acccc", "bbcccc");
        distances.Pairs.Select(pair => pair.Distance).Should().Equal(1, 3, 2);
    }

    [Fact]
    public void Points_that_cannot_be_measured_are_refused_by_name()
    {
        static void Refuses(double[] second, DistanceMetric? metric, string message) =>
            FluentActions
                .Invoking(() =>
                    DistanceMatrix.FromPoints(
                        [
                            [1, 2],
                            second,
                        ],
                        metric,
                        ["a", "b"]
                    )
                )
                .Should()
                .Throw<ArgumentException>()
                .WithMessage(message);

        Refuses([1], null, "Point 'b' has 1 coordinates*");
        Refuses([], null, "Point 'b' has no coordinates*");
        Refuses([1, double.NaN], null, "Point 'b' has NaN in column 1*");
        Refuses([0, 0], DistanceMetric.Cosine, "Point 'b' is all zeros*");
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(double.NaN)]
    public void A_Minkowski_power_below_one_is_refused(double p) =>
        FluentActions.Invoking(() => DistanceMetric.Minkowski(p)).Should().Throw<ArgumentOutOfRangeException>();

    [Fact]
    public void Messages_name_points_by_their_labels()
    {
        FluentActions
            .Invoking(() => DistanceMatrix.FromCondensed([1, -1, 1], ["a", "b", "c"]))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("*'a' to 'c'*");
        FluentActions
            .Invoking(() => Tmds.Embed(DistanceMatrix.FromCondensed([double.NaN, 1, double.NaN], ["a", "b", "c"]), 2))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("*point 'b' to the rest*");
    }

    [Fact]
    public void Labels_must_be_one_for_each_point()
    {
        FluentActions
            .Invoking(() => DistanceMatrix.FromCondensed([1], ["a"]))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("*1 labels for 2 points*");
        FluentActions
            .Invoking(() => DistanceMatrix.FromCondensed([1], ["a", null!]))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("Label 1 is null*");
    }

    [Fact]
    public void Later_changes_to_the_input_do_not_reach_the_matrix()
    {
        double[,] table =
        {
            { 0, 1 },
            { 1, 0 },
        };
        string[] labels = ["a", "b"];
        var distances = DistanceMatrix.FromSquare(table, labels);

        (table[0, 1], table[1, 0], labels[0]) = (9, 9, "z");

        (distances[0, 1], distances.Labels![0]).Should().Be((1.0, "a"));
    }

    [Fact]
    public void Weights_are_averaged_and_zero_makes_a_pair_missing_in_the_copy_only()
    {
        DistanceMatrix weighted = Triangle.WithWeights(
            new[,]
            {
                { double.NaN, 1, 0 },
                { 3, -1, 5 },
                { 0, 5, 9 },
            }
        );

        weighted.Pairs.Should().Equal(new MeasuredPair(0, 1, 3, 2), new MeasuredPair(1, 2, 5, 5));
        Triangle.Pairs.Should().Equal(new MeasuredPair(0, 1, 3), new MeasuredPair(0, 2, 4), new MeasuredPair(1, 2, 5));
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void A_weight_that_is_negative_or_not_finite_is_refused_by_its_cell(double weight)
    {
        Triangle
            .Invoking(distances => distances.WithWeights((i, _) => i == 1 ? weight : 1))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("*weight at [1, 2]*");
        Triangle
            .Invoking(distances =>
                distances.WithWeights(
                    new[,]
                    {
                        { 0, 1, 1 },
                        { 1, 0, 5 },
                        { 1, weight, 0 },
                    }
                )
            )
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("*weight at [2, 1]*");
    }

    [Fact]
    public void Weights_of_another_size_are_refused() =>
        Triangle
            .Invoking(distances => distances.WithWeights(new double[2, 2]))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("*2 x 2*3 points*");

    [Theory]
    [InlineData(-1, 0)]
    [InlineData(0, 3)]
    [InlineData(3, 3)]
    public void An_index_out_of_range_is_refused(int i, int j) =>
        Triangle.Invoking(distances => distances[i, j]).Should().Throw<ArgumentOutOfRangeException>();
}
