using TriangleMds.Model;
using TriangleMds.Triangles;

namespace TriangleMds.Robust;

/// <summary>
/// Tells errors from structure that the map lacks, such as further dimensions or the inside of clusters that it has
/// collapsed.
/// </summary>
/// <remarks>
/// The model says that errors are independent of each other and of the map. An independent error breaks the triangles
/// that the map says it should, and by about as much. A residual that comes from structure does not, since the other
/// two sides have their share of it.
/// </remarks>
internal static class Independence
{
    // Enough to measure a share of a tenth.
    private const int MostPairs = 400;
    private const int MostThirds = 64;

    // A triangle that should break does so at least half of the time. The triangles of one pair hang together, so the
    // chance of none has a floor.
    private const double MissChance = 0.5;
    private const double LeastChanceOfNone = 0.1;

    // Under structure, this share of the testable pairs is lawful, and the rest may be outliers.
    private const double LawfulShare = 0.5;

    // Another side whose residual is this many times larger decides the triangle by itself.
    private const double FarLarger = 2;

    // If more points than this have lost most of their pairs, it is the map that is wrong.
    private const double MostGarbageShare = 0.25;

    // In nats: a part of the pairs that was picked for looking odd must overrule the rest by far more than usual.
    private const double LeastEvidenceOfPart = 15;

    /// <summary>
    /// In nats: the evidence that the residuals are structure. Near 0 where the triangles cannot tell.
    /// </summary>
    public static double EvidenceOfStructure(ConsensusSearch search, Consensus map, TriangleRule rule)
    {
        // The values of a few garbage points are all wrong together, which is no structure of the rest.
        PairSample sample = search.Sample;
        int[] weak = search.Support(map).WeaklyHeld(map);
        HashSet<int> garbage = weak.Length < MostGarbageShare * map.Points.Count ? [.. weak] : [];
        (int I, int J, int Pair)[] pairs = sample.Pairs;
        bool[] dissent =
        [
            .. pairs.Select(
                (pair, k) =>
                    Math.Abs(sample.Targets[k] - map.Points.Predict(pair.I, pair.J))
                    > map.Errors.Tolerance(sample.Targets[k], sample.Weights[k])
            ),
        ];
        double evidence = 0;
        double doubted = 0;
        for (int k = 0, stride = 1 + (pairs.Length / MostPairs); k < pairs.Length; k += stride)
        {
            // Once the pairs as a whole are clearly independent, only the rejected ones can still say otherwise.
            if (
                garbage.Contains(pairs[k].I)
                || garbage.Contains(pairs[k].J)
                || (evidence < -LeastEvidenceOfPart && (!dissent[k] || doubted < -LeastEvidenceOfPart))
            )
            {
                continue;
            }

            (int expected, int broken) = Triangles(sample.Problem, map.Points, pairs[k], rule);
            double chanceOfNone = Math.Max(Math.Pow(MissChance, expected), LeastChanceOfNone);
            double nats =
                expected == 0 ? 0 : Math.Log(1 - LawfulShare + (broken == 0 ? LawfulShare / chanceOfNone : 0));
            evidence = evidence + nats;
            doubted = doubted + (dissent[k] ? nats : 0);
        }

        double inPart = Math.Max(doubted, NearestAreRejected(sample, map, dissent));
        return inPart > LeastEvidenceOfPart ? inPart : evidence;
    }

    /// <summary>
    /// Chance does not pick the pairs that are nearest in the map. Values that are no distances, such as squared ones,
    /// do.
    /// </summary>
    private static double NearestAreRejected(PairSample sample, Consensus map, bool[] dissent)
    {
        const double ShareIfStructure = 0.95;
        double[] lengths = Array.ConvertAll(sample.Pairs, pair => map.Points.Distance(pair.I, pair.J));
        bool[] byLength = [.. dissent];
        Array.Sort(lengths, byLength);
        double share = Math.Max(1, dissent.AsSpan().Count(true)) / (dissent.Length + 1.0);
        double evidence = 0;
        double most = double.NegativeInfinity;
        foreach (bool rejected in byLength)
        {
            evidence += Math.Log(rejected ? ShareIfStructure / share : (1 - ShareIfStructure) / (1 - share));
            most = Math.Max(most, evidence);
        }

        return share < ShareIfStructure ? most : 0;
    }

    private static (int Expected, int Broken) Triangles(
        FitProblem problem,
        Configuration points,
        (int I, int J, int Pair) side,
        TriangleRule rule
    )
    {
        int i = side.I;
        int j = side.J;
        double value = problem.Targets[side.Pair];
        double reach = FarLarger * Math.Abs(value - points.Distance(i, j));
        int expected = 0;
        int broken = 0;
        int degree = problem.Layout.Degree(i);
        for (int n = 0; n < degree; n += 1 + (degree / MostThirds))
        {
            (int k, int pair) = problem.Layout.Neighbour(i, n);
            double fittedIk = points.Distance(i, k);
            double fittedJk = points.Distance(j, k);
            if (k != j && !problem.IsLimit(pair) && rule.IsBroken(value, fittedIk, fittedJk))
            {
                double ik = problem.Targets[pair];
                double jk = problem.Between(j, k);
                bool counts = Math.Abs(ik - fittedIk) <= reach && Math.Abs(jk - fittedJk) <= reach;
                expected = expected + (counts ? 1 : 0);
                broken =
                    broken
                    + (
                        counts
                        && 2 * TriangleRule.Margin(value, ik, jk) > TriangleRule.Margin(value, fittedIk, fittedJk)
                            ? 1
                            : 0
                    );
            }
        }

        return (expected, broken);
    }
}
