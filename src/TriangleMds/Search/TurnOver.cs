using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Solving;

namespace TriangleMds.Search;

/// <summary>Lets the mirrored stretches of a thin map turn over through a spare axis.</summary>
/// <remarks>
/// A strip with such a stretch bends to hide it. No one plane then mirrors it back, as <see cref="ThinMap"/> would.
/// </remarks>
internal static class TurnOver
{
    // In tolerances. The links that a mirrored stretch has cost the map must still pull on it.
    private const double ScaleOfLoss = 3;

    // A stretch gains little until it is halfway round.
    private const double Tolerance = 1e-6;

    // Each round starts from other heights.
    private const int MaxRounds = 3;

    /// <summary>A clearly better hypothesis, or else the given one.</summary>
    public static Hypothesis Mend(LocalSearch search, Hypothesis hypothesis, RunContext run)
    {
        bool isFreeAndNoisy = !search.Problem.Frame.HasAnchors && hypothesis is { HasLowNoise: true, IsExact: false };
        for (int round = 0; isFreeAndNoisy && round < MaxRounds && ThinMap.IsThin(hypothesis); round++)
        {
            var random = new SeededRandom(run.Seed, round);
            Hypothesis turned = search.Near(ThroughSpareAxis(search.Problem, hypothesis, random, run));
            if (turned.Score.LeadOver(hypothesis.Score) < Score.StrongLead)
            {
                break;
            }

            hypothesis = turned;
        }

        return hypothesis;
    }

    private static Configuration ThroughSpareAxis(
        Problem problem,
        Hypothesis hypothesis,
        SeededRandom random,
        RunContext run
    )
    {
        // A height h changes a typical distance by h² / 2, so these are lost in the noise.
        int spare = hypothesis.Dimensions;
        Configuration lifted = hypothesis.Points.WithDimensions(spare + 1);
        foreach (ref double height in lifted.Axis(spare))
        {
            height = Math.Sqrt(hypothesis.Noise.Sigma) * (random.NextDouble() - 0.5);
        }

        StressProblem all = Trimming.Weighted(problem, hypothesis);
        double scale = ScaleOfLoss * hypothesis.Noise.TypicalTolerance;
        void Descend(Configuration points, int iterations) =>
            new Descent(all, points.Dimensions, run).Run(points, iterations, Tolerance, scale);

        Descend(lifted, UnfoldedStart.Iterations);
        Configuration flattened = lifted.Canonical().WithDimensions(spare);
        Descend(flattened, Descent.RoughIterations);
        return flattened;
    }
}
