using MathNet.Numerics.LinearAlgebra;
using TriangleMds.Numerics;

namespace TriangleMds.Results;

/// <summary>How far a new point may be from its position, in the caller's unit.</summary>
/// <param name="Radius95">Kept beside the covariance, whose squares overflow sooner.</param>
/// <param name="Covariance">Of all dimensions, with zeros on an axis that cannot move.</param>
internal sealed record PositionSpread(double Radius95, Matrix<double> Covariance)
{
    public Matrix<double> Covariance { get; } = ReadOnlyMatrix.CopyOf(Covariance);

    /// <summary>With the radius multiplied by a factor. What is unbounded stays so.</summary>
    public PositionSpread Times(double factor) =>
        double.IsFinite(Radius95) ? new(factor * Radius95, Covariance.Multiply(factor * factor)) : this;

    /// <summary>Of a position that is in doubt.</summary>
    public static PositionSpread Unbounded(MapFrame frame)
    {
        double Entry(int a, int b) => a == b && a < frame.FreeAxes ? double.PositiveInfinity : 0;
        return new(double.PositiveInfinity, Matrix<double>.Build.Dense(frame.Dimensions, frame.Dimensions, Entry));
    }

    /// <summary>From the point's uncertainty and the mean of its partners', as in <see cref="Calibration"/>.</summary>
    /// <param name="content">The model.</param>
    /// <param name="own">The covariance of the free axes given the partners, in the model's unit.</param>
    /// <param name="partners">The points that it was ranged to.</param>
    public static PositionSpread Of(ModelContent content, double[] own, int[] partners)
    {
        Calibration calibration = content.Calibration;
        double[] block = Array.ConvertAll(own, entry => entry * calibration.VarianceFactor);
        foreach (int partner in partners.Where(partner => !content.Points.IsAnchor[partner]))
        {
            ReadOnlySpan<double> inherited = content.Points.Covariance(partner);
            for (int entry = 0; entry < block.Length; entry++)
            {
                block[entry] += calibration.PartnerShare * inherited[entry] / partners.Length;
            }
        }

        MapFrame frame = content.Frame;
        int axes = frame.FreeAxes;
        double unit = frame.Unit * calibration.RadiusFactor;
        double radius = ConfidenceRadius.Of(block, axes) * unit;
        double Entry(int a, int b) =>
            a < axes && b < axes ? ((block[(a * axes) + b] / 2) + (block[(b * axes) + a] / 2)) * unit * unit : 0;
        return double.IsFinite(radius)
            ? new(radius, Matrix<double>.Build.Dense(frame.Dimensions, frame.Dimensions, Entry))
            : Unbounded(frame);
    }
}
