using TriangleMds.Distances;
using TriangleMds.Numerics;

namespace TriangleMds.Model;

/// <summary>
/// The pairs from whose residuals the errors are learned: all of a small problem, and some thousands of a large one.
/// </summary>
internal sealed class PairSample
{
    // This many pairs give the noise to about 1%.
    private const int MostPairs = 3000;

    // Rounding to a step leaves noise of 0.29 steps. A part that fits better does so by chance, as most pairs do on a
    // map whose points lie whole steps apart.
    private const double LeastNoiseInSteps = 0.25;

    /// <param name="problem">The measured targets.</param>
    /// <param name="leastDeviation">Noise that the targets are known to have.</param>
    public PairSample(FitProblem problem, double leastDeviation = ErrorModel.LeastDeviation)
    {
        List<(int I, int J, int Pair)> drawn = Draw(problem, out double share);
        Problem = problem;
        Share = share;
        Pairs = [.. problem.Sides is null ? drawn : drawn.FindAll(pair => !problem.IsLimit(pair.Pair))];
        Limits = problem.Sides is null ? [] : [.. drawn.FindAll(pair => problem.IsLimit(pair.Pair))];
        Targets = Array.ConvertAll(Pairs, pair => problem.Targets[pair.Pair]);
        Weights = Array.ConvertAll(Pairs, pair => problem.ReadingWeight(pair.Pair));
        Resolution = Resolution.Of(Targets, problem.Unit, problem.Offset);
        LeastDeviation = Math.Max(leastDeviation, LeastNoiseInSteps * Resolution.Step);
        Junk = JunkLaw.Of(Targets);
        Scales = NoiseScale.Candidates(Weights);
    }

    public FitProblem Problem { get; }

    /// <summary>The share of the problem's pairs that were drawn.</summary>
    public double Share { get; }

    /// <summary>The drawn pairs that are distances.</summary>
    public (int I, int J, int Pair)[] Pairs { get; }

    /// <summary>The drawn pairs that are limits. They can speak against a map, but say nothing of the noise.</summary>
    public (int I, int J, int Pair)[] Limits { get; }

    public double[] Targets { get; }

    public double[] Weights { get; }

    public Resolution Resolution { get; }

    public double LeastDeviation { get; }

    public JunkLaw Junk { get; }

    public NoiseScale[] Scales { get; }

    /// <summary>
    /// One pair at a random place in each stretch. Zeros are left out: duplicates fit any map exactly, and say nothing
    /// of the noise.
    /// </summary>
    private static List<(int I, int J, int Pair)> Draw(FitProblem problem, out double share)
    {
        (PairLayout layout, double[] targets) = problem;
        var random = new SeededRandom(0);
        for (int stretch = 1 + (targets.Length / MostPairs); ; stretch = (stretch + 3) / 4)
        {
            List<(int, int, int)> pairs = new(Math.Min(targets.Length, MostPairs));
            int i = 0;
            for (long first = 0, pair; (pair = first + random.Next(stretch)) < targets.Length; first += stretch)
            {
                while (layout.RowEnd(i) <= pair)
                {
                    i++;
                }

                if (layout.Partner(i, (int)pair) is int j && targets[pair] != 0 && problem.ShowsNoise(i, j, (int)pair))
                {
                    pairs.Add((i, j, (int)pair));
                }
            }

            if (stretch == 1 || pairs.Count > MostPairs / 4)
            {
                share = 1.0 / stretch;
                return pairs;
            }
        }
    }
}
