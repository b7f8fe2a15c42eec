using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Solving;

namespace TriangleMds.Search;

/// <summary>Takes one start to the hypothesis near it that the most links agree with the most closely.</summary>
/// <remarks>
/// It lowers the Geman-McClure loss while its scale shrinks to the noise, fits the inliers by least squares, and then
/// makes the moves that no descent can: it mirrors parts of a thin map, and locates stranded points afresh.
/// </remarks>
internal sealed class LocalSearch
{
    // A network follows a shrinking scale more slowly than a full table does.
    private const int IterationsPerScaleOfNetwork = 40;

    // In typical links. The links across a crack in a network must pull it shut before they are ignored.
    private const double WidthOfCrack = 0.5;

    // The consensus of a minority hides in what looks like high noise until the scale is this small.
    private const double LastScaleInHighNoise = 0.03;

    // So few outliers come this close to the truth that least squares on the inliers can take over.
    private const double LastScale = 1e-3;

    // In a map this small one outlier passes for noise on all its links, and a full search costs next to nothing.
    // These are the pairs of twenty points.
    private const int MaxLinksIfTiny = 190;

    private readonly Concentration _concentration;
    private readonly RunContext _run;

    public LocalSearch(Problem problem, RunContext run)
    {
        _run = run;
        Problem = problem;

        // Two maps of a network may differ in one corner, which a usual sample would miss.
        bool isSampledNetwork = problem.IsNetwork && problem.Sample.Share < 1;
        Sample = isSampledNetwork ? new LinkSample(problem, MeshStep.LinksOfLargeNetwork) : problem.Sample;
        Split = new InlierSplit(Sample);
        _concentration = new Concentration(problem, Split, run);
    }

    public Problem Problem { get; }

    public LinkSample Sample { get; }

    public InlierSplit Split { get; }

    public bool IsTiny => Problem.LinkCount < MaxLinksIfTiny;

    /// <summary>The whole search, from any start.</summary>
    public Hypothesis From(Configuration start) => Improve(Graduate(start));

    /// <summary>The search from a map that is nearly right.</summary>
    public Hypothesis Near(Configuration start) => Improve(Split.Assess(start));

    /// <summary>Least squares on the inliers, and no more.</summary>
    public Hypothesis Refit(Configuration points) => _concentration.Run(Split.Assess(points));

    /// <summary>How many of each point's links lie beyond the tolerance.</summary>
    public Support SupportOf(Hypothesis hypothesis) =>
        Support.Of(Problem, Trimming.Beyond(Problem.Links, hypothesis, _run), _run);

    /// <summary>Whether a hypothesis is exact, and for every point.</summary>
    public bool IsPerfect(Hypothesis hypothesis) =>
        hypothesis.IsExact && hypothesis.HasLowNoise && SupportOf(hypothesis).WeakPoints(hypothesis).Length == 0;

    /// <summary>Graduated non-convexity. Returns the best hypothesis on the way.</summary>
    private Hypothesis Graduate(Configuration start)
    {
        Hypothesis best = Split.Assess(start);
        if (best.IsExact && best.InlierShare == 1)
        {
            return best;
        }

        bool isTorn = Problem.IsNetwork && Tears.Exist(Problem, SupportOf(best));
        double minFirstScale = isTorn ? WidthOfCrack : LastScale;

        // At twice the upper quartile of the residuals, the loss ignores only wild values.
        double firstScale = Math.Max(2 * Split.ResidualQuantile(start, 0.75), minFirstScale);
        int iterations = Problem.IsNetwork ? IterationsPerScaleOfNetwork : Descent.RoughIterations;
        double tolerance = Math.Max(Descent.RoughTolerance, Problem.NegligibleGain(start));
        StressProblem unweighted = StressProblem.Of(Problem.Links, Problem.Frame) with
        {
            Weights = null,
            BiasWeights = BiasPrior.InitialWeights(Problem, 1),
        };
        var descent = new Descent(unweighted, start.Dimensions, _run);
        Configuration points = start.Clone();
        Hypothesis latest = best;
        foreach (double scale in GraduatedNonConvexity.Scales(firstScale, LastScale))
        {
            descent.Run(points, iterations, tolerance, scale);

            // Sigma only falls on the way, so it needs no new estimate while the scale is above the last one.
            if (scale <= LastScale || IsWithinNoise(scale, latest))
            {
                latest = Split.Assess(points.Clone());
                best = Hypothesis.Better(best, latest);
            }

            bool mayHideConsensus = IsTiny || (!latest.HasLowNoise && scale >= LastScaleInHighNoise);
            if (IsWithinNoise(scale, latest) && !mayHideConsensus)
            {
                break;
            }
        }

        return best;
    }

    private static bool IsWithinNoise(double scale, Hypothesis hypothesis) =>
        scale <= NoiseModel.MinCutoff * hypothesis.Noise.Sigma;

    private Hypothesis Improve(Hypothesis start)
    {
        Hypothesis current = _concentration.Run(start);
        if (!Problem.IsNetwork && current.IsInformative && ThinMap.Unflip(Problem, current, _run) is { } unflipped)
        {
            current = Refit(unflipped);
        }

        for (int round = 0; round < Concentration.MaxRounds && current.IsInformative; round++)
        {
            int[] stranded = Relocation.Stranded(current, SupportOf(current));
            if (Relocation.Move(Problem, current, stranded, round, _run) is not { } moved)
            {
                break;
            }

            Hypothesis before = current;
            current = Refit(moved);
            if (current.Score.LeadPerLink(before.Score) < Concentration.MinProgress)
            {
                break;
            }
        }

        return current;
    }
}
