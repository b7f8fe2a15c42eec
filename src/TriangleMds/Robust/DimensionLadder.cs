using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Solving;
using TriangleMds.Triangles;

namespace TriangleMds.Robust;

/// <summary>
/// Finds the number of dimensions in which the pairs are best judged, which need not be that of the map.
/// </summary>
internal sealed class DimensionLadder(ConsensusSearch search, TriangleRule rule, RunContext run)
{
    /// <summary>
    /// In nats a pair: an axis of the map must lower the noise by about 15%. Real data gains a little from every axis,
    /// without end.
    /// </summary>
    public const double CostOfAxis = 0.16;

    // Beyond this a model costs much, and its residuals tell little more.
    private const int MostDimensions = 28;

    // A model of more dimensions takes seconds to become exact, and any flat view of it is far coarser than this noise.
    private const int MostExactDimensions = 9;
    private const double FineEnough = 2e-3;

    // A model may spend at most this share of the pairs on its coordinates.
    private const double MostFreedom = 0.5;

    // In nats a pair: a step must lower the noise by about 2% more than its coordinates cost.
    private const double LeastGain = 0.02;

    // An axis that is this much shorter than the first may hold nothing but outliers and noise.
    private const double ThinAxis = 0.25;

    /// <summary>
    /// Drops thin axes for as long as the evidence rises. A spare axis takes in part of every outlier that is too long.
    /// </summary>
    public Consensus Descend(Consensus consensus)
    {
        while (
            consensus.Dimensions > 1
            && consensus.Points.Canonical() is var turned
            && turned.AxesLongerThan(ThinAxis) < consensus.Dimensions
        )
        {
            int fewer = Math.Max(turned.AxesLongerThan(ThinAxis), consensus.Dimensions / 2);
            Consensus lower = search.From(turned.WithDimensions(Math.Max(1, fewer)));
            lower =
                lower.Evidence > consensus.Evidence || lower.Dimensions == consensus.Dimensions - 1
                    ? lower
                    : search.From(turned.WithDimensions(consensus.Dimensions - 1));
            if (lower.Evidence <= consensus.Evidence)
            {
                break;
            }

            consensus = lower;
        }

        return consensus;
    }

    /// <summary>Adds axes until the evidence falls, and returns the best model on the way.</summary>
    public Consensus Climb(Consensus consensus)
    {
        Consensus best = consensus;
        int known = search.Problem.KnownPairs();
        while (
            consensus.Dimensions + Math.Max(1, consensus.Dimensions / 2) is var more and <= MostDimensions
            && search.Problem.FreeUnknowns(more) <= MostFreedom * known
            && !search.IsPerfect(best)
        )
        {
            double before = consensus.Evidence;
            consensus = From(consensus, more);
            best = consensus.Evidence > best.Evidence + LeastGain ? consensus : best;
            if (consensus.Evidence < before && best.IsSignificant)
            {
                break;
            }
        }

        return best;
    }

    /// <summary>
    /// Whether one more axis beats a consensus by a clear margin, and also the evidence of its best law.
    /// </summary>
    public bool GainsFromAxis(Consensus consensus, double evidence) =>
        !search.IsPerfect(consensus)
        && search.Problem.FreeUnknowns(consensus.Dimensions + 1) <= MostFreedom * search.Problem.KnownPairs()
        && From(consensus, consensus.Dimensions + 1).Evidence > Math.Max(consensus.Evidence, evidence) + CostOfAxis;

    /// <summary>A search in other dimensions, which starts from the values with the proven outliers mended.</summary>
    private Consensus From(Consensus consensus, int dimensions)
    {
        FitProblem problem = search.Problem;
        bool[] convicted = new Witnesses(problem, new ResidualTrend(search.Sample, consensus), rule, run).Convict(
            new SearchSample([.. Enumerable.Range(0, problem.PointCount)], problem)
        );
        FitProblem mended = problem with { Targets = [.. problem.Targets] };
        mended.Replace(convicted, consensus.Points, run);
        ConsensusSearch by = dimensions <= MostExactDimensions ? search : new ConsensusSearch(problem, FineEnough, run);
        return by.From(ClassicalStart.Find(SearchStarts.CapWildValues(mended, run), dimensions, run));
    }
}
