using TriangleMds.Estimation;
using TriangleMds.Locating;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Search;

namespace TriangleMds.Results;

/// <summary>Takes from a finished fit what placing needs.</summary>
internal static class ModelOfFit
{
    /// <remarks>The covariances are worked out on first use. Until then they hold on to the fit.</remarks>
    public static ModelContent From(TmdsResult result, FittedMap map, Uncertainty uncertainty)
    {
        Fit fit = result.Fit;
        NoiseModel noise = fit.Noise ?? NoiseOfResiduals(fit.Held?.Fit ?? fit);
        return new ModelContent
        {
            Frame = map.Frame,
            Values = map.Values,
            Points = PointsOf(result, map, uncertainty),
            Noise = noise with { Scale = noise.Scale with { TypicalWeight = TypicalWeight(result) } },
            PooledSigma = fit.Readings.PooledSigma,
            BiasKind = fit.Problem.Frame.Bias,
            Bias = fit.Bias,
            Calibration = CalibrationOf(result, map.FreeAxes),
            Limits = StepLimits.Of(result.Options),
            Seed = result.Options.Seed,
        };
    }

    private static MapPoints PointsOf(TmdsResult result, FittedMap map, Uncertainty uncertainty)
    {
        Fit fit = result.Fit;
        int[] all = [.. Enumerable.Range(0, fit.Points.Count)];
        bool[] isDoubtful = new bool[all.Length];
        foreach (int point in result.UnreliablePoints)
        {
            isDoubtful[point] = true;
        }

        return new MapPoints(
            result.Distances.Names,
            map.InCallerFrame,
            Array.ConvertAll(all, point => (fit.Points.Bias(point) * map.Units.Length) + (map.Units.Offset / 2)),
            map.Offsets ?? new double[all.Length],
            Array.ConvertAll(all, fit.Problem.Frame.IsFixed),
            isDoubtful,
            new Lazy<double[]>(() => Covariances(fit, uncertainty, map.FreeAxes))
        );
    }

    /// <summary>A map of very few points spans fewer axes than a new point has. The others get zeros.</summary>
    private static double[] Covariances(Fit fit, Uncertainty uncertainty, int axes)
    {
        double[] blocks = new double[fit.Points.Count * axes * axes];
        for (int point = 0; point < fit.Points.Count; point++)
        {
            for (int row = 0; row < fit.FreeAxes; row++)
            {
                ReadOnlySpan<double> entries = uncertainty.Block(point).Slice(row * fit.FreeAxes, fit.FreeAxes);
                entries.CopyTo(blocks.AsSpan(((point * axes) + row) * axes));
            }
        }

        return blocks;
    }

    private static Calibration CalibrationOf(TmdsResult result, int axes)
    {
        Fit fit = result.Fit.Held?.Fit ?? result.Fit;
        Problem problem = fit.Problem;
        double parameters = fit.FreeParameters;
        double degreesOfFreedom = problem.LinkCount - parameters + problem.Links.StatedNoise.DegreesOfFreedom;

        // Neighbours in a network, or in the frame of a few anchors, are off together. In a full table their errors
        // average out.
        bool areOffTogether = problem.Frame.HasAnchors || problem.IsNetwork;
        return new Calibration(
            ConfidenceRadius.VarianceFactor(axes, degreesOfFreedom),
            areOffTogether ? 1 : Math.Clamp(2 * parameters / Math.Max(1, problem.LinkCount), 0, 1),
            result.RadiusFactor,
            result.RadiusBasis,
            HasConsensus: result.Reliability != Reliability.NoConsistentMajority
        );
    }

    /// <summary>On the caller's scale, or 0 if the fit found that the weights say nothing of the errors.</summary>
    private static double TypicalWeight(TmdsResult result)
    {
        DistanceMatrix distances = result.Distances;
        if (distances.Weights is not [_, ..] weights)
        {
            return 1;
        }

        // The fit's weights are shares of the largest.
        if (result.Fit.Noise is { Scale.UsesWeights: true } noise)
        {
            return noise.Scale.TypicalWeight * weights.Max();
        }

        // Equal readings of a pair have added their weights.
        double[] sample = Statistics.PositiveSample(
            distances.Repeats is { } times ? [.. weights.Zip(times, (sum, count) => sum / Math.Max(1, count))] : weights
        );
        if (sample.Length == 0)
        {
            return 1;
        }

        bool vary = (float)(sample.Min() / sample.Max()) != 1;
        return vary && result.Fit.Noise is not null ? 0 : Statistics.Quantile(sample, 0.5);
    }

    /// <summary>
    /// Where the method learned no noise: that among the map's own residuals, or all its misfit if it is a loose view.
    /// </summary>
    private static NoiseModel NoiseOfResiduals(Fit fit)
    {
        Problem unweighted = fit.Problem with { Links = fit.Problem.Links with { Weights = null } };
        Hypothesis shown = new InlierSplit(new LinkSample(unweighted)).Assess(fit.Points);
        bool isNoise = fit.Misfit is Misfit.Unchecked or Misfit.Noise && shown.IsSignificant;
        return isNoise
            ? shown.Noise
            : shown.Noise.WithGaussian(Math.Max(fit.Stress.RmsResidual, NoiseModel.MinSigma)) with
            {
                OutlierRate = 0,
            };
    }
}
