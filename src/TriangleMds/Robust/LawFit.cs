using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Solving;

namespace TriangleMds.Robust;

/// <summary>
/// The verdict where the residuals are errors: their law is chosen on a sample, refitted on all pairs, and names the
/// outliers.
/// </summary>
internal sealed class LawFit(FitProblem problem, double leastDeviation, RunContext run)
{
    // A few steps under a loss that gives the noise nearly its full weight and junk none.
    private const int PolishingIterations = 4;
    private const double PolishingScaleInDeviations = 5;

    // From here a left-out residual differs from the plain one by too little to change a verdict.
    private const int PairsPerUnknownToIgnoreLeverage = 7;

    private readonly int _known = problem.KnownPairs();

    /// <summary>Whether the law is chosen on much less than all pairs.</summary>
    private bool IsLarge => _known > 1.5 * ChosenLaw.EnoughPairs;

    /// <summary>
    /// Whether normal noise would leave nothing else to learn: no share of the error between repeats, and no spread of
    /// the biases.
    /// </summary>
    private bool HasOnlyNoiseToLearn => problem.Repeats is null && problem.Bias != BiasKind.PerPoint;

    /// <summary>Chooses among the laws and the given maps of all points.</summary>
    public ChosenLaw Choose(List<Consensus> maps)
    {
        Consensus best = maps.MaxBy(map => map.Evidence)!;
        bool isSettled = best.IsExact && problem.Repeats is null;
        if (IsLarge && !best.IsExact)
        {
            var pairs = new PairSample(problem, leastDeviation);
            best = new InlierSplit(pairs).Assess(problem.Layout.IsAroundHubs ? best.Points : Polish(best));
            maps = [best];
            isSettled = HasOnlyNoiseToLearn && Normality.Holds(pairs, best);
        }

        return isSettled
            ? new ChosenLaw(SearchSample.OfPairs(problem, BiasHint.EnoughPairs, run), [], best)
            : ChosenLaw.Among(SearchSample.OfPairs(problem, ChosenLaw.EnoughPairs, run), maps, leastDeviation, run);
    }

    public Verdict Finish(ChosenLaw law)
    {
        if (!double.IsFinite(law.Start.Evidence))
        {
            return Verdict.Unchecked;
        }

        // Among many pairs, normal noise needs no more than least squares on the inliers.
        bool hasLittleLeverage =
            IsLarge && _known > PairsPerUnknownToIgnoreLeverage * problem.FreeUnknowns(law.Best.Dimensions);
        if (law.Fits.Count == 0 || (law.Best.Errors.Law is NormalLaw && HasOnlyNoiseToLearn && hasLittleLeverage))
        {
            return law.Conclude(law.Start, law.Start.Dissenters(problem, run), run);
        }

        var pairs = new PairSample(problem, leastDeviation);
        ReweightedFit fit = LawRace.Continue(pairs, law.OnAllPoints(), law.BiasStiffness, run);
        if (problem.Repeats is not null)
        {
            double correlation = RepeatedPairs.Correlation(problem, fit.Current.Points, fit.Outliers());
            fit = LawRace.Continue(
                pairs,
                fit.Current with
                {
                    Errors = fit.Current.Errors with { RepeatCorrelation = correlation },
                },
                fit.BiasStiffness,
                run
            );
        }

        return law.Conclude(fit.Current, fit.Outliers(), run) with
        {
            BiasStiffness = fit.BiasStiffness,
            Weighted = fit.Current.Errors.Law is NormalLaw ? null : fit.Weighted,
        };
    }

    /// <summary>
    /// A point that was located by some of its pairs has an error of its own, which would pass for part of the law.
    /// </summary>
    private Configuration Polish(Consensus map)
    {
        Configuration points = map.Points.Clone();
        new Descent(map.Weigh(problem), map.Dimensions, run).Run(
            points,
            PolishingIterations,
            0,
            PolishingScaleInDeviations * map.Errors.Deviation
        );
        return points;
    }
}
