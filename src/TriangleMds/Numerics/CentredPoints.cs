using MathNet.Numerics.LinearAlgebra;

namespace TriangleMds.Numerics;

/// <summary>
/// Points taken apart into <c>Centre + Size * Shape</c>, so that no product of their coordinates overflows or vanishes
/// in any unit.
/// </summary>
/// <param name="Shape">
/// One row for each point, about the origin, with a largest coordinate of 1. All zeros if the points coincide.
/// </param>
/// <param name="Centre">The mean position.</param>
/// <param name="Size">The largest offset from the centre along any axis.</param>
internal sealed record CentredPoints(Matrix<double> Shape, Vector<double> Centre, double Size)
{
    /// <exception cref="ArgumentException">The points lie farther apart than a double can hold.</exception>
    public static CentredPoints Of(Matrix<double> points)
    {
        // Summing offsets from the first point keeps the centre of coincident points exact.
        Vector<double> centre = Vector<double>.Build.Dense(points.ColumnCount, axis =>
            points[0, axis] + points.Column(axis).Sum(value => (value - points[0, axis]) / points.RowCount)
        );
        Matrix<double> offsets = Matrix<double>.Build.Dense(points.RowCount, points.ColumnCount, (i, axis) =>
            points[i, axis] - centre[axis]
        );
        Finite.Require(offsets.AsColumnMajorArray());
        double size = offsets.Enumerate().Max(Math.Abs);

        // Math.NET divides by multiplying with the reciprocal, which may be infinite, and its SVD never returns from a
        // NaN.
        return new CentredPoints(size > 0 ? offsets.Map(value => value / size) : offsets, centre, size);
    }
}
