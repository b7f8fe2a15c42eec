using System.Runtime.CompilerServices;

namespace TriangleMds;

/// <summary>
/// Where no map fits closely, a large residual is only a suspicion. The proof is a witness: a broken triangle
/// whose other two sides are trusted. Data without broken triangles is therefore never touched.
/// </summary>
/// <param name="problem">The measured targets.</param>
/// <param name="model">Says which pairs are suspects.</param>
/// <param name="rule">When a triangle is broken.</param>
/// <param name="run">The call's threads and cancellation.</param>
internal sealed class Witnesses(FitProblem problem, Consensus model, TriangleRule rule, RunContext run)
{
    // Inside a cluster that the model has collapsed, every side is a suspect. One that is this many times nearer to the model is trusted too.
    private const double FarNearer = 4;

    private readonly PairLayout _layout = problem.Layout;

    /// <summary>Marks the suspects that have a witness.</summary>
    /// <param name="thirds">The points to ask, where the layout has a slot for most pairs with them. Otherwise the common neighbours are asked.</param>
    public bool[] Convict(int[] thirds)
    {
        Side[][]? rows = _layout.IsDense || _layout.Hubs.Length > 0 ? Rows(thirds) : null;
        bool[] marks = model.Dissenters(problem, run);
        _layout.ForEachRow(run, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (_, i) =>
        {
            for (int pair = _layout.RowStart(i), end = _layout.RowEnd(i); pair < end; pair++)
            {
                if (marks[pair])
                {
                    int j = _layout.Partner(i, pair);
                    Side suspect = ToSide(i, j, problem.Targets[pair]);
                    marks[pair] = rows is null ? AmongNeighbours(suspect, i, j) : AmongThirds(suspect, rows[i], rows[j]);
                }
            }
        });
        return marks;
    }

    private Side[][] Rows(int[] thirds)
    {
        var rows = new Side[_layout.PointCount][];
        _layout.ForEachShare(rows.Length, run, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (first, end) =>
        {
            for (int i = first; i < end; i++)
            {
                run.Cancellation.ThrowIfCancellationRequested();
                rows[i] = new Side[thirds.Length];
                for (int k = 0; k < thirds.Length; k++)
                {
                    rows[i][k] = Between(i, thirds[k]);
                }
            }
        });
        return rows;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool AmongThirds(Side suspect, Side[] fromI, Side[] fromJ)
    {
        for (int k = 0; k < fromI.Length; k++)
        {
            if (IsWitness(suspect, fromI[k], fromJ[k]))
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool AmongNeighbours(Side suspect, int i, int j)
    {
        (i, j) = _layout.Degree(i) <= _layout.Degree(j) ? (i, j) : (j, i);
        for (int n = 0; n < _layout.Degree(i); n++)
        {
            (int k, int pair) = _layout.Neighbour(i, n);
            if (k != j && IsWitness(suspect, ToSide(i, k, problem.Targets[pair]), Between(j, k)))
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsWitness(Side suspect, Side first, Side second) =>
        rule.IsBroken(suspect.Target, first.Target, second.Target) && FarNearer * Math.Max(first.Doubt, second.Doubt) < suspect.Doubt;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Side Between(int i, int j) => ToSide(i, j, i == j ? double.NaN : problem.Between(i, j));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Side ToSide(int i, int j, double target)
    {
        double fitted = model.Points.Distance(i, j);
        return new Side(target, model.Noise.Rejects(target, fitted) ? Math.Abs(target - fitted) : 0);
    }

    /// <summary>A target, and its residual if it is a suspect.</summary>
    private readonly record struct Side(double Target, double Doubt);
}
