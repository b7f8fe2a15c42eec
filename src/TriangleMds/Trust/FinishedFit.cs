using System.Runtime.CompilerServices;
using TriangleMds.Model;
using TriangleMds.Robust;

namespace TriangleMds.Trust;

/// <summary>All that trust is read from: the measurements, the final map, and what was decided on the way.</summary>
/// <param name="Problem">All measurements, as distances, with the weights of the stress.</param>
/// <param name="Points">The map, in the frame that the caller sees but in the problem's unit.</param>
/// <param name="Verdict">The method's verdict.</param>
/// <param name="RmsResidual">Of the kept pairs, under the problem's weights.</param>
internal sealed record FinishedFit(FitProblem Problem, Configuration Points, Verdict Verdict, double RmsResidual)
{
    /// <summary>The map with its learned errors, or null where none were learned for it.</summary>
    public Consensus? Learned { get; init; }

    public int FreeAxes => Problem.FreeAxes(Points.Dimensions);

    /// <summary>Whether a pair has a say in the map. A limit that holds has none nearby.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsKept(int pair) => !double.IsNaN(Problem.Targets[pair]) && Verdict.Rejected?[pair] != true;
}
