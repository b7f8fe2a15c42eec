using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Triangles;

namespace TriangleMds.NonEuclidean;

/// <summary>Tells independent errors from structure that a map lacks, by the triangles that they break.</summary>
/// <remarks>
/// A value that is wrong by itself breaks the triangles that the map predicts, and by about as much. One that is long
/// because it reaches into another dimension does not, since the other two sides have their share of that.
/// </remarks>
internal static class Independence
{
    // The triangles of one link hang together, so the chance that none of the predicted ones breaks has a floor.
    private const double MinChanceOfNone = 0.1;

    // If more points than this have lost most of their links, it is the map that is wrong and not they.
    private const double MaxWeakShare = 0.25;

    // In nats: a part of the links that was picked for looking odd must overrule the rest by far more than usual.
    private const double MinLeadOfPart = 15;

    // The share of the shortest links that values which are no distances, such as squared ones, lose.
    private const double RejectedShareOfShortest = 0.95;

    /// <summary>
    /// In nats: how much likelier the triangles are if the residuals are structure. Near 0 if they cannot tell.
    /// </summary>
    public static double LogOddsOfStructure(
        LinkSample sample,
        Hypothesis hypothesis,
        bool[] isTrimmed,
        TriangleRule rule,
        RunContext run
    )
    {
        var breaks = new PredictedBreaks(sample.Problem, hypothesis.Points, rule, run);

        // The values of a few bad points are all wrong together, which is no structure of the rest.
        int[] weak = Support.Of(sample.Problem, isTrimmed, run).WeakPoints(hypothesis);
        HashSet<int> ignored = weak.Length < MaxWeakShare * hypothesis.Points.Count ? [.. weak] : [];

        double OfPart(bool trimmed)
        {
            double logOdds = 0;
            foreach (Link link in TriangleWalk.Some(sample.Lengths).Where(link => isTrimmed[link.Slot] == trimmed))
            {
                bool isAsked = logOdds > -MinLeadOfPart && !ignored.Contains(link.I) && !ignored.Contains(link.J);
                logOdds += isAsked ? LogOdds(breaks.Of(link)) : 0;
            }

            return logOdds;
        }

        // Real outliers must not hide structure among the rest, nor real noise hide it among the outliers.
        (double ofKept, double ofTrimmed) = (OfPart(trimmed: false), OfPart(trimmed: true));
        double ofPart = Math.Max(Math.Max(ofKept, ofTrimmed), LogOddsOfShortestTrimmed(sample, hypothesis, isTrimmed));
        return ofPart > MinLeadOfPart ? ofPart : Math.Max(-MinLeadOfPart, ofKept + ofTrimmed);
    }

    /// <summary>
    /// If the error is independent, each predicted triangle breaks at least half of the time. Under structure, half of
    /// the links break none, and the others may be outliers all the same.
    /// </summary>
    private static double LogOdds((int Predicted, int Confirmed) breaks)
    {
        double chanceOfNone = Math.Max(Math.ScaleB(1, -breaks.Predicted), MinChanceOfNone);
        return Math.Log(0.5 + (breaks.Confirmed == 0 ? 0.5 / chanceOfNone : 0));
    }

    /// <summary>
    /// Chance does not pick the links that are shortest in the map. This is the best such run from the shortest up.
    /// </summary>
    private static double LogOddsOfShortestTrimmed(LinkSample sample, Hypothesis hypothesis, bool[] isTrimmed)
    {
        bool[] byLength = Array.ConvertAll(sample.Lengths, link => isTrimmed[link.Slot]);
        RadixSort.Sort<bool>(sample.Predict(hypothesis.Points), byLength);
        double share = Math.Max(1, byLength.AsSpan().Count(true)) / (byLength.Length + 1.0);
        if (share >= RejectedShareOfShortest)
        {
            return 0;
        }

        double ifTrimmed = Math.Log(RejectedShareOfShortest / share);
        double ifKept = Math.Log((1 - RejectedShareOfShortest) / (1 - share));
        double logOdds = 0;
        double best = 0;
        foreach (bool trimmed in byLength)
        {
            logOdds += trimmed ? ifTrimmed : ifKept;
            best = Math.Max(best, logOdds);
        }

        return best;
    }
}
