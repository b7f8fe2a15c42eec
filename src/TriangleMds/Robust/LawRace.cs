using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Robust;

/// <summary>
/// Fits each family of error laws, with a map of its own, and drops those that fall behind in evidence.
/// </summary>
internal static class LawRace
{
    // The median size of normal noise, in deviations.
    private const double MedianOfNormal = 0.6745;

    private const int LeadInRounds = 2;
    private const int MostRounds = 30;

    // By this round the law has its shape, so the scale can be chosen fairly.
    private const int RoundOfScale = 2;

    // In nats a pair: a change of 0.1% in the noise.
    private const double Settled = 1e-3;

    // A law that is only carried over starts near its end, and each round is a pass over all pairs.
    private const double SettledOnMorePairs = 0.01;

    // A fit drops out once it would need more than this many rounds like its last to catch up.
    private const double RoundsToCatchUp = 5;

    // In deviations of the median residual: blocked values well clear of the noise, or so many that they have passed
    // for it.
    private static readonly ExcessLaw[] FirstExcessLaws = [new(1, 0.3, 4), new(0.4, 0.5, 2)];

    /// <summary>The finished fits from the given maps of the sample's problem, best first.</summary>
    public static List<ReweightedFit> Rank(PairSample sample, IEnumerable<Consensus> starts, RunContext run)
    {
        List<ReweightedFit> fits =
        [
            .. starts
                .SelectMany(start => Guesses(sample, start))
                .Select(guess => new ReweightedFit(sample, guess, run).LeadIn(LeadInRounds)),
        ];
        List<ReweightedFit> running = [.. fits];
        for (int round = 0; round < MostRounds && running.Count > 0; round++)
        {
            List<double> gains = running.ConvertAll(fit => Math.Abs(fit.Round(choosesScale: round == RoundOfScale)));
            double lead = fits.Max(fit => fit.Current.Evidence - (Consensus.ClearLead / fit.Witnesses));
            running =
            [
                .. running.Where(
                    (fit, k) =>
                        (gains[k] > Settled || round < RoundOfScale)
                        && fit.Current.Evidence + (RoundsToCatchUp * gains[k]) > lead
                ),
            ];
        }

        return [.. fits.OrderByDescending(fit => fit.Current.Evidence)];
    }

    /// <summary>Carries a chosen law over to more pairs, and refits it there.</summary>
    public static ReweightedFit Continue(PairSample sample, Consensus start, double biasStiffness, RunContext run)
    {
        ReweightedFit fit = new ReweightedFit(sample, start, run) { BiasStiffness = biasStiffness }.LeadIn(1);
        int round = 0;
        while (Math.Abs(fit.Round()) > SettledOnMorePairs && round < MostRounds)
        {
            round++;
        }

        return fit;
    }

    /// <summary>
    /// The consensus as it is, and each family at the scale of the median residual, as a textbook would set it.
    /// </summary>
    private static IEnumerable<Consensus> Guesses(PairSample sample, Consensus start)
    {
        double[] sizes =
        [
            .. sample.Pairs.Select(
                (pair, k) =>
                    Math.Abs(sample.Targets[k] - start.Points.Predict(pair.I, pair.J))
                    / start.Errors.Scale.At(sample.Targets[k], sample.Weights[k])
            ),
        ];
        double unknowns = sample.Problem.FreeUnknowns(start.Dimensions) * sample.Share / sizes.Length;
        double median = Statistics.Quantile(Statistics.Sample(sizes), Math.Min(1, (start.InlierShare + unknowns) / 2));
        double deviation = Math.Max(median / MedianOfNormal, sample.LeastDeviation);
        IErrorLaw[] laws =
        [
            new StudentLaw(deviation),
            .. from side in (int[])[1, -1]
            from guess in FirstExcessLaws
            select new ExcessLaw(guess.Deviation * deviation, guess.Share, side * guess.MeanExcess * deviation),
        ];
        return
        [
            start,
            .. laws.Select(law =>
                start with
                {
                    Errors = start.Errors with { Law = law, JunkShare = start.Errors.JunkShare / 2 },
                }
            ),
        ];
    }
}
