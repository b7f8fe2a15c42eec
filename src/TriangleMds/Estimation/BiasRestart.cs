using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Search;

namespace TriangleMds.Estimation;

/// <summary>
/// Finds the biases that EM cannot reach, because they are so far off that the point's links count as outliers.
/// </summary>
internal static class BiasRestart
{
    /// <summary>
    /// Adds its median residual to each point's bias, where that makes its links decisively likelier.
    /// </summary>
    /// <returns>
    /// The new map, or null if no bias moved. A leaf's bias is found with its position, and needs no help.
    /// </returns>
    public static Configuration? Apply(Problem problem, Estimate estimate)
    {
        if (problem.Frame.Bias != BiasKind.PerPoint)
        {
            return null;
        }

        Configuration points = estimate.Points.Clone();
        bool hasMoved = false;
        foreach (int point in problem.Roles.All(PointRole.Fixed).Concat(problem.Roles.All(PointRole.Joint)))
        {
            Residual[] residuals = ResidualsOf(problem, points, estimate.Noise, point);
            double LogRatio(double shift) =>
                residuals.Sum(residual =>
                    Math.Log(estimate.Noise.Evaluate(residual with { Error = residual.Error - shift }).LikelihoodRatio)
                );

            double median =
                residuals.Length == 0
                    ? 0
                    : Statistics.Quantile(Array.ConvertAll(residuals, residual => residual.Error), 0.5);
            if (LogRatio(median) - LogRatio(0) > Score.DecisiveLead)
            {
                points.Biases[point] += median;
                hasMoved = true;
            }
        }

        return hasMoved ? points : null;
    }

    /// <summary>Of a point's lengths, or of some hundreds of them.</summary>
    public static Residual[] ResidualsOf(Problem problem, Configuration points, NoiseModel noise, int point)
    {
        Links links = problem.Links;
        int step = 1 + (links.Degrees[point] / Relocation.MaxRanges);
        return
        [
            .. from next in links.Of(point).Where((_, k) => k % step == 0)
            where !links.IsBound(next.Link) && problem.IsInformative(point, next.Point, next.Link)
            let predicted = points.Predict(point, next.Point)
            select new Residual(
                links.Values[next.Link],
                links.Values[next.Link] - predicted,
                noise.Scale.At(links, next.Link, predicted)
            ),
        ];
    }
}
