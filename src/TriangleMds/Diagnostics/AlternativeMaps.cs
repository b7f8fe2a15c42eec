using MathNet.Numerics.LinearAlgebra;
using TriangleMds.Estimation;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Diagnostics;

/// <summary>Other explanations of the same values, which the curvature at the fit knows nothing of.</summary>
internal static class AlternativeMaps
{
    // With this share of a gap's square added to a covariance, the radius about reaches across the gap.
    private const double ShareOfSquaredGap = 0.25;

    /// <summary>
    /// For each map that is nearly as likely, how far it puts the given joint points from where they are.
    /// </summary>
    public static IEnumerable<Matrix<double>> Gaps(Fit fit, int[] points)
    {
        foreach (Configuration alternative in fit.Alternatives)
        {
            if (points.Length == 0 || alternative.Dimensions != fit.Points.Dimensions)
            {
                continue;
            }

            Matrix<double> here = fit.Points.Among(points).AsReadOnlyMatrix();
            Matrix<double> there = alternative.Among(points).AsReadOnlyMatrix();
            Matrix<double> aligned = fit.Problem.Frame.HasAnchors
                ? there
                : RigidMotion.Between(there, here).Apply(there);
            yield return aligned - here;
        }
    }

    /// <summary>
    /// Stretches the covariances of the given joint points towards the other maps.
    /// </summary>
    public static void AddTo(double[] covariances, Fit fit, int[] points)
    {
        int axes = fit.FreeAxes;
        Span<double> Block(int point) => covariances.AsSpan(point * axes * axes, axes * axes);

        Matrix<double>[] gaps = [.. Gaps(fit, points)];
        for (int k = 0; k < points.Length && gaps.Length > 0; k++)
        {
            double[] widest = [.. gaps.Select(ofMap => ofMap.Row(k)).MaxBy(gap => gap.L2Norm())!];
            for (int entry = 0; entry < axes * axes; entry++)
            {
                Block(points[k])[entry] += ShareOfSquaredGap * widest[entry / axes] * widest[entry % axes];
            }
        }
    }
}
