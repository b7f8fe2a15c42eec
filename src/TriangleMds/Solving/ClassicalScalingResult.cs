using MathNet.Numerics.LinearAlgebra;
using static System.FormattableString;

namespace TriangleMds;

/// <summary>The principal coordinates and eigenvalues that <see cref="ClassicalScaling"/> found.</summary>
/// <remarks>Immutable and safe to share between threads.</remarks>
public sealed class ClassicalScalingResult
{
    // Rounding the distances to four digits gives negative eigenvalues up to about this share of the largest.
    private const double NotableNegativeShare = 1e-3;

    internal ClassicalScalingResult(
        Matrix<double> coordinates,
        double[] eigenvalues,
        double smallest,
        double sum,
        IReadOnlyList<string> inputWarnings
    )
    {
        Coordinates = coordinates;
        Eigenvalues = eigenvalues.AsReadOnly();
        SmallestEigenvalue = smallest;
        EigenvalueSum = sum;
        Warnings =
            -smallest <= NotableNegativeShare * eigenvalues[0]
                ? inputWarnings
                :
                [
                    .. inputWarnings,
                    "The distances are not Euclidean: there are negative eigenvalues, "
                        + Invariant($"down to {smallest:G4} against a largest of {eigenvalues[0]:G4}."),
                ];
    }

    /// <summary>
    /// One row for each point. An axis whose eigenvalue is not positive is all zeros. Read-only: call Clone() to change
    /// it.
    /// </summary>
    public Matrix<double> Coordinates { get; }

    /// <summary>
    /// The eigenvalue of each axis, largest first. Late ones may be negative, and axes beyond the number of points have
    /// 0.
    /// </summary>
    public IReadOnlyList<double> Eigenvalues { get; }

    /// <summary>The most negative of all eigenvalues, or 0 if the distances are Euclidean.</summary>
    public double SmallestEigenvalue { get; }

    /// <summary>The sum of all N eigenvalues. An eigenvalue over this is the share that its axis explains.</summary>
    public double EigenvalueSum { get; }

    /// <summary>What the input rules changed, and a note if there are notable negative eigenvalues.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The size of the map and its eigenvalues.</summary>
    public override string ToString() =>
        Invariant($"{Coordinates.RowCount:N0} points in {Coordinates.ColumnCount}-D, eigenvalues ")
        + string.Join(", ", Eigenvalues.Select(value => Invariant($"{value:G4}")));
}
