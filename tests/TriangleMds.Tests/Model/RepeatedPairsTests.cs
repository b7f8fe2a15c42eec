using MathNet.Numerics.Distributions;
using TriangleMds.Model;

namespace TriangleMds.Tests;

public class RepeatedPairsTests
{
    /// <summary>
    /// The mean of n readings with correlation ρ has the variance of n / (1 + (n - 1) ρ) independent ones.
    /// </summary>
    [Theory]
    [InlineData(0, 4, 1)]
    [InlineData(0.25, 2, 0.5)]
    [InlineData(1, 0.8, 0.2)]
    public void Five_readings_are_worth_their_effective_number(double correlation, double fourEqual, double fifth)
    {
        FitProblem problem = new MeasuredPair[]
        {
            new(0, 1, 5),
            new(1, 0, 5),
            new(0, 1, 9),
            new(0, 1, 5),
            new(0, 1, 5),
            new(1, 2, 3),
        }.ToProblem();

        Maps.WorstGap(RepeatedPairs.Worth(problem, correlation)!, [fourEqual, fifth, 1]).Should().BeLessThan(1e-12);
    }

    [Fact]
    public void Without_repeats_there_is_nothing_to_weigh() =>
        RepeatedPairs.Worth(Table.Cube(5, 2, 1).Truth.ToPairs().ToProblem(), 0.5).Should().BeNull();

    [Theory]
    [InlineData(0)]
    [InlineData(0.5)]
    [InlineData(0.9)]
    public void The_planted_share_of_common_error_is_found_and_rejected_readings_have_no_say(double correlation)
    {
        var random = new Random(1);
        Survey survey = Survey
            .Exact(Room.Nodes(40, random))
            .WithNoise(Room.Noise(random, 0.02 * Math.Sqrt(correlation)));
        FitProblem problem = survey
            .Good.SelectMany(pair =>
                Enumerable
                    .Range(0, 6)
                    .Select(k =>
                        pair with
                        {
                            Distance =
                                k == 0 ? 100 : Normal.Sample(random, pair.Distance, 0.02 * Math.Sqrt(1 - correlation)),
                        }
                    )
            )
            .ToProblem();
        double[][] fitted = new ReferenceFit([.. SoundReadings(problem)], survey.Points).LeastSquares();

        RepeatedPairs
            .Correlation(problem, fitted.ToConfiguration(), Array.ConvertAll(problem.Targets, target => target == 100))
            .Should()
            .BeApproximately(correlation, 0.05);
    }

    private static IEnumerable<MeasuredPair> SoundReadings(FitProblem problem) =>
        problem
            .Targets.Select(
                (target, slot) => new MeasuredPair(problem.Layout.Ends(slot).I, problem.Layout.Ends(slot).J, target)
            )
            .Where(pair => pair.Distance < 100);
}
