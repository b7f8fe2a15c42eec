using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using MathNet.Numerics;
using TriangleMds.Distances;
using TriangleMds.Numerics;

namespace TriangleMds.Model;

/// <summary>How many links each point has, and how many of those were rejected.</summary>
internal sealed record Support(int[] Known, int[] Rejected)
{
    /// <summary>How often a point or a patch that is wrong may pass for a sound one, or the reverse.</summary>
    public const double FalseAlarmRate = 0.01;

    // The density of values near the median one, which sets the chance that a wrong value agrees.
    private const double ValueDensity = 0.8;

    // That chance is only known roughly, so no number of links can vouch for a share below this.
    private const double MinKeptShare = 0.05;

    // Where values may be blocked, a sound point seldom keeps less than this much of the usual share.
    private const double MinShareOfUsual = 0.4;

    public double RejectedShare =>
        Rejected.Sum(count => (double)count) / Math.Max(1, Known.Sum(count => (double)count));

    /// <summary>The support within a problem. The links of underdetermined points do not count.</summary>
    public static Support Of(Problem problem, bool[]? rejected, RunContext run)
    {
        Support support = Of(problem.Links, rejected, run);
        foreach (int point in problem.Roles.Underdetermined)
        {
            support.Known[point] = 0;
            support.Rejected[point] = 0;
            foreach ((int other, int link) in problem.Links.Of(point))
            {
                if (!problem.Roles.IsDetermined(other))
                {
                    continue;
                }

                support.Known[other]--;
                support.Rejected[other] -= rejected?[link] == true ? 1 : 0;
            }
        }

        return support;
    }

    public static Support Of(Links links, bool[]? rejected, RunContext run)
    {
        var support = new Support([.. links.Degrees], new int[links.PointCount]);
        if (rejected is null)
        {
            return support;
        }

        int[][] blocks = new int[links.Layout.BlockCount][];
        run.Team.Run(blocks.Length, block => blocks[block] = CountMarks(links.Layout, rejected, block, run));
        foreach (int[] counts in blocks)
        {
            TensorPrimitives.Add<int>(support.Rejected, counts, support.Rejected);
        }

        return support;
    }

    /// <summary>
    /// Whether so many of a point's links were rejected that the rest could agree on some place by chance.
    /// </summary>
    public static bool MayBeChance(int kept, int known, int axes, NoiseModel noise)
    {
        if (kept == known || kept <= axes)
        {
            return kept < known;
        }

        if (2 * kept > known)
        {
            return false;
        }

        // Each set of as many links as axes gives two places. Chernoff's bound says how seldom the others agree with
        // one.
        double chance = Math.Min(1, 2 * noise.TypicalTolerance * ValueDensity);
        double share = (double)(kept - axes) / (known - axes);
        if (share < Math.Max(MinKeptShare, 2 * chance))
        {
            return true;
        }

        double divergence = (share * Math.Log(share / chance)) + ((1 - share) * Math.Log((1 - share) / (1 - chance)));

        // P(some place has this share) <= 2 C(known, axes) exp(-(known - axes) KL(share, chance)).
        double divergenceNeeded = SpecialFunctions.BinomialLn(known, axes) + Math.Log(2 / FalseAlarmRate);
        return (known - axes) * divergence < divergenceNeeded;
    }

    /// <summary>
    /// Whether a point's links fail to support its position. Unless the noise is Gaussian a rejected value still speaks
    /// for it, so the point must also keep far fewer links than is usual.
    /// </summary>
    public static bool IsUnsupported(int kept, int known, int axes, NoiseModel noise)
    {
        bool keepsFew = noise.Inliers.IsGaussian || kept + 1 < MinShareOfUsual * noise.CleanShare * known;
        return keepsFew && MayBeChance(kept, known, axes, noise with { Cutoff = NoiseModel.MinCutoff });
    }

    public int Kept(int point) => Known[point] - Rejected[point];

    public double RejectedShareOf(int point) => (double)Rejected[point] / Math.Max(1, Known[point]);

    /// <summary>The points for which <see cref="MayBeChance"/> holds.</summary>
    public int[] WeakPoints(Hypothesis hypothesis) =>
        [
            .. Enumerable
                .Range(0, Known.Length)
                .Where(point => MayBeChance(Kept(point), Known[point], hypothesis.Dimensions, hypothesis.Noise)),
        ];

    /// <summary>
    /// Whether no point has more rejected links than a binomial count would give. Along a fold some have.
    /// </summary>
    public bool IsEven()
    {
        double share = RejectedShare;
        double BinomialTail(int point) => SpecialFunctions.BetaRegularized(Rejected[point], Kept(point) + 1, share);

        // With Bonferroni's correction for the number of points.
        bool IsUsual(int point) =>
            RejectedShareOf(point) <= share || BinomialTail(point) * Known.Length > FalseAlarmRate;

        return Enumerable.Range(0, Known.Length).All(IsUsual);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] CountMarks(PairLayout layout, bool[] marks, int block, RunContext run)
    {
        int[] counts = new int[layout.PointCount];
        (int firstRow, int endRow) = layout.BlockRows(block);
        for (int i = firstRow; i < endRow; i++)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            ReadOnlySpan<bool> row = layout.Row(marks, i);
            ReadOnlySpan<int> partners = layout.IsDense ? [] : layout.SparsePartners(i);
            counts[i] += row.Count(true);
            for (int k = 0; k < row.Length; k++)
            {
                int partner = k < partners.Length ? partners[k] : i + 1 + k;
                counts[partner] += row[k] ? 1 : 0;
            }
        }

        return counts;
    }
}
