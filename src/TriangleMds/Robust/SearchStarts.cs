using System.Runtime.CompilerServices;

namespace TriangleMds;

/// <summary>Where the search for a consensus begins.</summary>
internal static class SearchStarts
{
    // Random starts are worth about as much time as two searches of a full sample.
    private const int PairsSpentOnRandomStarts = 110_000;
    private const int MostRandomStarts = 12;

    // A larger network never untangles from a random start.
    private const int MostPointsForRandomStarts = 320;

    // Enough of a point's distances to find their median roughly.
    private const int MostDistancesForMedian = 31;

    /// <summary>The starts in the order in which they are tried. A network alternates between grown and classical ones, which fail in different ways.</summary>
    public static IEnumerable<Configuration> All(FitProblem problem, Func<int, int, bool>? isSuspect, int dimensions, RunContext run)
    {
        foreach ((int k, Configuration start) in Classical(problem, isSuspect, dimensions, run).Index())
        {
            yield return start;
            if (!problem.Layout.IsDense && GrownStart.Find(problem, dimensions, new SeededRandom(run.Seed, k), run) is { } grown)
            {
                yield return grown;
            }
        }

        int randomStarts = problem.PointCount > MostPointsForRandomStarts ? 0 : Math.Min(MostRandomStarts, PairsSpentOnRandomStarts / (problem.Targets.Length + 1));
        for (int k = 0; k < randomStarts; k++)
        {
            yield return Configuration.Random(new Configuration(problem.PointCount, dimensions), null, new SeededRandom(run.Seed, k));
        }
    }

    /// <summary>
    /// Caps each target at the sum of its ends' median distances. More than half of the points lie within each median, so
    /// some point lies within both, and no true distance passes the cap. One wild value would ruin classical scaling.
    /// </summary>
    public static FitProblem Tame(FitProblem problem, RunContext run)
    {
        double[] medians = new double[problem.PointCount];
        problem.Layout.ForEachRow(run, (_, i) => medians[i] = MedianTarget(problem, i));
        return problem.Select((i, j, target) => Math.Min(target, medians[i] + medians[j]), run);
    }

    /// <summary>The paper's filter is the better start while outliers are few, and none at all is better above about half.</summary>
    private static IEnumerable<Configuration> Classical(FitProblem problem, Func<int, int, bool>? isSuspect, int dimensions, RunContext run)
    {
        FitProblem tamed = Tame(problem, run);
        FitProblem filtered = isSuspect is null ? tamed : tamed.Select((i, j, target) => isSuspect(i, j) ? double.NaN : target, run);
        yield return ClassicalStart.Find(filtered, dimensions, run);
        if (isSuspect is not null)
        {
            yield return ClassicalStart.Find(tamed, dimensions, run);
        }

        if (!problem.IsComplete)
        {
            yield return UnfoldedStart.Find(filtered, dimensions, run);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double MedianTarget(FitProblem problem, int i)
    {
        Span<double> known = stackalloc double[MostDistancesForMedian];
        int degree = problem.Layout.Degree(i), stride = 1 + (degree / known.Length), count = 0;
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
