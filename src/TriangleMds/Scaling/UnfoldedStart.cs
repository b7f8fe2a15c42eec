namespace TriangleMds;

/// <summary>A start for problems with gaps. A part that hangs on few pairs often starts out mirrored, and can turn over only through a spare dimension.</summary>
internal static class UnfoldedStart
{
    // Parts turn over early, and the rest of the convergence is flattened away again.
    private const int Iterations = 300;

    public static Configuration Find(FitProblem problem, int dimensions, RunContext run) =>
        new Solver(problem, dimensions + 1, new SmacofOptions { MaxIterations = Iterations }, run).Solve(null).Points.Canonical().WithDimensions(dimensions);
}
