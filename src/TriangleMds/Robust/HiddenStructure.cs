namespace TriangleMds;

/// <summary>Tells outliers from structure that a model lacks, such as the inside of clusters that it has collapsed.</summary>
/// <remarks>
/// A wrong value breaks the triangles that the model says it should. Values that are too long for the model only because they
/// reach into further dimensions shield each other: the other sides are too long as well, and the triangles hold.
/// </remarks>
internal static class HiddenStructure
{
    // Enough pairs to measure a share of a tenth.
    private const int MostExamined = 150;

    // Independent outliers leave at least a third of those triangles broken, so with four or more, hardly any pair looks shielded.
    private const int FewestExpectedBreaks = 4;
    private const double MostBreaksIfShielded = 0.1;
    private const double LeastShieldedShare = 0.1;

    // The three sides of a triangle are the smallest structure.
    private const int FewestShielded = 3;

    // A pair that the model shrinks to this share of its value has been collapsed.
    private const double Collapsed = 0.25;

    public static bool Explains(FitProblem problem, Consensus consensus, TriangleRule rule, RunContext run)
    {
        bool[] dissent = consensus.Dissenters(problem, run);
        int[] pairs = [.. Enumerable.Range(0, dissent.Length).Where(pair => dissent[pair])];
        int examined = Math.Min(pairs.Length, MostExamined);
        new SeededRandom(0).ShuffleFront(pairs, examined);
        return pairs.Take(examined).Count(pair => IsShielded(problem, consensus.Points, pair, rule)) >= Math.Max(FewestShielded, LeastShieldedShare * examined);
    }

    private static bool IsShielded(FitProblem problem, Configuration model, int pair, TriangleRule rule)
    {
        (int i, int j) = problem.Layout.Ends(pair);
        double side = problem.Targets[pair];
        (int triangles, int broken, int expected, int brokenAsExpected) = (0, 0, 0, 0);
        for (int n = 0; n < problem.Layout.Degree(i); n++)
        {
            (int k, int other) = problem.Layout.Neighbour(i, n);
            (double ik, double jk) = (problem.Targets[other], k == j ? double.NaN : problem.Between(j, k));
            if (!double.IsNaN(ik + jk))
            {
                (int breaks, int should) = (rule.IsBroken(side, ik, jk) ? 1 : 0, rule.IsBroken(side, model.Distance(i, k), model.Distance(j, k)) ? 1 : 0);
                (triangles, broken, expected, brokenAsExpected) = (triangles + 1, broken + breaks, expected + should, brokenAsExpected + (breaks & should));
            }
        }

        return expected >= FewestExpectedBreaks
            ? brokenAsExpected < MostBreaksIfShielded * expected
            : triangles > 0 && broken == 0 && model.Distance(i, j) < Collapsed * side;
    }
}
