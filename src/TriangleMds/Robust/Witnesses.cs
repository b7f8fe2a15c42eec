using System.Runtime.CompilerServices;

namespace TriangleMds;

/// <summary>
/// Where no map fits closely, a large residual is only a suspicion. The proof is a witness: a broken triangle
/// whose other two sides are trusted. Data without broken triangles is therefore never touched.
/// </summary>
internal static class Witnesses
{
    /// <summary>The suspects that have a witness among the given third points.</summary>
    /// <param name="problem">The measured targets.</param>
    /// <param name="suspects">The pairs that are not trusted.</param>
    /// <param name="thirds">The points to ask, where the layout has a slot for most pairs with them.</param>
    /// <param name="rule">When a triangle is broken.</param>
    /// <param name="run">The call's threads and cancellation.</param>
    public static bool[] Convict(FitProblem problem, bool[] suspects, int[] thirds, TriangleRule rule, RunContext run)
    {
        PairLayout layout = problem.Layout;
        bool[] convicted = new bool[suspects.Length];
        double[][]? rows = layout.IsDense || layout.Hubs.Length > 0 ? new double[layout.PointCount][] : null;
        if (rows is not null)
        {
            layout.ForEachShare(rows.Length, run, (first, end) =>
            {
                for (int i = first; i < end; i++)
                {
                    run.Cancellation.ThrowIfCancellationRequested();
                    rows[i] = TrustedRow(problem, suspects, i, thirds);
                }
            });
        }

        layout.ForEachRow(run, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (_, i) =>
        {
            for (int pair = layout.RowStart(i), end = layout.RowEnd(i); pair < end; pair++)
            {
                int j = layout.Partner(i, pair);
                convicted[pair] = suspects[pair] && (rows is null
                    ? AmongNeighbours(problem, suspects, i, j, problem.Targets[pair], rule)
                    : AmongThirds(rows[i], rows[j], problem.Targets[pair], rule));
            }
        });
        return convicted;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] TrustedRow(FitProblem problem, bool[] suspects, int i, int[] thirds)
    {
        double[] row = new double[thirds.Length];
        for (int k = 0; k < row.Length; k++)
        {
            row[k] = Trusted(problem, suspects, i, thirds[k]);
        }

        return row;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Trusted(FitProblem problem, bool[] suspects, int i, int j)
    {
        (int first, int count) = i == j ? (0, 0) : problem.Layout.Slots(i, j);
        int trusted = suspects.AsSpan(first, count).IndexOf(false);
        return trusted < 0 ? double.NaN : problem.Targets[first + trusted];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool AmongThirds(double[] fromI, double[] fromJ, double side, TriangleRule rule)
    {
        for (int k = 0; k < fromI.Length; k++)
        {
            if (rule.IsBroken(side, fromI[k], fromJ[k]))
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool AmongNeighbours(FitProblem problem, bool[] suspects, int i, int j, double side, TriangleRule rule)
    {
        (i, j) = problem.Layout.Degree(i) <= problem.Layout.Degree(j) ? (i, j) : (j, i);
        for (int n = 0; n < problem.Layout.Degree(i); n++)
        {
            (int k, int pair) = problem.Layout.Neighbour(i, n);
            if (!suspects[pair] && rule.IsBroken(side, problem.Targets[pair], Trusted(problem, suspects, j, k)))
            {
                return true;
            }
        }

        return false;
    }
}
