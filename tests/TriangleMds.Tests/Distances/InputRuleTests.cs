namespace TriangleMds.Tests;

/// <summary>The rules for values and for degenerate data, under every method and in every form of input.</summary>
public class InputRuleTests
{
    private const int Count = 14;
    private const double Exact = 1e-7;

    private readonly double[,] _truth = Table.Cube(Count, 2, 1).Truth;

    public static MatrixTheoryData<TmdsMethod, InputForm> Calls =>
        new(Enum.GetValues<TmdsMethod>(), Enum.GetValues<InputForm>());

    [Theory]
    [MemberData(nameof(Calls))]
    public void NaN_is_a_missing_pair(TmdsMethod method, InputForm form)
    {
        TmdsResult result = form.Embed(
            _truth.With(2, 5, double.NaN).With(0, 13, double.NaN),
            2,
            new() { Method = method }
        );

        result.Coordinates.WorstError(_truth).Should().BeLessThan(Exact);
        result.Distances[5, 2].Should().Be(double.NaN);
        result.Outliers.Should().BeEmpty();
        result.Warnings.Should().BeEmpty();
    }

    [Theory]
    [MemberData(nameof(Calls))]
    public void Infinity_is_a_missing_pair_with_a_warning(TmdsMethod method, InputForm form)
    {
        TmdsResult result = form.Embed(_truth.With(2, 5, double.PositiveInfinity), 2, new() { Method = method });

        result.Coordinates.WorstError(_truth).Should().BeLessThan(Exact);
        result.Warnings.Should().ContainSingle().Which.Should().Match("*infinite*missing*[2, 5]*");
    }

    [Theory]
    [MemberData(nameof(Calls))]
    public void Duplicates_land_on_one_spot(TmdsMethod method, InputForm form)
    {
        double[,] table = _truth.Reordered([.. Enumerable.Range(0, Count), 3, 3, 7]);

        TmdsResult result = form.Embed(table, 2, new() { Method = method });

        result.Coordinates.WorstError(table).Should().BeLessThan(Exact);
        result.Outliers.Should().BeEmpty();
    }

    [Theory]
    [MemberData(nameof(Calls))]
    public void Zero_is_a_distance_even_where_it_is_a_points_only_one(TmdsMethod method, InputForm form)
    {
        double[,] table = Inputs.Symmetric(Count + 1, (i, j) => j < Count ? _truth[i, j]
            : i == 4 ? 0
            : double.NaN);

        form.Embed(table, 2, new() { Method = method }).Coordinates.Distances()[4, Count].Should().BeLessThan(Exact);
    }

    [Theory]
    [MemberData(nameof(Calls))]
    public void A_negative_value_is_refused_by_its_cell(TmdsMethod method, InputForm form)
    {
        foreach (double negative in new[] { -1e-5, double.NegativeInfinity })
        {
            form.Invoking(_ => form.Embed(_truth.With(2, 5, negative), 2, new() { Method = method }))
                .Should()
                .Throw<ArgumentException>()
                .WithMessage("*[2, 5]*negative*");
        }
    }

    [Theory]
    [MemberData(nameof(Calls))]
    public void A_dimension_below_one_is_refused(TmdsMethod method, InputForm form) =>
        form.Invoking(_ => form.Embed(_truth, 0, new() { Method = method }))
            .Should()
            .Throw<ArgumentException>()
            .WithParameterName("dimensions");

    [Theory]
    [MemberData(nameof(Calls))]
    public void Points_that_nothing_connects_to_the_rest_are_refused_by_index(TmdsMethod method, InputForm form)
    {
        double[,] table = Inputs.Symmetric(Count, (i, j) =>
            (i is 0 or 9) == (j is 0 or 9) && j != Count - 1 ? _truth[i, j] : double.NaN
        );

        form.Invoking(_ => form.Embed(table, 2, new() { Method = method }))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("*points 0, 9, 13 to the rest*");
    }

    [Theory]
    [MemberData(nameof(Calls))]
    public void One_two_or_three_points_get_an_exact_map_of_the_shape_asked_for(TmdsMethod method, InputForm form)
    {
        foreach ((int count, int dimensions) in new[] { (1, 1), (1, 3), (2, 1), (2, 2), (2, 5), (3, 2), (3, 5) })
        {
            ShouldBeExact(form, method, _truth.Reordered([.. Enumerable.Range(0, count)]), dimensions);
        }
    }

    [Theory]
    [MemberData(nameof(Calls))]
    public void All_zeros_give_one_spot(TmdsMethod method, InputForm form) =>
        ShouldBeExact(form, method, new double[Count, Count], 2);

    [Theory]
    [MemberData(nameof(Calls))]
    public void Collinear_points_get_an_exact_map(TmdsMethod method, InputForm form) =>
        ShouldBeExact(form, method, Table.Cube(Count, 1, 2).Truth, 2);

    [Theory]
    [MemberData(nameof(Calls))]
    public void A_dimension_above_the_rank_gets_an_exact_map(TmdsMethod method, InputForm form)
    {
        ShouldBeExact(form, method, _truth, 4);
        ShouldBeExact(form, method, _truth, Count + 3);
    }

    [Theory]
    [MemberData(nameof(Calls))]
    public void Any_unit_gives_the_same_map_scaled(TmdsMethod method, InputForm form)
    {
        double[,] table = Table.Cube(24, 2, 3).WithNoise(0.01).WithOutliers(0.05).WithMissing(0.05).Measured;
        TmdsResult expected = form.Embed(table, 2, new() { Method = method });

        foreach (double unit in new[] { 1e-100, 1e100 })
        {
            TmdsResult result = form.Embed(table.Select(value => value * unit), 2, new() { Method = method });

            (result.Coordinates / unit).WorstGap(expected.Coordinates).Should().BeLessThan(1e-6);
            result.RejectedPairs().Should().Equal(expected.RejectedPairs());
            result.Stress.Should().BeApproximately(expected.Stress, 1e-8);
        }
    }

    [Theory]
    [MemberData(nameof(Calls))]
    public void Running_out_of_iterations_is_a_result_with_a_warning(TmdsMethod method, InputForm form)
    {
        TmdsResult result = form.Embed(
            Table.Cube(20, 2, 4).WithNoise(0.05).Measured,
            2,
            new() { Method = method, MaxIterations = 1 }
        );

        result.Converged.Should().BeFalse();
        result.Warnings.Should().ContainMatch("*not converged*");
        result.Stress.Should().BeInRange(0.01, 0.1);
    }

    [Theory]
    [InlineData(TmdsMethod.Robust)]
    [InlineData(TmdsMethod.Paper)]
    public void A_point_with_only_wrong_distances_is_named(TmdsMethod method)
    {
        double[,] truth = Table.Cube(40, 2, 5).Truth;
        double[,] table = Inputs.Symmetric(40, (i, j) => j < 39 ? truth[i, j]
            : i < 5 ? Math.Pow(3, i + 1)
            : double.NaN);

        TmdsResult result = Tmds.Embed(table, 2, new TmdsOptions { Method = method });

        result
            .Outliers.Count(pair => pair.J == 39)
            .Should()
            .Match(
                count => method == TmdsMethod.Paper ? count == 2 : count >= 3,
                "a fit in the plane needs three of the five pairs, and no three agree"
            );
        result.UnreliablePoints.Should().Equal(39);
        result.Warnings.Should().ContainMatch("*point 39*");
    }

    [Theory]
    [InlineData(TmdsMethod.Robust)]
    [InlineData(TmdsMethod.Paper)]
    public void A_group_that_hangs_on_wrong_distances_alone_is_named(TmdsMethod method)
    {
        double[,] truth = Table.Cube(30, 2, 6).Truth;
        double[,] table = Inputs.Symmetric(30, (i, j) => (i < 20) == (j < 20) ? truth[i, j]
            : i < 2 && j < 22 ? Math.Pow(4, 1 + i + (2 * (j - 20)))
            : double.NaN);

        TmdsResult result = Tmds.Embed(table, 2, new TmdsOptions { Method = method });

        result.UnreliablePoints.Should().Equal(Enumerable.Range(20, 10));
        result.Warnings.Should().ContainMatch("*points 20, 21*");
    }

    private static void ShouldBeExact(InputForm form, TmdsMethod method, double[,] table, int dimensions)
    {
        TmdsResult result = form.Embed(table, dimensions, new() { Method = method });

        (result.Coordinates.RowCount, result.Coordinates.ColumnCount, result.Converged, result.Outliers.Count)
            .Should()
            .Be((table.GetLength(0), dimensions, true, 0));
        result.Coordinates.WorstError(table).Should().BeLessThan(Exact);
        result.Stress.Should().BeInRange(0, Exact);
        result.Warnings.Should().BeEmpty();
    }
}
