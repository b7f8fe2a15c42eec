using MathNet.Numerics;
using TriangleMds.Distances;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Robust;

/// <summary>How many of each point's pairs are known, and how many of those were rejected.</summary>
internal sealed record PointSupport(int[] Known, int[] Rejected)
{
    // The upper quartile is a well-placed point even where most are stranded. Chance puts one point in thirty this far
    // below it.
    private const double WellPlacedQuantile = 0.75;
    private const double LaggingDeviations = 2.5;

    // A point with few pairs is quick to try again, and chance would hide any shortfall of its own.
    private const double LaggingShortfall = 0.15;

    // The density of values near the typical one, which sets the chance that a wrong value agrees.
    private const double ValueDensity = 0.8;

    // A point of pure garbage passes for a sound one at most this often.
    private const double FalseAlarms = 0.01;

    // That chance is only known roughly, and repeated values raise it, so no number of pairs can vouch for a share
    // below these.
    private const double ChanceMargin = 2;
    private const double LeastKeptShare = 0.05;

    public static PointSupport Of(FitProblem problem, bool[]? rejected, RunContext run) =>
        Of(problem.Layout, problem.Targets, rejected, run);

    public static PointSupport Of(PairLayout layout, double[] values, bool[]? rejected, RunContext run)
    {
        // A point's two counts share one number, so that a pair costs one addition at each end.
        const long Rejection = 1L << 32;
        long[][] blocks = new long[layout.BlockCount][];
        run.Team.Run(blocks.Length, (block) =>
        {
            long[] counts = blocks[block] = new long[layout.PointCount];
            for ((int i, int endRow) = layout.BlockRows(block); i < endRow; i++)
            {
                run.Cancellation.ThrowIfCancellationRequested();
                ReadOnlySpan<double> row = layout.Row(values, i);
                ReadOnlySpan<bool> dropped = rejected is null ? [] : layout.Row(rejected, i);
                ReadOnlySpan<int> partners = layout.IsDense ? [] : layout.SparsePartners(i);
                long own = 0;
                for (int k = 0; k < row.Length; k++)
                {
                    long count =
                        (double.IsNaN(row[k]) ? 0 : 1) + (k < dropped.Length ? Rejection * (dropped[k] ? 1 : 0) : 0);
                    own += count;
                    counts[k < partners.Length ? partners[k] : i + 1 + k] += count;
                }

                counts[i] += own;
            }
        });

        var support = new PointSupport(new int[layout.PointCount], new int[layout.PointCount]);
        foreach (long[] counts in blocks)
        {
            for (int i = 0; i < counts.Length; i++)
            {
                support.Known[i] += (int)(counts[i] % Rejection);
                support.Rejected[i] += (int)(counts[i] / Rejection);
            }
        }

        return support;
    }

    public double OverallRejectedShare =>
        Rejected.Sum(count => (double)count) / Math.Max(1, Known.Sum(count => (double)count));

    public int Kept(int point) => Known[point] - Rejected[point];

    public double RejectedShare(int point) => (double)Rejected[point] / Math.Max(1, Known[point]);

    /// <summary>
    /// The points that keep clearly fewer of their pairs than the well-placed ones do, and are worth locating again.
    /// </summary>
    public int[] Lagging()
    {
        double[] kept = [.. Enumerable.Range(0, Known.Length).Select(point => 1 - RejectedShare(point))];
        double usual = Statistics.Quantile([.. kept], WellPlacedQuantile);
        return
        [
            .. Enumerable
                .Range(0, Known.Length)
                .Where(point =>
                    kept[point]
                    < usual
                        - Math.Min(LaggingShortfall, LaggingDeviations * Math.Sqrt(usual * (1 - usual) / Known[point]))
                ),
        ];
    }

    /// <summary>
    /// Whether the rejected pairs are spread over the points as chance would spread them. Along a fold they are not.
    /// </summary>
    public bool IsEven()
    {
        double share = OverallRejectedShare;
        return Enumerable
            .Range(0, Known.Length)
            .All(point =>
                RejectedShare(point) <= share
                || SpecialFunctions.BetaRegularized(Rejected[point], Kept(point) + 1, share) * Known.Length
                    > FalseAlarms
            );
    }

    /// <summary>
    /// Whether so many of a point's pairs were rejected that the rest could agree on some position by chance.
    /// </summary>
    public static bool IsWeaklyHeld(int kept, int known, int dimensions, ErrorModel errors)
    {
        if (kept == known || kept <= dimensions)
        {
            return kept < known;
        }

        // Any set of as many pairs as dimensions gives two positions. Chernoff's bound says how seldom the others agree
        // with one.
        double chance = Math.Min(1, 2 * errors.Tolerance() * ValueDensity);
        double share = (double)(kept - dimensions) / (known - dimensions);
        double surprise =
            share <= chance
                ? 0
                : (share * Math.Log(share / chance)) + ((1 - share) * Math.Log((1 - share) / (1 - chance)));
        return 2 * kept <= known
            && (
                share < Math.Max(LeastKeptShare, ChanceMargin * chance)
                || (known - dimensions) * surprise
                    < SpecialFunctions.BinomialLn(known, dimensions) + Math.Log(2 / FalseAlarms)
            );
    }

    public int[] WeaklyHeld(Consensus consensus) =>
        [
            .. Enumerable
                .Range(0, Known.Length)
                .Where(point => IsWeaklyHeld(Kept(point), Known[point], consensus.Dimensions, consensus.Errors)),
        ];
}
