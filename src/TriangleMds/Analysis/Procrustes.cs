using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using static System.FormattableString;

namespace TriangleMds;

/// <summary>Lays one map over another. Distances fix a map only up to a shift, a turn and a mirror image.</summary>
public static class Procrustes
{
    /// <summary>Finds the transform <c>scale * source * rotation + translation</c> that brings each row nearest to the target's, in least squares.</summary>
    /// <param name="source">The map to move, one row for each point.</param>
    /// <param name="target">The same points in the frame to move to.</param>
    /// <param name="allowScaling">Whether the source may be resized, as the map of an ordinal fit must be.</param>
    /// <param name="allowReflection">Whether the source may be mirrored.</param>
    /// <exception cref="ArgumentException">The shapes differ or are empty, or a coordinate is not finite.</exception>
    public static ProcrustesResult Align(Matrix<double> source, Matrix<double> target, bool allowScaling = false, bool allowReflection = true)
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(target);
        if (source.RowCount != target.RowCount || source.ColumnCount != target.ColumnCount || source.RowCount == 0 || source.ColumnCount == 0)
        {
            throw new ArgumentException(
                Invariant($"The source is {source.RowCount} x {source.ColumnCount} and the target {target.RowCount} x {target.ColumnCount}; they must be of one shape and not empty."),
                nameof(target));
        }

        (Matrix<double> from, Vector<double> fromCentre, double fromSize) = Read(source, "The source", nameof(source));
        (Matrix<double> to, Vector<double> toCentre, double toSize) = Read(target, "The target", nameof(target));
        Svd<double> svd = from.TransposeThisAndMultiply(to).Svd();

        // Turning the weakest direction around is the cheapest way to undo a mirror image.
        Vector<double> signs = Vector<double>.Build.Dense(source.ColumnCount, 1);
        signs[^1] = !allowReflection && (svd.U * svd.VT).Determinant() < 0 ? -1 : 1;
        Matrix<double> rotation = svd.U * Matrix<double>.Build.DenseOfDiagonalVector(signs) * svd.VT;
        double spread = from.Enumerate().Sum(value => value * value);
        double scale = allowScaling && spread > 0 ? Math.Max(0, svd.S * signs) / spread * (toSize / fromSize) : 1;
        return new ProcrustesResult(source, target, rotation, scale, toCentre - (scale * fromCentre * rotation));
    }

    private static CentredPoints Read(Matrix<double> points, string subject, string parameter) =>
        CentredPoints.Of(Configuration.From(points, subject, parameter).AsReadOnlyMatrix());
}
