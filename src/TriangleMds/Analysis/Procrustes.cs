using MathNet.Numerics.LinearAlgebra;
using TriangleMds.Model;
using TriangleMds.Numerics;
using static System.FormattableString;

namespace TriangleMds;

/// <summary>Lays one map over another. Distances fix a map only up to a shift, a turn and a mirror image.</summary>
public static class Procrustes
{
    /// <summary>
    /// Finds the transform <c>scale * source * rotation + translation</c> that brings each row nearest to the target's,
    /// in least squares.
    /// </summary>
    /// <param name="source">The map to move, one row for each point.</param>
    /// <param name="target">The same points in the frame to move to.</param>
    /// <param name="allowScaling">Whether the source may be resized, as the map of an ordinal fit must be.</param>
    /// <param name="allowReflection">Whether the source may be mirrored.</param>
    /// <exception cref="ArgumentException">The shapes differ or are empty, or a coordinate is not finite.</exception>
    public static ProcrustesResult Align(
        Matrix<double> source,
        Matrix<double> target,
        bool allowScaling = false,
        bool allowReflection = true
    )
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(target);
        bool haveOneShape = source.RowCount == target.RowCount && source.ColumnCount == target.ColumnCount;
        bool isEmpty = source.RowCount == 0 || source.ColumnCount == 0;
        if (!haveOneShape || isEmpty)
        {
            throw new ArgumentException(
                Invariant($"The source is {source.RowCount} x {source.ColumnCount} and the target ")
                    + Invariant($"{target.RowCount} x {target.ColumnCount}; they must be of one shape and not empty."),
                nameof(target)
            );
        }

        Matrix<double> from = Read(source, "The source", nameof(source));
        Matrix<double> to = Read(target, "The target", nameof(target));
        return new ProcrustesResult(source, target, RigidMotion.Between(from, to, allowScaling, allowReflection));
    }

    private static Matrix<double> Read(Matrix<double> points, string subject, string parameter) =>
        Configuration.From(points, subject, parameter).AsReadOnlyMatrix();
}
