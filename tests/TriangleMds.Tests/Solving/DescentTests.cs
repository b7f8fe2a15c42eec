using TriangleMds.Distances;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Solving;

namespace TriangleMds.Tests;

public class DescentTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 30)];

    /// <summary>Without a trust region, some of these networks lose points to 1e70 and beyond.</summary>
    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_robust_loss_flings_no_point_of_a_thin_network_away(int seed)
    {
        var random = new Random(seed);
        StressProblem problem = Models.Stress(
            DistanceMatrix.FromPairs(SensorNetwork.Ranges(Layouts.Cube(400, 2, random), 10, 0.02, 0.1, random)),
            out double unit
        );
        Configuration points = ClassicalStart.Find(problem, 2, new RunContext());
        var descent = new Descent(problem, 2, new RunContext());

        foreach (double scale in new[] { 0.1, 0.06, 0.036, 0.02, 0.013 })
        {
            descent.Run(points, 40, 1e-5, scale);
        }

        (unit * points.Values.Max(Math.Abs)).Should().BeLessThan(100);
    }

    [Theory]
    [InlineData(1e4, 1e4)]
    [InlineData(1e4, 1e-12)]
    [InlineData(1e2, 1)]
    public void Fifteen_iterations_find_a_shift_of_all_biases(double usualWeight, double everyFifthWeight)
    {
        const double Shift = 0.1;
        (StressProblem problem, Configuration points) = Biased(_ => Shift);
        double[] weights =
        [
            .. Enumerable.Range(0, points.Count).Select(i => i % 5 == 0 ? everyFifthWeight : usualWeight),
        ];

        new Descent(problem with { BiasWeights = weights }, 2, new RunContext()).Run(points, 15, 0);

        points.MeanBias().Should().BeApproximately(Shift, 0.01 * Shift);
    }

    [Fact]
    public void Each_run_minimizes_the_penalty_of_the_current_bias_weights()
    {
        (StressProblem problem, Configuration points) = Biased(i => 0.02 * (i % 7));
        double[] weights = new double[points.Count];
        var descent = new Descent(problem with { BiasWeights = weights }, 2, new RunContext());
        double Loss(Configuration map)
        {
            double mean = weights.Select((weight, i) => weight * map.Bias(i)).Sum() / weights.Sum();
            double penalty = weights.Select((weight, i) => weight * Math.Pow(map.Bias(i) - mean, 2)).Sum();
            return penalty
                + new StressSweep(problem, 2, new RunContext()).Evaluate(map.Values, double.PositiveInfinity);
        }

        descent.Run(points, 500, 0).Loss.Should().BeLessThan(1e-15);
        for (int i = 0; i < weights.Length; i++)
        {
            weights[i] = Math.Pow(10, 4 - (i % 17));
        }

        double loss = descent.Run(points, 500, 0).Loss;

        loss.Should().BeApproximately(Loss(points), 1e-12);
        for (int i = 0; i < points.Count; i++)
        {
            foreach (double nudge in new[] { -1e-5, 1e-5 })
            {
                Configuration moved = points.Clone();
                moved.Biases[i] += nudge;
                Loss(moved).Should().BeGreaterThan(loss);
            }
        }
    }

    [Fact]
    public void No_bias_weights_are_weights_of_one()
    {
        (StressProblem problem, Configuration points) = Biased(i => 0.02 * (i % 7));
        StressProblem withOnes = problem with { BiasWeights = [.. Enumerable.Repeat(1.0, points.Count)] };
        DescentSummary Run(StressProblem fitted) => new Descent(fitted, 2, new RunContext()).Run(points.Clone(), 10, 0);

        Run(problem).Should().Be(Run(withOnes));
    }

    /// <summary>Exact values with the given biases, and the true positions with biases of zero.</summary>
    private static (StressProblem Problem, Configuration Start) Biased(Func<int, double> bias)
    {
        const int Count = 40;
        var points = new Configuration(Count, 2);
        new SeededRandom(1).Fill(points.Values);
        var layout = PairLayout.Dense(Count);
        double[] targets =
        [
            .. Enumerable
                .Range(0, layout.PairCount)
                .Select(layout.Ends)
                .Select(ends => points.Distance(ends.I, ends.J) + bias(ends.I) + bias(ends.J)),
        ];
        return (new StressProblem(layout, targets) { Frame = new Frame(BiasKind.PerPoint) }, points.WithBias(true));
    }
}
