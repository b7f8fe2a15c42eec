namespace TriangleMds;

/// <summary>Step 5 of the paper's Algorithm 1: weighted SMACOF on the pairs that the verdict keeps.</summary>
internal sealed class FinalFit(DistanceMatrix distances, FitProblem problem, int dimensions, AnchorFrame? anchors, TmdsOptions options, RunContext run)
{
    public Solution Run(Verdict verdict)
    {
        Load(verdict);
        Configuration? start = verdict.JudgeIsStart ? verdict.Judge!.Points.WithDimensions(dimensions) : null;
        if (start is null || verdict.Guard.LoosePoints.Length == 0)
        {
            return Solve(start);
        }

        // The guard's pairs are known to be wrong. They may place the loose points, but must not bend the rest.
        Array.ForEach(verdict.Guard.RestoredPairs, pair => problem.Targets[pair] = double.NaN);
        Solution sound = Solve(start);
        bool[] pinned = [.. Enumerable.Repeat(true, problem.PointCount)];
        Array.ForEach([.. verdict.Guard.LoosePoints.Except(anchors?.Points ?? [])], point => pinned[point] = false);
        Load(verdict);
        Solution all = new Solver(problem with { Pinned = pinned }, dimensions, options.ForSolver, run).Solve(sound.Points);
        return all with { Outcome = sound.Outcome, Curve = sound.Curve };
    }

    private void Load(Verdict verdict)
    {
        problem.Load(distances, verdict.Rejected, run);
        if (verdict.JudgeMends && options.Fit == FitKind.Ratio)
        {
            problem.Replace(verdict.Rejected!, verdict.Judge!.Points, run);
        }
    }

    private Solution Solve(Configuration? start)
    {
        if (anchors is null)
        {
            return new Solver(problem, dimensions, options.ForSolver, run).Solve(start);
        }

        start ??= anchors.FreeMap(problem, run);
        return new Solver(anchors.Pin(problem), dimensions, options.ForSolver, run).Solve(anchors.Adopt(start, problem.Unit));
    }
}
