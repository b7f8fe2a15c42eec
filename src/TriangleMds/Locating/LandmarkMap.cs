using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Locating;

/// <summary>
/// Points that were fitted among themselves and are now held, so that any other can be placed by its values to them.
/// Immutable and safe to share between threads.
/// </summary>
internal sealed class LandmarkMap
{
    // In a flattened view a point's stress has several minima. So many sites have one near the lowest.
    private const int MaxSites = 32;

    /// <param name="points">The landmarks, in the model's unit.</param>
    /// <param name="curve">That of an interval or ordinal fit.</param>
    /// <param name="weighting">That of the fit.</param>
    /// <param name="limits">When a point's descent stops.</param>
    public LandmarkMap(Configuration points, MonotoneCurve? curve, Weighting weighting, StepLimits limits)
    {
        Points = points;
        Curve = curve;
        Weighting = weighting;
        Limits = limits;
        Sites = SpreadSites();

        Matrix<double> centred = points.AsReadOnlyMatrix().Clone();
        Centre = (centred.ColumnSums() / points.Count).ToArray();
        centred.MapIndexedInplace((_, axis, coordinate) => coordinate - Centre[axis], Zeros.Include);
        SquaredRadii = centred.RowNorms(2).PointwisePower(2).ToArray();
        PseudoInverse = centred
            .TransposeThisAndMultiply(centred)
            .PseudoInverse()
            .TransposeAndMultiply(centred)
            .ToRowArrays();
    }

    public Configuration Points { get; }

    public MonotoneCurve? Curve { get; }

    public Weighting Weighting { get; }

    public StepLimits Limits { get; }

    /// <summary>Landmarks that cover the map, each with its distances in the map to all landmarks.</summary>
    public (double[] Position, double[] Lengths)[] Sites { get; }

    public double[] Centre { get; }

    /// <summary>|y|² of each landmark y, from the centre.</summary>
    public double[] SquaredRadii { get; }

    /// <summary>Of the centred positions, with a row for each axis.</summary>
    public double[][] PseudoInverse { get; }

    /// <summary>variance (Σ u uᵀ)⁻¹, with u the directions from a position to the landmarks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Covariance(Configuration landmarks, double[] position, double variance, Span<double> covariance)
    {
        double[] information = new double[covariance.Length];
        double[] gap = new double[position.Length];
        for (int landmark = 0; landmark < landmarks.Count; landmark++)
        {
            for (int axis = 0; axis < gap.Length; axis++)
            {
                gap[axis] = position[axis] - landmarks[landmark, axis];
            }

            double squaredLength = ShortVectors.Dot(gap, gap);
            Cholesky.AddOuter(information, gap, squaredLength > 0 ? 1 / squaredLength : 0);
        }

        Cholesky.Factor(information, gap.Length);
        Cholesky.Invert(information, gap.Length, covariance);
        TensorPrimitives.Multiply(covariance, variance, covariance);
    }

    /// <summary>Each next site is the landmark farthest from those before it (Gonzalez 1985).</summary>
    private (double[], double[])[] SpreadSites()
    {
        var sites = new (double[], double[])[Math.Min(MaxSites, Points.Count)];
        double[] gaps = [.. Enumerable.Repeat(double.MaxValue, Points.Count)];
        for (int k = 0; k < sites.Length; k++)
        {
            int site = TensorPrimitives.IndexOfMax<double>(gaps);
            double[] lengths = [.. Enumerable.Range(0, Points.Count).Select(other => Points.Distance(site, other))];
            sites[k] = (Points.Position(site), lengths);
            TensorPrimitives.Min<double>(gaps, lengths, gaps);
        }

        return sites;
    }
}
