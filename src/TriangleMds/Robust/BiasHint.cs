using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Solving;

namespace TriangleMds.Robust;

/// <summary>
/// Tries the offsets that the caller did not ask for. Choosing them unasked overfits small sets, so they are only
/// suggested.
/// </summary>
internal static class BiasHint
{
    /// <summary>A hint needs no more pairs than this.</summary>
    public const int EnoughPairs = 500;

    // In nats a pair: the offsets must take about a quarter off the noise. An added constant helps any table of
    // dissimilarities a little.
    private const double LeastGain = 0.3;

    // As a share of the values as given. Ratings are never this consistent.
    private const double MostNoiseOfRanges = 0.01;

    /// <summary>
    /// The simplest offsets under which a sample is much likelier than under its best model, and tight.
    /// </summary>
    public static BiasKind For(FitProblem sample, Consensus best, RunContext run)
    {
        // A delay may dwarf the map, and then the map found without it is no start.
        double offset = sample.Pinned is null && !sample.HasBias ? BiasStart.Offset(sample.Targets, 0) : 0;
        if (
            sample.Bias == BiasKind.PerPoint
            || (offset == 0 && best is { IsTight: true, Errors.Law: NormalLaw } && !OffsetsLowerLoss(sample, best, run))
        )
        {
            return BiasKind.None;
        }

        FitProblem medians = sample.Among([.. Enumerable.Range(0, sample.PointCount)], keepRepeats: false, run);
        FitProblem shifted = medians.Select((_, _, pair) => (medians.Targets[pair] - offset) / (1 - offset), run) with
        {
            Offset = sample.Offset + (offset * sample.Unit),
            Unit = (1 - offset) * sample.Unit,
        };
        BiasKind kind = BiasKind.None;
        double evidence = best.Evidence;
        foreach (BiasKind bias in Enum.GetValues<BiasKind>().Where(bias => bias > sample.Bias))
        {
            var search = new ConsensusSearch(shifted with { Bias = bias }, ErrorModel.LeastDeviation, run);
            Consensus found =
                offset > 0 || (!best.IsTelling && sample.Pinned is null)
                    ? search.From(SearchStarts.Classical(search.Problem, null, best.Dimensions, run).First())
                    : search.Refit(search.Split.Assess(best.Points.WithBias(true)));
            bool isClose =
                found.IsTight || (!found.IsWide && found.Errors.Deviation * (1 - offset) < MostNoiseOfRanges);
            if (
                isClose
                && found.Evidence - evidence > Math.Max(LeastGain, Consensus.DecisiveLead / search.Sample.Pairs.Length)
            )
            {
                kind = bias;
                evidence = found.Evidence;
            }
        }

        return kind;
    }

    /// <summary>
    /// A quick look: whether free offsets take enough off the squared residuals of the inliers to be worth a search.
    /// </summary>
    private static bool OffsetsLowerLoss(FitProblem sample, Consensus best, RunContext run)
    {
        const int Iterations = 15;
        FitProblem inliers = best.Weigh(sample.Without(best.Dissenters(sample, run)));
        double Loss(FitProblem problem) =>
            new Descent(problem, best.Dimensions, run)
                .Run(best.Points.WithBias(problem.HasBias).Clone(), Iterations, 0)
                .Loss;
        return Loss(inliers with { Bias = BiasKind.PerPoint, BiasWeights = new double[inliers.PointCount] })
            < Math.Exp(-LeastGain) * Loss(inliers);
    }
}
