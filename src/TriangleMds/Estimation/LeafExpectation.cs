using System.Runtime.CompilerServices;
using TriangleMds.Locating;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Estimation;

/// <summary>A link's target and weight in a <see cref="WorkingProblem"/>.</summary>
internal readonly record struct WorkingLink(int Link, double Target, double Weight);

/// <summary>The E-step at the leaves: what their links' errors are expected to be, over their posteriors.</summary>
/// <remarks>
/// A leaf has too few links to say anything of the noise alone, and its best position soaks up most of its errors.
/// So the noise is learned from all leaves together, with each position integrated out.
/// </remarks>
/// <param name="Points">The map with each leaf at its posterior mean.</param>
/// <param name="Inliers">A histogram of the inliers' errors over their scales.</param>
/// <param name="Links">Each length, with the posterior means of ψ and of the IRLS weight as its working values.</param>
/// <param name="LogMarginal">The log likelihood ratio of all their links, with the positions integrated out.</param>
internal sealed record LeafExpectation(
    Configuration Points,
    WeightedError[] Inliers,
    WorkingLink[] Links,
    double LogMarginal
)
{
    /// <summary>The expected number of outliers among the links.</summary>
    public double Outliers => Math.Max(0, Links.Length - Inliers.Sum(error => error.Weight));

    public static LeafExpectation Of(Problem problem, Estimate estimate, RunContext run)
    {
        int[][] pieces = LocatedLeaves.Pieces(problem);
        if (pieces.Length == 0)
        {
            return new LeafExpectation(estimate.Points, [], [], 0);
        }

        var model = new PointModel(
            estimate.Points,
            problem.Frame,
            estimate.Noise,
            estimate.Bias,
            StepLimits.Usual,
            run.Seed
        );
        Configuration points = estimate.Points.Clone();
        var sums = new PieceSums[pieces.Length];
        run.Team.Run(pieces.Length, piece =>
        {
            var posterior = new PointPosterior(model, pieces[piece].Max(leaf => problem.Links.Degrees[leaf]));
            sums[piece] = new PieceSums(model);
            foreach (int leaf in pieces[piece])
            {
                posterior.Infer(Measurement.AllOf(problem, leaf, model.Noise.Scale), samples: true);
                points.SetPoint(leaf, posterior.Estimate.AsSpan(0, posterior.Ranges.Axes), posterior.Bias);
                sums[piece].Add(posterior);
            }
        });

        WeightedError ErrorAt(int node)
        {
            double count = sums.Sum(sum => sum.Counts[node]);
            double? excess = estimate.Noise.ExcessTrend.Exists
                ? 1 - (sums.Sum(sum => sum.NoiseCounts[node]) / count)
                : null;
            return new WeightedError(model.Table.ErrorAt(node), 1, count, excess);
        }

        IEnumerable<WeightedError> histogram = Enumerable.Range(0, DistributionTable.NodeCount).Select(ErrorAt);
        return new LeafExpectation(
            points,
            [.. histogram.Where(error => error.Weight > 0)],
            [.. sums.SelectMany(sum => sum.Links)],
            sums.Sum(sum => sum.LogMarginal)
        );
    }

    /// <summary>The sums over the leaves that one thread takes.</summary>
    private sealed class PieceSums(PointModel model)
    {
        public double[] Counts { get; } = new double[DistributionTable.NodeCount];

        /// <summary>The part of each count that has noise alone.</summary>
        public double[] NoiseCounts { get; } = new double[DistributionTable.NodeCount];

        public List<WorkingLink> Links { get; } = [];

        public double LogMarginal { get; private set; }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Add(PointPosterior posterior)
        {
            RangeSet ranges = posterior.Ranges;
            NoiseModel noise = model.Noise;
            double[] influences = new double[ranges.Count];
            double[] weights = new double[ranges.Count];
            Span<double> place = stackalloc double[posterior.Estimate.Length];
            for (int k = 0; k < posterior.QuadratureCount; k++)
            {
                double share = posterior.QuadraturePoint(k, place);
                ReadOnlySpan<double> distances = ranges.Distances(place);
                for (int range = 0; range < distances.Length; range++)
                {
                    Residual residual = ranges.Residual(range, distances[range] + ranges.ExtraBias(place));
                    double gridPlace = model.Table.Place(residual.Error, residual.Scale);
                    LinkResponse response = noise.Mix(residual, model.Table.At(gridPlace));
                    if (response.InlierProbability > 0 && ranges.Sides[range] == 0)
                    {
                        int node = (int)(gridPlace + 0.5);
                        Counts[node] += share * response.InlierProbability;
                        NoiseCounts[node] += share * response.NoiseProbability;
                        influences[range] += share * response.Influence;
                        weights[range] += share * response.Weight;
                    }
                }
            }

            AddLinks(posterior, influences, weights);
            LogMarginal += posterior.LogMarginal;
        }

        private void AddLinks(PointPosterior posterior, double[] influences, double[] weights)
        {
            Residual[] atMean = posterior.Ranges.Residuals(posterior.Estimate);
            for (int range = 0; range < atMean.Length; range++)
            {
                if (posterior.Ranges.Sides[range] == 0)
                {
                    double predicted = atMean[range].Value - atMean[range].Error;
                    double step = weights[range] > 0 ? influences[range] / weights[range] : 0;
                    double weight = weights[range] * model.Noise.Sigma * model.Noise.Sigma;
                    Links.Add(new WorkingLink(posterior.Ranges[range].Link, predicted + step, weight));
                }
            }
        }
    }
}
