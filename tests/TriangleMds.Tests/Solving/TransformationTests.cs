using CsCheck;
using TriangleMds.Numerics;
using TriangleMds.Solving;

namespace TriangleMds.Tests;

/// <summary>Interval and ordinal fits.</summary>
public class TransformationTests
{
    private readonly Table _table = Table.Cube(40, 2, 1);

    [Fact]
    public void Monotone_regression_equals_the_max_min_formula() =>
        Gen.Select(Gen.Int[0, 9], Gen.Int[1, 1000])
            .Array[0, 30]
            .Check(items =>
            {
                double[] values = [.. items.Select(item => (double)item.Item1)];
                double[] weights = [.. items.Select(item => (double)item.Item2)];
                var regression = new MonotoneRegression(items.Length);
                double[] fitted = [.. values];

                // The first fit leaves pools behind that only partly suit the second.
                regression.Fit([.. values.Select((value, k) => k % 4 == 0 ? 9 - value : value)], weights, default);
                regression.Fit(fitted, weights, default);

                Maps.WorstGap(fitted, PlainFits.Isotonic(values, weights)).Should().BeLessThan(1e-12);
            });

    [Theory]
    [InlineData(5, 2)]
    [InlineData(0, 1e-50)]
    [InlineData(1000, 1)]
    public void An_interval_fit_undoes_a_straight_line(double intercept, double slope)
    {
        TmdsResult result = Embed(_table.Transformed(value => intercept + (slope * value)).Measured, FitKind.Interval);

        Measures.Offsets(result.Coordinates, _table.Points, allowScaling: true).Max().Should().BeLessThan(1e-6);
        result.Fitted(3, 4).Should().BeApproximately(_table.Measured[3, 4], 1e-6 * slope);
    }

    [Fact]
    public void An_interval_fit_takes_the_best_line_even_where_that_starts_below_zero()
    {
        TmdsResult result = Embed(_table.Transformed(Math.Sqrt).Measured, FitKind.Interval);

        result
            .Stress.Should()
            .BeApproximately(PlainFits.Stress(result.Coordinates, _table.Measured, FitKind.Interval), 1e-5);
    }

    [Theory]
    [InlineData(0.2)]
    [InlineData(2)]
    [InlineData(8)]
    public void An_ordinal_fit_undoes_a_power(double power)
    {
        TmdsResult result = Embed(_table.Transformed(value => Math.Pow(value, power)).Measured, FitKind.Ordinal);

        Measures.Offsets(result.Coordinates, _table.Points, allowScaling: true).Max().Should().BeLessThan(0.01);
        result.Stress.Should().BeLessThan(1e-3);
    }

    [Fact]
    public void Tied_values_may_take_different_distances()
    {
        TmdsResult result = Embed(_table.Transformed(value => Math.Floor(5 * value)).Measured, FitKind.Ordinal);

        // Forcing the ties onto one distance each would leave a stress above 0.05.
        PlainFits.Stress(result.Coordinates, _table.Measured, FitKind.Ordinal).Should().BeLessThan(1e-4);
        Measures.Offsets(result.Coordinates, _table.Points, allowScaling: true).Average().Should().BeLessThan(0.03);
    }

    [Theory]
    [InlineData(FitKind.Interval)]
    [InlineData(FitKind.Ordinal)]
    public void Zero_is_the_smallest_value_and_never_means_missing(FitKind fit)
    {
        MeasuredPair farthest = _table.Truth.ToPairs().MaxBy(pair => pair.Distance);
        double[,] table = _table.Truth.With(farthest.I, farthest.J, 0);

        TmdsResult result = Embed(table, fit);

        result
            .Stress.Should()
            .BeGreaterThan(0.01)
            .And.BeApproximately(PlainFits.Stress(result.Coordinates, table, fit), 1e-4);
    }

    [Theory]
    [InlineData(FitKind.Interval)]
    [InlineData(FitKind.Ordinal)]
    public void The_map_does_not_shrink_away_when_the_values_say_nothing(FitKind fit) =>
        Embed(Inputs.Symmetric(12, (_, _) => 1), fit)
            .Coordinates.Distances()
            .ToPairs()
            .Average(pair => pair.Distance)
            .Should()
            .BeInRange(0.3, 3);

    [Theory]
    [InlineData(FitKind.Interval)]
    [InlineData(FitKind.Ordinal)]
    public void A_step_that_overflows_does_not_pass_for_a_gain(FitKind fit)
    {
        var run = new RunContext();
        var problem = Models.Stress(DistanceMatrix.FromCondensed([3, 4, 5]), out _);
        double[] overflowed = [0, 1, double.PositiveInfinity];

        var transformation = new Transformation(problem, fit, run);
        transformation.UpdateTargets(overflowed);

        double.IsFinite(new StressSweep(transformation.Problem, 1, run).Evaluate(overflowed, double.PositiveInfinity))
            .Should()
            .BeFalse();
    }

    private static TmdsResult Embed(double[,] table, FitKind fit) =>
        Tmds.Embed(table, 2, new TmdsOptions { Method = TmdsMethod.Plain, Fit = fit });
}
