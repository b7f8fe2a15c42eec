using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Solving;

/// <summary>
/// A start for problems with gaps. A part that hangs on few pairs often starts out mirrored, and can turn over only
/// through a spare dimension.
/// </summary>
internal static class UnfoldedStart
{
    /// <summary>A map turns over within this many iterations. Flattening it fully would take thousands.</summary>
    public const int Iterations = 150;

    public static Configuration Find(StressProblem problem, int dimensions, RunContext run)
    {
        var options = new SmacofOptions { MaxIterations = Iterations };
        Solution lifted = new Solver(problem, dimensions + 1, options, run).Solve(null);
        return lifted.Points.Canonical().WithDimensions(dimensions);
    }
}
