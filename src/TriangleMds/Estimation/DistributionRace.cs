using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Search;
using TriangleMds.Solving;

namespace TriangleMds.Estimation;

/// <summary>
/// Fits each family of errors to a sample of the links, with a map of its own, and drops those that fall behind.
/// </summary>
internal static class DistributionRace
{
    public const int MaxRounds = 30;

    private const int WarmUpRounds = 2;

    // By this round a distribution has its shape, so the scale model can be chosen fairly.
    private const int RoundOfScale = 2;

    // In nats a link: a change of 0.1% in the noise.
    private const double MinChange = 1e-3;

    // A fit drops out once it would need more than this many rounds like its last to catch up.
    private const double RoundsToCatchUp = 5;

    // A few steps under a loss that gives the noise nearly its full weight and outliers none.
    private const int PolishingIterations = 3;
    private const double PolishingScaleInSigmas = 5;

    // Under their full weight the shortest links make a fit stiff, and a bend of the whole map takes many more steps.
    private const double MaxPolishingGrowth = 0.87;

    /// <summary>Whether a race would be run on much less than all of a problem's links.</summary>
    public static bool IsSampled(Problem problem) => problem.LinkCount > 1.5 * Sampling.LinksToChooseDistribution;

    public static Race Run(Candidates candidates, RunContext run)
    {
        Problem problem = candidates.Placed.Problem;
        IReadOnlyList<Hypothesis> starts = candidates.Hypotheses;
        bool isGaussian = starts[0].IsExact;
        if (problem.LinkCount >= Sampling.LinksToChooseDistribution && !isGaussian)
        {
            LinkSample links = problem.Sample;
            if (IsSampled(problem))
            {
                Configuration polished = Polish(problem, starts[0], run);
                starts = [new InlierSplit(links).Assess(polished)];
            }

            isGaussian = Normality.Holds(links, starts[0]);
        }

        var start = Estimate.From(starts[0], problem);
        if (isGaussian || !start.Score.IsFinite)
        {
            return new Race(candidates.Placed, start, Sample: candidates.Placed, Finishers: []);
        }

        Subproblem sample = IsSampled(problem)
            ? Sampling.OfLinks(problem, Sampling.LinksToChooseDistribution, run)
            : Sampling.Determined(problem, run);
        IEnumerable<Hypothesis> onSample = starts
            .Where(found => found.Score.IsFinite)
            .Select(found => found with { Points = sample.Restrict(found.Points) });
        return new Race(candidates.Placed, start, sample, Rank(sample.Problem.Sample, onSample, run));
    }

    /// <summary>The fits of every family from each of the given hypotheses, best first.</summary>
    public static List<Estimate> Rank(LinkSample sample, IEnumerable<Hypothesis> starts, RunContext run)
    {
        IEnumerable<Estimate> guesses = sample.Count == 0 ? [] : starts.SelectMany(start => Guesses(sample, start));
        List<ExpectationMaximization> fits =
        [
            .. guesses.Select(guess => new ExpectationMaximization(sample, guess, WarmUpRounds, run)),
        ];
        RunRounds(sample, fits, entrants: fits);

        // Only where paths are blocked is it worth asking whether the long ones are blocked more often.
        Estimate? best = fits.Select(fit => fit.Current).MaxBy(estimate => estimate.Score.LogRatio);
        if (best is not null && ErrorFamilies.WithExcessTrend(best.Noise) is { } trending)
        {
            fits.Add(new ExpectationMaximization(sample, best.With(trending), warmUpRounds: 1, run));

            RunRounds(sample, fits, entrants: [fits[^1]]);
        }

        return [.. fits.Select(fit => fit.Current).OrderByDescending(estimate => estimate.Score.LogRatio)];
    }

    /// <summary>
    /// Runs the entrants until each has converged, or can no longer catch up with the best of all fits.
    /// </summary>
    private static void RunRounds(
        LinkSample sample,
        List<ExpectationMaximization> fits,
        List<ExpectationMaximization> entrants
    )
    {
        List<ExpectationMaximization> running = [.. entrants];
        for (int round = 0; round < MaxRounds && running.Count > 0; round++)
        {
            List<double> changes = running.ConvertAll(fit => fit.Round(choosesScale: round == RoundOfScale));
            Score leader = fits.Select(fit => fit.Current.Score).MaxBy(score => score.LogRatio);
            bool StaysIn(ExpectationMaximization fit, int k)
            {
                bool isImproving = changes[k] > MinChange || round < RoundOfScale;
                double reach = (RoundsToCatchUp * changes[k] * sample.Count) + Score.StrongLead;
                return isImproving && leader.LeadOver(fit.Current.Score) < reach;
            }

            running = [.. running.Where(StaysIn)];
        }
    }

    /// <summary>The hypothesis as it is, and each other family at the sigma of the inliers' median residual.</summary>
    private static IEnumerable<Estimate> Guesses(LinkSample sample, Hypothesis start)
    {
        Links links = sample.Problem.Links;
        double[] sizes = sample.Predict(start.Points);
        for (int k = 0; k < sizes.Length; k++)
        {
            double scale = start.Noise.Scale.At(links, sample.Lengths[k].Slot, sample.Values[k]);
            sizes[k] = Math.Abs(sample.Values[k] - sizes[k]) / scale;
        }

        // The smallest residuals are those that the map has fitted for free.
        double fittedShare = sample.FreeParameters(start.Dimensions) / sample.Count;
        double middleOfInliers = Math.Min(1, (fittedShare + start.InlierShare) / 2);
        double median = Statistics.Quantile(Statistics.Sample(sizes), middleOfInliers);
        double sigma = Math.Max(median / GaussianQuantile.Median, links.NoiseFloor);

        // The tails of those families take over some of what the Gaussian calls outliers.
        IEnumerable<NoiseModel> others = ErrorFamilies
            .Guesses(sigma)
            .Select(inliers => start.Noise with { Inliers = inliers, OutlierRate = start.Noise.OutlierRate / 2 });
        return others.Prepend(start.Noise).Select(noise => Estimate.From(start with { Noise = noise }, sample.Problem));
    }

    /// <summary>
    /// A point that was located by only some of its links has an error of its own, which would pass for noise.
    /// </summary>
    private static Configuration Polish(Problem problem, Hypothesis hypothesis, RunContext run)
    {
        if (problem.Layout.IsAroundHubs)
        {
            return hypothesis.Points;
        }

        Configuration points = hypothesis.Points.Clone();
        StressProblem weighted = Trimming.Weighted(problem, hypothesis);
        StressProblem softened = weighted with { Growth = Math.Min(weighted.Growth, MaxPolishingGrowth) };
        var descent = new Descent(softened, points.Dimensions, run);
        double scale = PolishingScaleInSigmas * hypothesis.Noise.Sigma;
        descent.Run(points, PolishingIterations, tolerance: 0, scale);
        return points;
    }
}
