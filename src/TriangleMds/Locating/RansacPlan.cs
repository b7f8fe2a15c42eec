using TriangleMds.Model;

namespace TriangleMds.Locating;

/// <summary>How hard a <see cref="PointSolver{TLoss}"/> looks.</summary>
/// <param name="MinDraws">The minimal sets that it draws in any case.</param>
/// <param name="MaxDraws">The most that it draws.</param>
/// <param name="Margin">
/// Besides the best proposal, it refines each that costs less than this above the best mode.
/// </param>
/// <param name="MinInlierShare">
/// If fewer ranges agree with its best mode, it also tries graduated non-convexity.
/// </param>
internal readonly record struct RansacPlan(int MinDraws, int MaxDraws, double Margin, double MinInlierShare)
{
    /// <summary>Sets are drawn so many at a time.</summary>
    public const int Batch = 4;

    /// <summary>
    /// Enough to find a second mode too: of eight ranges in the plane it takes every pair, and of many it misses a
    /// mode that half of them agree on once in ten thousand times.
    /// </summary>
    public const int DrawsForAllModes = 32;

    // The accepted chance that no set was free of outliers.
    private const double UsualMissChance = 1e-4;

    // Among dozens of ranges, few agree with a wrong mode, and that alone calls for many draws.
    private const double MissChanceOfFirstPlace = 0.02;

    // The most draws, times the square of the axes: in many dimensions a draw costs much and is seldom free of
    // outliers.
    private const int DrawBudget = 2400;

    // Up to here, spheres meet near the right place even in wide noise.
    private const int MaxAxesForNoisySpheres = 3;

    // Good ranges in noise cost a tenth each, so a place with this much of the usual inlier share is the right one.
    private const double ConvincingShare = 0.75;

    // In nats. Spheres meet a little off their mode, so a proposal may gain several on the way to it.
    private const double LikelihoodMargin = 12;

    private double MissChance { get; init; } = UsualMissChance;

    /// <summary>For the one best place of a point in a hypothesis.</summary>
    public static RansacPlan BestMode(Hypothesis hypothesis, int axes)
    {
        int maxDraws = Budget(axes);
        bool findsCleanSet =
            hypothesis.HasLowNoise && DrawsToFind(hypothesis.InlierShare, axes, UsualMissChance) < maxDraws;
        if (axes > MaxAxesForNoisySpheres && !findsCleanSet)
        {
            return new RansacPlan(MinDraws: 0, MaxDraws: 0, Margin: 0, MinInlierShare: double.PositiveInfinity);
        }

        double minInlierShare = hypothesis.HasLowNoise
            ? ConvincingShare * hypothesis.InlierShare
            : double.PositiveInfinity;
        return new RansacPlan(MinDraws: Batch, maxDraws, Margin: 0, minInlierShare);
    }

    /// <summary>For every place that has a share of the posterior.</summary>
    public static RansacPlan AllModes(int axes, double proposalSlack)
    {
        bool trustsSpheres = axes <= MaxAxesForNoisySpheres && proposalSlack == 0;
        return new RansacPlan(
            MinDraws: DrawsForAllModes,
            MaxDraws: Math.Max(DrawsForAllModes, Budget(axes)),
            Margin: LikelihoodMargin,
            MinInlierShare: trustsSpheres ? 0 : 1
        );
    }

    /// <summary>For a point with dozens of ranges, which needs only a place for a fit to start from.</summary>
    public RansacPlan ForFirstPlace() => this with { MissChance = MissChanceOfFirstPlace };

    public double DrawsNeeded(double inlierShare, int axes) =>
        Math.Clamp(DrawsToFind(inlierShare, axes, MissChance), MinDraws, MaxDraws);

    private static int Budget(int axes) => Batch + (DrawBudget / (axes * axes));

    /// <summary>Fischler and Bolles (1981): log(miss chance) / log(1 - share ^ axes).</summary>
    private static double DrawsToFind(double inlierShare, int axes, double missChance)
    {
        double logMissOfOne = Math.Log(1 - Math.Pow(Math.Clamp(inlierShare, 0, 1), axes));
        return logMissOfOne < 0 ? Math.Log(missChance) / logMissOfOne : double.PositiveInfinity;
    }
}
