using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace TriangleMds.Numerics;

/// <summary>The transform <c>Scale * points * Rotation + Translation</c>, for points in rows.</summary>
internal sealed record RigidMotion(Matrix<double> Rotation, double Scale, Vector<double> Translation)
{
    /// <summary>
    /// The transform that brings each row of the source nearest to the target's, in least squares (Umeyama 1991).
    /// </summary>
    public static RigidMotion Between(
        Matrix<double> source,
        Matrix<double> target,
        bool allowScaling = false,
        bool allowReflection = true
    )
    {
        (Matrix<double> from, Vector<double> fromCentre, double fromSize) = CentredPoints.Of(source);
        (Matrix<double> to, Vector<double> toCentre, double toSize) = CentredPoints.Of(target);
        Svd<double> svd = from.TransposeThisAndMultiply(to).Svd();

        // Turning the weakest direction around is the cheapest way to undo a mirror image.
        Vector<double> signs = Vector<double>.Build.Dense(source.ColumnCount, 1);
        bool undoesMirror = !allowReflection && (svd.U * svd.VT).Determinant() < 0;
        signs[^1] = undoesMirror ? -1 : 1;
        Matrix<double> rotation = svd.U * Matrix<double>.Build.DenseOfDiagonalVector(signs) * svd.VT;

        double spread = from.Enumerate().Sum(value => value * value);
        double scale = allowScaling && spread > 0 ? Math.Max(0, svd.S * signs) / spread * (toSize / fromSize) : 1;
        return new RigidMotion(rotation, scale, toCentre - (scale * fromCentre * rotation));
    }

    public Matrix<double> Apply(Matrix<double> points) =>
        (points * Rotation).MapIndexed((_, axis, value) => (Scale * value) + Translation[axis], Zeros.Include);

    /// <summary>How far each row of the source lands from the target's.</summary>
    public double[] Offsets(Matrix<double> source, Matrix<double> target) =>
        [.. (Apply(source) - target).EnumerateRows().Select(row => row.Aggregate(0.0, double.Hypot))];
}
