using MathNet.Numerics.LinearAlgebra;
using TriangleMds.Solving;
using static System.FormattableString;

namespace TriangleMds;

/// <summary>The map that <see cref="Smacof"/> found.</summary>
/// <remarks>Immutable and safe to share between threads.</remarks>
public sealed class SmacofResult
{
    internal SmacofResult(Matrix<double> coordinates, double stress, DescentSummary outcome)
    {
        Coordinates = coordinates;
        Stress = stress;
        Iterations = outcome.Iterations;
        Converged = outcome.Converged;
    }

    /// <summary>
    /// One row for each point, centred and on its principal axes. Read-only: call Clone() to change it.
    /// </summary>
    public Matrix<double> Coordinates { get; }

    /// <summary>sqrt(sum w (D - d)² / sum w D²), with D the transformed values in an interval or ordinal fit.</summary>
    public double Stress { get; }

    /// <summary>The number of iterations from the winning start.</summary>
    public int Iterations { get; }

    /// <summary>False if the iterations ran out first.</summary>
    public bool Converged { get; }

    /// <summary>The size of the map and its stress.</summary>
    public override string ToString() =>
        Invariant($"{Coordinates.RowCount:N0} points in {Coordinates.ColumnCount}-D, stress {Stress:G4}")
        + (Converged ? "" : ", not converged");
}
