using System.Collections.ObjectModel;
using MathNet.Numerics.LinearAlgebra;
using static System.FormattableString;

namespace TriangleMds;

/// <summary>The principal coordinates and eigenvalues that <see cref="ClassicalScaling"/> found.</summary>
/// <remarks>Immutable and safe to share between threads.</remarks>
public sealed class ClassicalScalingResult
{
    // Rounding the distances to four digits gives negative eigenvalues up to about this share of the largest.
    private const double NotableNegativeShare = 1e-3;

    private readonly Lazy<IReadOnlyList<double>> _shares;

    internal ClassicalScalingResult(
        Matrix<double> coordinates,
        double[] eigenvalues,
        double smallest,
        double sum,
        Func<double> positiveSum,
        IReadOnlyList<string> inputWarnings
    )
    {
        Coordinates = coordinates;
        Eigenvalues = eigenvalues.AsReadOnly();
        SmallestEigenvalue = smallest;
        EigenvalueSum = sum;
        _shares = new(() => SharesOf(eigenvalues, smallest < 0 ? positiveSum() : sum));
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

    /// <summary>The sum of all N eigenvalues, the negative ones too.</summary>
    public double EigenvalueSum { get; }

    /// <summary>
    /// The share of the variance that each axis explains: its eigenvalue over the sum of the positive ones, or 0. They
    /// add up to at most 1.
    /// </summary>
    /// <remarks>
    /// They are worked out on first use. Where there are negative eigenvalues and over 400 points, that sum is
    /// estimated from 400.
    /// </remarks>
    public IReadOnlyList<double> Shares => _shares.Value;

    /// <summary>What the input rules changed, and a note if there are notable negative eigenvalues.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The size of the map and its eigenvalues.</summary>
    public override string ToString() =>
        Invariant($"{Coordinates.RowCount:N0} points in {Coordinates.ColumnCount}-D, eigenvalues ")
        + string.Join(", ", Eigenvalues.Select(value => Invariant($"{value:G4}")));

    private static ReadOnlyCollection<double> SharesOf(double[] eigenvalues, double positiveSum)
    {
        double total = Math.Max(positiveSum, eigenvalues.Where(value => value > 0).Sum());
        return Array.ConvertAll(eigenvalues, value => value > 0 ? value / total : 0).AsReadOnly();
    }
}
