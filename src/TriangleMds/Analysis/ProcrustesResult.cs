using MathNet.Numerics.LinearAlgebra;
using TriangleMds.Numerics;
using static System.FormattableString;

namespace TriangleMds;

/// <summary>The transform that <see cref="Procrustes.Align"/> found, and what it leaves unmatched.</summary>
/// <remarks>Immutable and safe to share between threads.</remarks>
public sealed class ProcrustesResult
{
    private readonly RigidMotion _motion;

    internal ProcrustesResult(Matrix<double> source, Matrix<double> target, RigidMotion motion)
    {
        _motion = motion;
        Scale = motion.Scale;
        Rotation = ReadOnlyMatrix.CopyOf(motion.Rotation);
        Translation = [.. motion.Translation];
        Aligned = ReadOnlyMatrix.CopyOf(motion.Apply(source));
        Offsets = [.. motion.Offsets(source, target)];
        RmsOffset = Offsets.Aggregate(double.Hypot) / Math.Sqrt(Offsets.Count);
    }

    /// <summary>The source in the target's frame. Read-only: call Clone() to change it.</summary>
    public Matrix<double> Aligned { get; }

    /// <summary>The orthogonal matrix that rows are multiplied by. Its determinant is -1 if it mirrors.</summary>
    public Matrix<double> Rotation { get; }

    /// <summary>The factor of size; 1 unless scaling was allowed.</summary>
    public double Scale { get; }

    /// <summary>The shift that is added last.</summary>
    public IReadOnlyList<double> Translation { get; }

    /// <summary>How far each aligned point lies from its target.</summary>
    public IReadOnlyList<double> Offsets { get; }

    /// <summary>The root mean square of the <see cref="Offsets"/>.</summary>
    public double RmsOffset { get; }

    /// <summary>Moves any points from the source's frame to the target's.</summary>
    /// <param name="points">One row for each point.</param>
    /// <exception cref="ArgumentException">The number of columns differs from the source's.</exception>
    public Matrix<double> Apply(Matrix<double> points)
    {
        ArgumentNullException.ThrowIfNull(points);
        if (points.ColumnCount != Translation.Count)
        {
            throw new ArgumentException(
                Invariant(
                    $"The points have {points.ColumnCount} coordinates, and the transform takes {Translation.Count}."
                ),
                nameof(points)
            );
        }

        return _motion.Apply(points);
    }

    /// <summary>The scale and the remaining offset.</summary>
    public override string ToString() => Invariant($"scale {Scale:G4}, RMS offset {RmsOffset:G4}");
}
