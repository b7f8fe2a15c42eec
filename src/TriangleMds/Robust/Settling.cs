using System.Runtime.CompilerServices;

namespace TriangleMds;

/// <summary>Alternates between a verdict on each pair and least squares on the agreeing ones, until the evidence stops rising.</summary>
internal sealed class Settling(FitProblem problem, NoiseEstimator noise, RunContext run)
{
    private const int IterationsPerRound = 60;
    private const double RoundTolerance = 1e-6;
    private const int MostRounds = 30;

    // In nats a pair: about 0.2% less noise.
    public const double LeastProgress = 0.002;

    // Below this noise, what is left may be only the slow convergence of a thin axis.
    private const double MostNoiseOfThinAxis = 2e-3;

    // Far below the eigenvalue of an axis that is a ten-thousandth of the map's length.
    private const double RedrawTolerance = 1e-13;

    // The pairs across a fold are good, though outside the noise.
    private const double RedrawLeniency = 10;

    // Only about one outlier in five hundred comes within this of the truth. If several of one point do, they are no outliers.
    private const double NearMiss = 1e-3;
    private const int SuspiciousNearMisses = 3;
    private const double RecaptureCooling = 0.2;

    private readonly FitProblem _agreeing = problem with { Targets = new double[problem.Targets.Length] };

    public Consensus Assess(Configuration points) => new(points, noise.Fit(points));

    public Consensus Run(Consensus consensus)
    {
        var descent = new Descent(_agreeing, consensus.Dimensions, run);
        consensus = Settle(consensus, descent);
        return HasNearMisses(consensus) ? Consensus.Better(consensus, Recapture(consensus, descent)) : consensus;
    }

    private static Consensus WithReach(Consensus consensus, double reach) => consensus with { Noise = consensus.Noise with { Reach = reach } };

    private Consensus Settle(Consensus consensus, Descent descent)
    {
        for (int round = 0; round < MostRounds; round++)
        {
            (Configuration points, DescentOutcome outcome) = FitAgreeing(consensus, descent);
            (double before, consensus) = (consensus.Evidence, outcome.Converged ? Assess(points) : Redraw(Assess(points)));
            if (!(consensus.Evidence > before + LeastProgress))
            {
                break;
            }
        }

        return consensus;
    }

    /// <summary>
    /// The stress hardly changes along a thin axis, so a descent crawls there.
    /// Classical scaling does not, and needs only the gaps filled from the map.
    /// </summary>
    private Consensus Redraw(Consensus consensus)
    {
        while (problem is { Layout.IsDense: true, Pinned: null } && consensus.Noise is { IsExact: false, Level: < MostNoiseOfThinAxis })
        {
            KeepAgreeing(WithReach(consensus, RedrawLeniency * consensus.Noise.Reach));
            _agreeing.Replace(Array.ConvertAll(_agreeing.Targets, double.IsNaN), consensus.Points, run);
            Consensus redrawn = Assess(ClassicalStart.Decompose(_agreeing, consensus.Dimensions, RedrawTolerance, refineSmallest: false, run).Points);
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
        int[] Rejected(Consensus by) => PointSupport.Of(problem.Layout, problem.Targets, by.Dissenters(problem, run), run).Rejected;
        return consensus.Noise.Tolerance(1) < RecaptureCooling * NearMiss
            && Rejected(consensus).Zip(Rejected(WithReach(consensus, NearMiss / (1 + consensus.Noise.Offset))))
                .Any(point => point.First - point.Second >= SuspiciousNearMisses);
    }

    /// <summary>The noise can shrink past the few pairs that hold a point sideways before it has arrived. This lets them pull again.</summary>
    private Consensus Recapture(Consensus consensus, Descent descent)
    {
        for (double reach = NearMiss / (1 + consensus.Noise.Offset); reach > consensus.Noise.Reach; reach *= RecaptureCooling)
        {
            consensus = consensus with { Points = FitAgreeing(WithReach(consensus, reach), descent).Points };
        }

        return Settle(Assess(consensus.Points), descent);
    }

    private (Configuration Points, DescentOutcome Outcome) FitAgreeing(Consensus consensus, Descent descent)
    {
        KeepAgreeing(consensus);
        Configuration points = consensus.Points.Clone();
        return (points, descent.Run(points, IterationsPerRound, RoundTolerance));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void KeepAgreeing(Consensus consensus)
    {
        (bool[] dissent, double[] all, double[] agreeing) = (consensus.Dissenters(problem, run), problem.Targets, _agreeing.Targets);
        for (int pair = 0; pair < dissent.Length; pair++)
        {
            agreeing[pair] = dissent[pair] ? double.NaN : all[pair];
        }
    }
}
