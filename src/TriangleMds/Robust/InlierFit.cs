using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Solving;

namespace TriangleMds.Robust;

/// <summary>
/// Alternates between choosing the inliers and least squares on them, until the evidence stops rising.
/// </summary>
internal sealed class InlierFit(FitProblem problem, InlierSplit split, RunContext run)
{
    /// <summary>In nats a pair: about 0.2% less noise.</summary>
    public const double LeastProgress = 0.002;

    private const int IterationsPerRound = 60;
    private const double RoundTolerance = 1e-6;
    private const int MostRounds = 30;

    // A large network has a mesh unless it is short, so small gains hide no slow bend.
    private const double RoundToleranceOfLargeNetwork = 1e-5;

    // Below this noise, what is left may be only the slow convergence of a thin axis.
    private const double MostNoiseOfThinAxis = 2e-3;

    // Far below the eigenvalue of an axis that is a ten-thousandth of the map's length.
    private const double ClassicalTolerance = 1e-13;

    // The pairs across a fold are good, though outside the noise.
    private const double FoldLeniency = 10;

    // Only about one outlier in five hundred comes within this of the truth. If several of one point do, they are no
    // outliers.
    private const double NearMiss = 1e-3;
    private const int SuspiciousNearMisses = 3;
    private const double ReadmissionCooling = 0.2;

    private readonly double[] _inliers = new double[problem.Targets.Length];

    public Consensus Run(Consensus consensus)
    {
        consensus = Concentrate(consensus);
        return HasNearMisses(consensus) ? Consensus.Better(consensus, Readmit(consensus)) : consensus;
    }

    private static Consensus WithTolerance(Consensus consensus, double tolerance) =>
        consensus with
        {
            Errors = consensus.Errors with { Cutoff = tolerance / consensus.Errors.Deviation },
        };

    private Consensus Concentrate(Consensus consensus)
    {
        for (int round = 0; round < MostRounds; round++)
        {
            (Configuration points, DescentSummary outcome) = FitInliers(consensus);
            double before = consensus.Evidence;
            consensus = outcome.Converged ? split.Assess(points) : FinishThinAxis(split.Assess(points));
            if (!(consensus.Evidence > before + LeastProgress))
            {
                break;
            }
        }

        return consensus;
    }

    /// <summary>
    /// The stress hardly changes along a thin axis, so a descent crawls there. Classical scaling does not, and needs
    /// only the gaps filled from the map.
    /// </summary>
    private Consensus FinishThinAxis(Consensus consensus)
    {
        while (
            problem is { Pinned: null, HasBias: false, Sides: null, Layout.IsDense: true }
            && consensus is { IsExact: false, Errors.Deviation: < MostNoiseOfThinAxis }
        )
        {
            FitProblem filled = Inliers(WithTolerance(consensus, FoldLeniency * consensus.Errors.Tolerance()));
            filled.Replace(Array.ConvertAll(filled.Targets, double.IsNaN), consensus.Points, run);
            Consensus redrawn = split.Assess(
                ClassicalStart
                    .Decompose(filled, consensus.Dimensions, ClassicalTolerance, refineSmallest: false, run)
                    .Points
            );
            if (!(redrawn.Evidence > consensus.Evidence + LeastProgress))
            {
                break;
            }

            consensus = redrawn;
        }

        return consensus;
    }

    private bool HasNearMisses(Consensus consensus)
    {
        int[] Rejected(Consensus by) => PointSupport.Of(problem, by.Dissenters(problem, run), run).Rejected;
        return consensus.Errors.Tolerance() < ReadmissionCooling * NearMiss
            && Rejected(consensus)
                .Zip(Rejected(WithTolerance(consensus, NearMiss)))
                .Any(point => point.First - point.Second >= SuspiciousNearMisses);
    }

    /// <summary>
    /// The noise can shrink past the few pairs that hold a point sideways before it has arrived. This lets them pull
    /// again.
    /// </summary>
    private Consensus Readmit(Consensus consensus)
    {
        Annealing.Run(NearMiss, consensus.Errors.Tolerance() / ReadmissionCooling, ReadmissionCooling, tolerance =>
        {
            consensus = consensus with { Points = FitInliers(WithTolerance(consensus, tolerance)).Points };
            return true;
        });
        return Concentrate(split.Assess(consensus.Points));
    }

    private (Configuration Points, DescentSummary Outcome) FitInliers(Consensus consensus)
    {
        Configuration points = consensus.Points.Clone();

        // Exact values need no shrinking of the biases, which would keep them from being exact.
        FitProblem inliers = Inliers(consensus);
        double[]? ridge = inliers.HasBias
            ? [.. Enumerable.Repeat(Math.Min(1, consensus.Errors.Deviation), inliers.PointCount)]
            : null;
        var descent = new Descent(inliers with { BiasWeights = ridge }, consensus.Dimensions, run);
        return (
            points,
            descent.Run(
                points,
                IterationsPerRound,
                MeshStep.Suits(problem, consensus.Dimensions) ? RoundToleranceOfLargeNetwork : RoundTolerance
            )
        );
    }

    private FitProblem Inliers(Consensus consensus) =>
        consensus.Weigh(problem.Without(consensus.Dissenters(problem, run), _inliers));
}
