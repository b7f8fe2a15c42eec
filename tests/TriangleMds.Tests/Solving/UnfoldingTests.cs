using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace TriangleMds.Tests;

public class UnfoldingTests
{
    [Theory]
    [InlineData(FitKind.Ordinal, TmdsMethod.Robust)]
    [InlineData(FitKind.Ordinal, TmdsMethod.Plain)]
    [InlineData(FitKind.Interval, TmdsMethod.Robust)]
    public void The_people_who_rank_breakfasts_stand_apart(FitKind fit, TmdsMethod method)
    {
        double[][] ranks = [.. DataSets.LabelledRows(SharedData.PathOf("few/breakfast.csv")).Select(row => row.Values)];

        TmdsResult result = Tmds.Embed(Rectangle(ranks), 2, new() { Fit = fit, Method = method });

        ShouldBeUnfolded(result, ranks.Length);
        result.Reliability.Should().NotBe(Reliability.Consistent);
    }

    [Theory]
    [InlineData(FitKind.Ordinal, "ranks", 30, 12)]
    [InlineData(FitKind.Interval, "ranks", 30, 12)]
    [InlineData(FitKind.Ordinal, "ranks", 20, 5)]
    [InlineData(FitKind.Ordinal, "ratings", 40, 12)]
    [InlineData(FitKind.Interval, "ratings", 40, 12)]
    public void Noisy_preferences_do_not_collapse(FitKind fit, string kind, int rows, int columns)
    {
        double[] Judge(double[] lengths) =>
            kind == "ranks"
                ? lengths.Ranks()
                : Array.ConvertAll(lengths, length => Math.Min(5, Math.Ceiling(1.5 * length)));

        for (int seed = 0; seed < 3; seed++)
        {
            double[][] values = [.. Scene(seed, rows, columns, noise: 0.4).Lengths.Select(Judge)];

            TmdsResult result = Tmds.Embed(Rectangle(values), 2, new() { Fit = fit });

            ShouldBeUnfolded(result, rows);
            result.RejectedShare.Should().BeLessThan(0.02);
        }
    }

    [Theory]
    [InlineData(FitKind.Interval, 1, 1e-5)]
    [InlineData(FitKind.Ordinal, 0.5, 0.05)]
    public void The_penalty_leaves_exact_values_their_true_map(FitKind fit, double power, double maxOffset)
    {
        (Matrix<double> truth, double[][] lengths) = Scene(seed: 0, rows: 30, columns: 10, noise: 0);
        double[][] values = [.. lengths.Select(row => Array.ConvertAll(row, length => 2 + Math.Pow(length, power)))];
        DistanceMatrix weighted = Rectangle(values).WithWeights((i, j) => 1 + ((i + j) % 3));

        SmacofResult result = Smacof.Fit(weighted, 2, new() { Fit = fit });

        Procrustes.Align(result.Coordinates, truth, allowScaling: true).RmsOffset.Should().BeLessThan(maxOffset);
    }

    [Fact]
    public void A_collapsed_start_is_left()
    {
        double[][] values = Scene(seed: 0, rows: 20, columns: 8, noise: 0.4).Lengths;

        ShouldBeUnfolded(
            Tmds.Embed(Rectangle(values), 2, new() { Fit = FitKind.Ordinal, Start = Collapsed(20, 8) }),
            20
        );
    }

    [Fact]
    public void A_list_that_is_nearly_a_rectangle_is_warned_of_if_it_collapses()
    {
        DistanceMatrix rectangle = Rectangle(Scene(seed: 0, rows: 20, columns: 8, noise: 0.4).Lengths);
        var options = new TmdsOptions
        {
            Fit = FitKind.Ordinal,
            Method = TmdsMethod.Plain,
            Start = Collapsed(20, 8),
        };

        TmdsResult result = Tmds.Embed([.. rectangle.Pairs, new MeasuredPair(20, 21, 1.5)], 2, options);

        result.Stress.Should().BeLessThan(0.01);
        result.Warnings.Should().ContainMatch("*collapsed*");
    }

    private static void ShouldBeUnfolded(TmdsResult result, int rows)
    {
        double[][] map = result.Coordinates.ToRowArrays();
        static double Spread(double[][] points) => points.Average(a => points.Average(b => Layouts.Distance(a, b)));
        MeasuredPair[] pairs = [.. result.Distances.Pairs];
        IEnumerable<double> lengths = pairs.Select(pair => Layouts.Distance(map[pair.I], map[pair.J]));

        (Spread(map[..rows]) / Spread(map[rows..])).Should().BeInRange(0.3, 3);
        Correlation.Spearman(pairs.Select(pair => pair.Distance), lengths).Should().BeGreaterThan(0.6);
    }

    /// <summary>The rows on one spot, and the columns on a circle round it.</summary>
    private static Matrix<double> Collapsed(int rows, int columns) =>
        Matrix<double>.Build.Dense(rows + columns, 2, (i, axis) => i < rows ? 0 : Math.Cos(i + (axis * Math.PI / 2)));

    private static DistanceMatrix Rectangle(double[][] values) =>
        DistanceMatrix.FromRectangle(Matrix<double>.Build.DenseOfRowArrays(values).ToArray());

    private static (Matrix<double> Truth, double[][] Lengths) Scene(int seed, int rows, int columns, double noise)
    {
        var random = new Random(seed);
        Matrix<double> truth = Matrix<double>.Build.Dense(rows + columns, 2, (_, _) => Normal.Sample(random, 0, 1));
        double Length(int i, int j) =>
            Math.Abs(Normal.Sample(random, (truth.Row(i) - truth.Row(rows + j)).L2Norm(), noise));
        return (truth, Matrix<double>.Build.Dense(rows, columns, Length).ToRowArrays());
    }
}
