using TriangleMds.Estimation;
using TriangleMds.Locating;
using TriangleMds.Model;

namespace TriangleMds.Diagnostics;

/// <summary>Judges a joint point by its links to anchors alone, as if it were a leaf.</summary>
/// <remarks>A link to another free point must not leave a point worse off than it would be without it.</remarks>
internal static class AnchorsAlone
{
    /// <summary>
    /// For each of the points that its anchors locate, the second moments of that posterior about its position.
    /// </summary>
    public static Dictionary<int, double[]> Covariances(Fit fit, IEnumerable<int> points, TmdsOptions options)
    {
        Problem problem = fit.Problem;
        Dictionary<int, double[]> covariances = [];
        if (fit.Noise is null || !problem.Frame.HasAnchors)
        {
            return covariances;
        }

        PointModel model = PointLocator.ModelOf(fit.Points, problem.Frame, fit.Noise, fit.Bias, options);
        foreach (int point in points.Where(point => problem.Roles[point] == PointRole.Joint))
        {
            Measurement[] all = Measurement.AllOf(problem, point, model.Noise.Scale);
            Measurement[] toAnchors = Array.FindAll(all, range => problem.Frame.IsFixed(range.Partner));
            if (toAnchors.Length <= fit.FreeAxes)
            {
                continue;
            }

            PointEstimate estimate = new PointLocator(model, toAnchors.Length).Locate(toAnchors);
            if (estimate.Doubt == PointDoubt.None)
            {
                covariances[point] = SecondMoments(estimate, fit.Points.Position(point));
            }
        }

        return covariances;
    }

    /// <summary>Covariance + g gᵀ, with g the gap between the estimate and the given position.</summary>
    private static double[] SecondMoments(PointEstimate estimate, double[] about)
    {
        double[] gap = [.. estimate.Position.Select((coordinate, axis) => coordinate - about[axis])];
        return [.. estimate.Covariance.Select((entry, k) => entry + (gap[k / gap.Length] * gap[k % gap.Length]))];
    }
}
