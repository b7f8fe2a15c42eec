using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace TriangleMds.Tests;

public class StartTests
{
    [Theory]
    [InlineData(TmdsMethod.Robust, FitKind.Ratio)]
    [InlineData(TmdsMethod.Plain, FitKind.Ratio)]
    [InlineData(TmdsMethod.Robust, FitKind.Ordinal)]
    public void A_little_noise_moves_the_protein_map_a_little(TmdsMethod method, FitKind fit)
    {
        double[,] values = DataSets.Matrix(SharedData.PathOf("protein/matrix.csv"));
        var options = new TmdsOptions { Method = method, Fit = fit };
        Matrix<double> before = Tmds.Embed(values, 2, options).Coordinates;

        for (int seed = 0; seed < 3; seed++)
        {
            double[,] noisy = new Table(values, new Random(seed)).WithNoise(0.01).Measured;
            Matrix<double> after = Tmds.Embed(noisy, 2, options with { Start = before }).Coordinates;

            (RmsMove(before, after) / before.RowNorms(2).RootMeanSquare()).Should().BeLessThan(0.06);
        }
    }

    [Fact]
    public void The_map_keeps_the_frame_of_the_start_and_new_points_need_no_row()
    {
        Table table = Table.Cube(60, 2, 1).WithNoise(0.005).WithOutliers(0.1);
        Matrix<double> truth = table
            .Points.Select(point => new[] { 500 - point[1], point[0] - 70 })
            .ToArray()
            .ToMatrix();
        Matrix<double> start = truth.SubMatrix(0, 50, 0, 2);
        start.SetRow(7, [double.NaN, double.NaN]);

        RmsMove(truth, Tmds.Embed(table.Measured, 2, new TmdsOptions { Start = start }).Coordinates)
            .Should()
            .BeLessThan(0.002);
    }

    [Theory]
    [InlineData(TmdsMethod.Robust, 2, 1)]
    [InlineData(TmdsMethod.Robust, 6, 1e6)]
    [InlineData(TmdsMethod.Plain, 6, 1)]
    [InlineData(TmdsMethod.Paper, 2, 0)]
    public void A_poor_start_does_not_spoil_the_map(TmdsMethod method, int dimensions, double size)
    {
        double[,] values = Table.Cube(90, dimensions, 1).WithNoise(0.01).WithOutliers(0.03).Measured;
        var options = new TmdsOptions { Method = method };
        Matrix<double> poor = size * Layouts.Cube(90, 2, new Random(9)).ToMatrix();

        Tmds.Embed(values, 2, options with { Start = poor })
            .Stress.Should()
            .BeLessThan(1.025 * Tmds.Embed(values, 2, options).Stress);
    }

    [Fact]
    public void A_network_with_anchors_takes_its_start_in_their_frame()
    {
        Survey survey = Room.Blocked(40, 10, 1).Make(new Random(1)) with { AnchorCount = 4 };

        TmdsResult warm = survey.Embed(new TmdsOptions { Start = survey.Points[..30].ToMatrix() });

        survey.RmsError(warm).Should().BeApproximately(survey.RmsError(survey.Embed()), 0.005);
    }

    [Theory]
    [InlineData(5, 3, 0, "*3 coordinates*")]
    [InlineData(9, 2, 0, "*9 rows*")]
    [InlineData(5, 2, double.NaN, "*no point*")]
    [InlineData(5, 2, double.PositiveInfinity, "*infinite*")]
    public void A_start_that_does_not_suit_is_refused(int rows, int columns, double value, string message)
    {
        var options = new TmdsOptions { Start = Matrix<double>.Build.Dense(rows, columns, value) };

        FluentActions
            .Invoking(() => Tmds.Embed(Table.Cube(5, 2, 1).Measured, 2, options))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage(message);
    }

    [Fact]
    public void One_point_that_moved_far_does_not_shift_the_others()
    {
        Table table = Table.Cube(30, 2, 1);
        Matrix<double> start = table.Points.ToMatrix();
        start.SetRow(29, [30, -20]);

        RmsMove(table.Points.ToMatrix(), Tmds.Embed(table.Measured, 2, new TmdsOptions { Start = start }).Coordinates)
            .Should()
            .BeLessThan(1e-6);
    }

    [Fact]
    public void A_new_tag_at_a_known_height_needs_no_start()
    {
        var random = new Random(1);
        double[][] points =
        [
            .. Room.Nodes(4, random, 3),
            .. Room.Nodes(8, random).Select(tag => new[] { tag[0], tag[1], 1 }),
        ];
        Survey survey = Survey.Exact(points) with { AnchorCount = 4 };

        survey
            .RmsError(survey.Embed(new TmdsOptions { Height = 1, Start = points[..^1].ToMatrix() }))
            .Should()
            .BeLessThan(1e-6);
    }

    /// <summary>Two anchors leave the side open: for all points if they are linked, and else for each.</summary>
    [Theory]
    [InlineData(TmdsMethod.Robust, true)]
    [InlineData(TmdsMethod.Robust, false)]
    [InlineData(TmdsMethod.Plain, true)]
    [InlineData(TmdsMethod.Plain, false)]
    public void A_sketch_chooses_the_mirror_image(TmdsMethod method, bool areLinked)
    {
        for (int seed = 0; seed < 10; seed++)
        {
            var random = new Random(seed);
            double[] Spot() => [40 * random.NextDouble(), (random.Next(2) == 0 ? 1 : -1) * random.Next(8, 30)];
            double[][] points =
            [
                [0, 0],
                [40, 0],
                .. Enumerable.Range(0, 2 + seed).Select(_ => Spot()),
            ];
            IEnumerable<(int, int)> pairs = Layouts
                .Pairs(points.Length)
                .Where(pair => pair.J >= 2 && (areLinked || pair.I < 2));
            Survey survey = Survey.Exact(points, pairs).WithNoise(Room.Noise(random, 0.01)) with { AnchorCount = 2 };
            Matrix<double> sketch = points.ToMatrix().Map(coordinate => 5 * Math.Round(coordinate / 5));

            TmdsResult result = survey.Embed(new TmdsOptions { Method = method, Start = sketch });

            survey.RmsError(result).Should().BeLessThan(0.1, $"the seed is {seed}");
        }
    }

    [Fact]
    public void Without_a_sketch_a_warning_says_that_each_point_on_two_anchors_may_flip()
    {
        Survey survey = Room.Tags(2, 6, 0, new Random(1));

        survey.Embed().Warnings.Should().ContainMatch("*mirrored*each flip alone*");
    }

    private static double RmsMove(Matrix<double> before, Matrix<double> after) =>
        (after - before).RowNorms(2).RootMeanSquare();
}
