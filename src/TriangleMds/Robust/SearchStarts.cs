using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Solving;

namespace TriangleMds.Robust;

/// <summary>Where the search for a consensus begins.</summary>
internal static class SearchStarts
{
    // Random starts are worth about as much time as two searches of a full sample.
    private const int PairsSpentOnRandomStarts = 110_000;
    private const int MostRandomStarts = 12;

    // The pairs of eight points.
    private const int MostPairsToLeaveOut = 28;

    // Each seed meets the thin places of a network from another side.
    private const int GrownStarts = 5;

    // A larger network never untangles from a random start.
    private const int MostPointsForRandomStarts = 320;

    // Enough of a point's distances to find their median roughly.
    private const int MostDistancesForMedian = 31;

    /// <summary>The starts in the order in which they are tried.</summary>
    public static IEnumerable<Configuration> All(
        FitProblem problem,
        Func<bool[]?>? suspects,
        int dimensions,
        RunContext run
    ) =>
        (
            problem.IsNetwork()
                ? OfNetwork(problem, suspects, dimensions, run)
                : Classical(problem, suspects, dimensions, run)
        )
            .Concat(LeavingOneOut(problem, dimensions, run))
            .Concat(Random(problem, new Configuration(problem.PointCount, dimensions, problem.HasBias), run));

    /// <summary>
    /// As many random maps as the problem's size affords, with the fixed coordinates of <paramref name="like"/>.
    /// </summary>
    public static IEnumerable<Configuration> Random(FitProblem problem, Configuration like, RunContext run) =>
        Enumerable
            .Range(
                0,
                problem.PointCount > MostPointsForRandomStarts
                    ? 0
                    : Math.Min(MostRandomStarts, PairsSpentOnRandomStarts / (problem.Targets.Length + 1))
            )
            .Select(k =>
                Configuration.Random(
                    like,
                    (point, axis) => problem.IsFixed(point, axis, like.Dimensions),
                    new SeededRandom(run.Seed, k)
                )
            );

    /// <summary>
    /// Caps each target at the sum of its ends' median distances. More than half of the points lie within each median,
    /// so some point lies within both, and no true distance passes the cap. One wild value would ruin classical
    /// scaling.
    /// </summary>
    public static FitProblem CapWildValues(FitProblem problem, RunContext run)
    {
        problem = problem.LengthsOnly() with { Weights = null };
        double[] medians = new double[problem.PointCount];
        problem.Layout.ForEachRow(run, (_, i) => medians[i] = MedianTarget(problem, i));
        return problem.Select((i, j, pair) => Math.Min(problem.Targets[pair], medians[i] + medians[j]), run);
    }

    /// <summary>
    /// The paper's filter is the better start while outliers are few, and none at all is better above about half.
    /// </summary>
    public static IEnumerable<Configuration> Classical(
        FitProblem problem,
        Func<bool[]?>? suspects,
        int dimensions,
        RunContext run
    )
    {
        FitProblem capped = CapWildValues(problem, run);
        bool[]? marks = suspects?.Invoke();
        FitProblem filtered = marks is null ? capped : capped.Without(marks);
        yield return ClassicalStart.Find(filtered, dimensions, run);
        if (marks is not null)
        {
            yield return ClassicalStart.Find(capped, dimensions, run);
        }

        if (!capped.IsComplete)
        {
            yield return UnfoldedStart.Find(filtered, dimensions, run);
        }
    }

    /// <summary>Among so few pairs one wrong value bends every start. So each pair is left out of one.</summary>
    private static IEnumerable<Configuration> LeavingOneOut(FitProblem problem, int dimensions, RunContext run) =>
        Enumerable
            .Range(0, problem.Targets.Length <= MostPairsToLeaveOut && !problem.HasBias ? problem.Targets.Length : 0)
            .Select(left =>
                UnfoldedStart.Find(
                    CapWildValues(
                        problem.Select((_, _, pair) => pair == left ? double.NaN : problem.Targets[pair], run),
                        run
                    ),
                    dimensions,
                    run
                )
            );

    /// <summary>
    /// Grown and classical starts in turn, since they fail in different ways, and first with the doubtful links set
    /// aside.
    /// </summary>
    private static IEnumerable<Configuration> OfNetwork(
        FitProblem problem,
        Func<bool[]?>? suspects,
        int dimensions,
        RunContext run
    )
    {
        FitProblem? screened = FalseLinks.Screen(problem, run);
        IEnumerable<Configuration> classical = Classical(problem, suspects, dimensions, run);
        using IEnumerator<Configuration> others = (
            screened is null ? classical : Classical(screened, null, dimensions, run).Take(1).Concat(classical)
        ).GetEnumerator();
        for (int k = 0; k < GrownStarts; k++)
        {
            if (
                GrownStart.Find(
                    k % 2 == 0 ? screened ?? problem : problem,
                    dimensions,
                    new SeededRandom(run.Seed, k),
                    run
                ) is
                { } grown
            )
            {
                yield return grown;
            }

            if (others.MoveNext())
            {
                yield return others.Current;
            }
        }
    }

    private static double MedianTarget(FitProblem problem, int i)
    {
        Span<double> known = stackalloc double[MostDistancesForMedian];
        int degree = problem.Layout.Degree(i);
        int stride = 1 + (degree / known.Length);
        int count = 0;
        for (int offset = 0; offset < stride && count < known.Length / 2; offset++)
        {
            for (int k = offset; k < degree && count < known.Length; k += stride)
            {
                known[count] = problem.Targets[problem.Layout.Neighbour(i, k).Pair];
                count += double.IsNaN(known[count]) ? 0 : 1;
            }
        }

        return count == 0 ? 1 : Statistics.Quantile(known[..count], 0.5);
    }
}
