using TriangleMds.Model;
using TriangleMds.NonEuclidean;
using TriangleMds.Numerics;

namespace TriangleMds.Tests;

public class PredictorTests
{
    [Theory]
    [InlineData(1, 0)]
    [InlineData(2, 0)]
    [InlineData(0.5, 0.4)]
    public void Neighbours_predict_any_power_of_distances_to_a_fifth_of_their_spread(double power, double missing)
    {
        double[,] truth = Table.Cube(150, 3, 1).Transformed(value => Math.Pow(value, power)).Measured;
        Table table = new Table(truth, new Random(1)).WithOutliers(0.03).WithMissing(missing);

        NeighbourPredictor predictor = Neighbours(table).Predictor;

        double[] errors =
        [
            .. Layouts.Pairs(150).Select(pair => predictor.Predict(pair.I, pair.J) - truth[pair.I, pair.J]),
        ];
        Math.Sqrt(errors.Average(error => error * error)).Should().BeLessThan(predictor.Spread / 5);
    }

    [Fact]
    public void Neighbours_object_to_a_wrong_value_and_not_to_those_beside_it()
    {
        Table table = Table.Cube(80, 5, 1).WithOutlierCount(6, (value, _) => value + 0.6);

        NeighbourPredictor predictor = Neighbours(table).Predictor;

        Layouts
            .Pairs(80)
            .Where(pair => predictor.Objection(pair.I, pair.J, table.Measured[pair.I, pair.J]) > 6)
            .Should()
            .Equal(table.Planted);
    }

    [Theory]
    [InlineData(60, 3, 0)]
    [InlineData(60, 7, 0.2)]
    [InlineData(200, 10, 0)]
    public void The_low_rank_recovers_exact_distances_from_errors_and_gaps(int count, int dimensions, double missing)
    {
        Table table = Table.Cube(count, dimensions, 1).WithOutliers(0.05).WithMissing(missing);

        LowRankPredictor predictor = LowRank(table);

        predictor.IsExact.Should().BeTrue();
        Layouts
            .Pairs(count)
            .Max(pair => Math.Abs(predictor.Predict(pair.I, pair.J) - table.Truth[pair.I, pair.J]))
            .Should()
            .BeLessThan(1e-5);
    }

    [Fact]
    public void The_low_rank_reports_about_the_noise_that_the_values_have()
    {
        Table table = Table.Cube(100, 4, 1).WithNoise(0.02).WithOutliers(0.05);

        LowRankPredictor predictor = LowRank(table);

        predictor.IsExact.Should().BeFalse();
        predictor.Deviation.Should().BeInRange(0.006, 0.02);
    }

    [Fact]
    public void A_regression_ignores_the_columns_that_are_not_trusted()
    {
        double[][] others = Layouts.Cube(2, 12, new Random(1));
        double[] row = [.. others[0].Zip(others[1], (a, b) => 5 + (2 * a) - (3 * b))];
        row[4] += 100;
        double[] trusted = [.. Enumerable.Range(0, 12).Select(column => column == 4 ? 0.0 : 1)];

        var regression = RowRegression.Fit(row, trusted, others, ridge: 0);

        double[] found = [regression.Intercept, .. regression.Weights, regression.Residuals[4], regression.Deviation];
        found.Should().Equal([5, 2, -3, 100, 0], (actual, expected) => Math.Abs(actual - expected) < 1e-9);
    }

    [Fact]
    public void A_broken_triangle_is_blamed_on_the_side_that_breaks_its_others_too()
    {
        // Points at 0, 1, 2 and 3 on a line, whose ends are said to be 6 apart: (6 - 3) / 6 in both triangles.
        Problem problem = Inputs.Symmetric(4, (i, j) => Math.Abs(i - j)).With(0, 3, 6).ToPairs().ToProblem();
        Link[] links = problem.Sample.Lengths;

        var excess = new TriangleExcess(problem.Links, links, thirds: null, new(0), new RunContext());

        foreach (Link link in links)
        {
            excess.Of(link).Excess.Should().BeApproximately(link is { I: 0, J: 3 } ? 0.5 : 0, 1e-6);
        }
    }

    [Theory]
    [InlineData(1, 1, 1)]
    [InlineData(2, 0.5, 0.8)]
    [InlineData(4, 0.25, 0.4)]
    public void The_metric_power_undoes_most_of_a_power_and_is_not_moved_by_errors(
        double power,
        double least,
        double most
    )
    {
        Table table = Table.Cube(60, 2, 1).Transformed(value => Math.Pow(value, power)).WithOutliers(0.05);

        MetricPower.Of(Neighbours(table).Panel).Should().BeInRange(least, most);
    }

    private static (Problem Problem, Panel Panel, NeighbourPredictor Predictor) Neighbours(Table table)
    {
        Problem problem = table.Measured.ToPairs().ToProblem();
        Panel panel = Panel.Of(problem, maxColumns: 128, new RunContext())!;
        return (problem, panel, NeighbourPredictor.Fit(panel, new RunContext()));
    }

    private static LowRankPredictor LowRank(Table table)
    {
        (Problem problem, Panel panel, NeighbourPredictor neighbours) = Neighbours(table);
        return LowRankPredictor.Fit(panel, neighbours.Filled, problem.Links, new RunContext());
    }
}
