using System.Runtime.CompilerServices;
using TriangleMds.Distances;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Triangles;

namespace TriangleMds.Robust;

/// <summary>
/// Where no map fits closely, a large residual is only a suspicion. The proof is a witness: a broken triangle
/// whose other two sides are trusted. Data without broken triangles is therefore never touched.
/// </summary>
/// <param name="problem">The measured targets.</param>
/// <param name="trend">Says which pairs are suspects.</param>
/// <param name="rule">When a triangle is broken.</param>
/// <param name="run">The call's threads and cancellation.</param>
internal sealed class Witnesses(FitProblem problem, ResidualTrend trend, TriangleRule rule, RunContext run)
{
    private readonly PairLayout _layout = problem.Layout;

    /// <summary>Marks the suspects that have a witness.</summary>
    /// <param name="sample">Its points are asked, unless it is a network. Then the common neighbours are.</param>
    public bool[] Convict(SearchSample sample)
    {
        Side[][]? rows = sample.Problem.IsNetwork() ? null : Rows(sample.Points);
        bool[] marks = new bool[problem.Targets.Length];
        _layout.ForEachRow(run, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (_, i) =>
        {
            for (int pair = _layout.RowStart(i), end = _layout.RowEnd(i); pair < end; pair++)
            {
                int j = _layout.Partner(i, pair);
                if (ToSide(i, j, Length(pair)) is { Doubt: > 0 } suspect)
                {
                    marks[pair] = rows is null
                        ? AmongNeighbours(suspect, i, j)
                        : AmongThirds(suspect, rows[i], rows[j]);
                }
            }
        });
        return marks;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Length(int pair) => problem.IsLimit(pair) ? double.NaN : problem.Targets[pair];

    private Side[][] Rows(int[] thirds)
    {
        // A trial may end early, so the first thirds must be a fair sample.
        thirds = [.. thirds];
        new SeededRandom(0).ShuffleFront(thirds, thirds.Length);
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
        var trial = new Trial(suspect, rule, 2 * trend.Resolution.Slack(suspect.Target));
        for (int k = 0; k < fromI.Length && !trial.IsOver; k++)
        {
            trial.Hear(fromI[k], fromJ[k]);
        }

        return trial.Convicts;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool AmongNeighbours(Side suspect, int i, int j)
    {
        (i, j) = _layout.Degree(i) <= _layout.Degree(j) ? (i, j) : (j, i);
        var trial = new Trial(suspect, rule, 2 * trend.Resolution.Slack(suspect.Target));
        for (int n = 0; n < _layout.Degree(i) && !trial.IsOver; n++)
        {
            (int k, int pair) = _layout.Neighbour(i, n);
            trial.Hear(ToSide(i, k, Length(pair)), Between(j, k));
        }

        return trial.Convicts;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Side Between(int i, int j) => ToSide(i, j, i == j ? double.NaN : problem.Between(i, j));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Side ToSide(int i, int j, double target)
    {
        (double expected, double doubt) = double.IsNaN(target) ? (double.NaN, 0) : trend.Judge(i, j, target);
        return new Side(target, (float)expected, (float)doubt);
    }

    /// <summary>
    /// A target, the model's distance, and their gap if the side is a suspect. NaN if the side is missing.
    /// </summary>
    private readonly record struct Side(double Target, float Fitted, float Doubt);

    /// <summary>
    /// What the triangles of one suspect say. One that the rounding of its three sides could have broken is no witness.
    /// </summary>
    private struct Trial(Side suspect, TriangleRule rule, double rounding)
    {
        // Inside a cluster that the model has collapsed, every side is a suspect. One that is this many times nearer to
        // the model is trusted too.
        private const float FarNearer = 4;

        // If the suspect is wrong, it breaks the triangles that the model says it should, but for those with another
        // outlier. If it is the model that is wrong there, a lone witness is just an outlier that the model took in.
        private const double LeastShareAsExpected = 1.0 / 3;
        private const int EnoughExpected = 16;

        private bool _witnessed;
        private int _expected;
        private int _brokenAsExpected;

        public readonly bool Convicts => _witnessed && _brokenAsExpected >= LeastShareAsExpected * _expected;

        public readonly bool IsOver => _expected >= EnoughExpected && Convicts;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Hear(Side first, Side second)
        {
            bool broken = rule.IsBroken(suspect.Target, first.Target, second.Target);
            bool expected = rule.IsBroken(suspect.Target, first.Fitted, second.Fitted);
            _witnessed |=
                broken
                && TriangleRule.Margin(suspect.Target, first.Target, second.Target) > rounding
                && FarNearer * Math.Max(first.Doubt, second.Doubt) < suspect.Doubt;
            _expected = _expected + (expected ? 1 : 0);
            _brokenAsExpected = _brokenAsExpected + (expected && broken ? 1 : 0);
        }
    }
}
