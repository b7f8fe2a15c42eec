using System.Runtime.CompilerServices;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Robust;

/// <summary>A map, the errors with which the values stray from it, and the evidence for the two.</summary>
internal sealed record Consensus(Configuration Points, ErrorModel Errors)
{
    /// <summary>In nats: odds of twenty to one, the level at which the radii are stated too.</summary>
    public const double ClearLead = 3;

    /// <summary>
    /// In nats: odds of ten thousand to one, for a claim that was picked from among many or that overrules the usual.
    /// </summary>
    public const double DecisiveLead = 9;

    // A map of pure garbage leaves noise of more than half the spread of the values.
    private const double TellingShareOfSpread = 0.4;

    // Ratings and other dissimilarities stray from their best map by more than this share, and ranges seldom do.
    private const double WideShareOfSpread = 0.3;
    private const double TightShareOfSpread = 0.2;

    // In typical distances. Wider noise may just as well be a dimension that the map lacks.
    private const double TightDeviation = 0.05;

    // In nats a pair. Some part of any table fits some map by chance, and gives up to about 0.1.
    private const double LeastEvidence = 0.2;

    /// <summary>
    /// How much likelier the values are with the map than as junk, in nats a pair, after paying for the map's unknowns
    /// and the law's parameters. This one number chooses between starts, dimensions and laws.
    /// </summary>
    public double Evidence { get; init; } = double.NegativeInfinity;

    /// <summary>
    /// The deviation of the accepted values. Fitting values that are all alike is no feat, so the noise is compared
    /// with it.
    /// </summary>
    public double Spread { get; init; }

    /// <summary>Whether the accepted pairs fit as well as their digits allow.</summary>
    public bool IsExact { get; init; }

    public int Dimensions => Points.Dimensions;

    public double InlierShare => 1 - Errors.JunkShare;

    /// <summary>Whether the agreement is more than chance.</summary>
    public bool IsSignificant => Evidence > LeastEvidence;

    /// <summary>Whether the map tells much more about a value than the other values do.</summary>
    public bool IsTelling => IsSignificant && Errors.Deviation < TellingShareOfSpread * Spread;

    /// <summary>Whether the noise is so wide that it may be the misfit of values that are no distances.</summary>
    public bool IsWide => !(Errors.Deviation < WideShareOfSpread * Spread);

    /// <summary>Whether it tells so much more that no closer consensus can hide in its noise.</summary>
    public bool IsTight => IsSignificant && Errors.Deviation < Math.Min(TightDeviation, TightShareOfSpread * Spread);

    public static Consensus Better(Consensus? first, Consensus second) =>
        first is null || second.Evidence > first.Evidence ? second : first;

    /// <summary>The problem with each residual in the units of its own noise.</summary>
    public FitProblem Weigh(FitProblem problem) =>
        problem with
        {
            Growth = IsExact ? 0 : Errors.Scale.Growth,
            Weights = Errors.Scale.UsesWeights ? problem.Weights : null,
        };

    /// <summary>Marks the pairs whose residuals are beyond the tolerance.</summary>
    public bool[] Dissenters(FitProblem problem, RunContext run)
    {
        bool[] dissent = new bool[problem.Targets.Length];
        Predictions.ForEach(
            problem.Layout,
            Points,
            run,
            [MethodImpl(MethodImplOptions.AggressiveOptimization)]
            (_, _, first, predicted) =>
            {
                ReadOnlySpan<double> targets = problem.Targets.AsSpan(first, predicted.Length);
                Span<bool> marks = dissent.AsSpan(first, predicted.Length);
                NoiseScale scale = Errors.Scale;
                double reach = Errors.Cutoff * Errors.Deviation;
                bool hasSlack = problem.Sides is not null || Errors.Resolution != Resolution.Unlimited;
                for (int k = 0; k < predicted.Length; k++)
                {
                    double tolerance =
                        reach
                        * scale.OfLength((targets[k] + predicted[k]) / 2)
                        * (scale.UsesWeights ? scale.OfWeight(problem.ReadingWeight(first + k)) : 1);
                    marks[k] = Math.Abs(targets[k] - predicted[k]) > tolerance;
                }

                // Apart, so that the loop above has no branch on its outcome.
                for (int k = 0; hasSlack && k < predicted.Length; k++)
                {
                    marks[k] =
                        marks[k]
                        && Math.Abs(problem.Residual(first + k, predicted[k])) > Errors.Resolution.Slack(targets[k]);
                }
            }
        );
        return dissent;
    }
}
