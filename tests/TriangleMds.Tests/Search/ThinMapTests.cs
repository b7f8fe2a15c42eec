using MathNet.Numerics.Distributions;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Search;

namespace TriangleMds.Tests;

public class ThinMapTests
{
    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void Mirrored_points_are_put_back_and_a_right_map_is_left_alone(int axes)
    {
        double[][] truth = Flat(axes, 6);
        double[][] flipped = [.. truth.Select((point, i) => i < 2 ? [.. point[..^1], -point[^1]] : point)];
        Problem problem = Survey.Exact(truth).ToProblem();

        Configuration? unflipped = ThinMap.Unflip(problem, Map(flipped), new RunContext());

        unflipped!.AsReadOnlyMatrix().WorstError(Layouts.Distances(truth)).Should().BeLessThan(1e-4);
        ThinMap.Unflip(problem, Map(truth), new RunContext()).Should().BeNull();
    }

    [Fact]
    public void Two_points_off_a_line_settle_each_others_side_only_by_their_own_link()
    {
        double[][] truth = Flat(2, 2);
        bool[] Undecided(IEnumerable<(int, int)> pairs) =>
            ThinMap.UndecidedPoints(Survey.Exact(truth, pairs).ToProblem(), Map(truth), new RunContext())!;

        Undecided(Layouts.Pairs(truth.Length)).Should().NotContain(true);
        Undecided(Layouts.Pairs(truth.Length).Except([(0, 1)]))[..2].Should().Contain(true);
    }

    // The first has a mirrored stretch after the search. The others bend, and a fit that stops early leaves them bent.
    [Theory]
    [InlineData(60, 3)]
    [InlineData(150, 3)]
    [InlineData(150, 9)]
    public void A_noisy_strip_is_mapped_as_well_as_with_its_wrong_values_known(int count, int seed)
    {
        var random = new Random(seed);
        double[][] strip = [.. Layouts.Cube(count, 2, random).Select(point => new[] { 3 * point[0], 0.15 * point[1] })];
        Survey survey = Survey
            .Exact(strip)
            .WithNoise(value => Math.Abs(Normal.Sample(random, value, 0.005)))
            .WithWrong(0.15, _ => 3 * random.NextDouble(), random);

        survey.RmsError(survey.Embed()).Should().BeLessThan(1.15 * survey.RmsError(survey.ToldMap()));
    }

    [Fact]
    public void A_square_is_not_thin() => ThinMap.IsThin(Map(Layouts.Cube(60, 2, new Random(1)))).Should().BeFalse();

    private static Hypothesis Map(double[][] points) => Models.Map(points, new GaussianDistribution(0.001));

    /// <summary>Points in a plane, but for the first few.</summary>
    private static double[][] Flat(int axes, int offPlane) =>
        [
            .. Layouts
                .Cube(60, axes, new Random(1))
                .Select(
                    (point, i) =>
                        (double[])[.. point[..^1].Select(x => 2 * x), i < offPlane ? 0.2 + (0.3 * point[^1]) : 0]
                ),
        ];
}
