using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Solving;

/// <summary>Further starts for an ordinal fit, whose stress has many local minima where the points are few.</summary>
internal static class OrdinalStarts
{
    // Twice the random starts of vegan's metaMDS, so that a minimum which it finds is seldom missed.
    private const int MaxStarts = 40;

    // The minima of a larger table differ less. This gives 45 points all starts, 100 points 8, and 300 points none.
    private const int PairsInAllStarts = 40_000;

    // Enough to tell the minima apart. Only the best is finished.
    private const int RoughIterations = 100;
    private const double RoughTolerance = 1e-4;

    // In stress. Where many maps fit about equally, the first one stays, which does not depend on the seed.
    private const double MinGain = 1e-4;

    /// <summary>The first solution, or a clearly better one from random starts.</summary>
    public static Solution Improve(StressProblem problem, Solution first, SmacofOptions options, RunContext run)
    {
        int starts = Math.Min(MaxStarts, PairsInAllStarts / Math.Max(1, problem.CountUsed()));

        // The lowest minima of a rectangle are the half collapsed ones.
        if (starts == 0 || Unfolding.IsRectangle(problem))
        {
            return first;
        }

        double firstStress = StressReport.Of(first.Problem, first.Points, run).Stress;
        if (firstStress < MinGain)
        {
            return first;
        }

        // Under any weighting the loss goes with the square of the stress.
        double StressOf(Solution solution) => firstStress * Math.Sqrt(solution.Summary.Loss / first.Summary.Loss);

        int dimensions = first.Points.Dimensions;
        SmacofOptions fine = options with { RandomStarts = 0 };
        SmacofOptions rough = fine with
        {
            MaxIterations = Math.Min(RoughIterations, options.MaxIterations),
            Tolerance = Math.Max(RoughTolerance, options.Tolerance),
        };
        var solver = new Solver(problem, dimensions, rough, run);
        Solution best = first;
        for (int k = 0; k < starts; k++)
        {
            // The caller's own random starts take the streams from 0 up.
            var random = new SeededRandom(run.Seed, -1 - k);
            var start = Configuration.Random(first.Points, isFixed: (_, _) => false, random);
            Solution other = solver.Solve(start);
            bool isLower = StressOf(other) < StressOf(best) - MinGain;
            best = isLower && !Unfolding.IsFlat(other.Curve!, problem.Targets, problem.Excluded) ? other : best;
        }

        return ReferenceEquals(best, first) ? first : new Solver(problem, dimensions, fine, run).Solve(best.Points);
    }
}
