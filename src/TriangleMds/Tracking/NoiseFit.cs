using TriangleMds.Model;

namespace TriangleMds.Tracking;

/// <summary>A reading, and what its track predicts of it from the other readings.</summary>
internal readonly record struct LeftOutReading(TagReading Reading, Prediction Prediction);

/// <summary>The M-step of the noise model, from each reading's error against its track without it.</summary>
internal static class NoiseFit
{
    /// <summary>So many readings give each parameter to a few percent.</summary>
    public const int MaxReadings = 5000;

    // A step is cheap beside a round of the smoothers, and it is short.
    private const int StepsPerRound = 3;

    // Enough for a first guess to overtake a family that fits worse.
    private const int StepsOfGuess = 12;

    /// <summary>The model with noise of the same family, under which the readings are likelier.</summary>
    public static TrackModel Improve(TrackModel model, LeftOutReading[] readings, int steps = StepsPerRound)
    {
        for (int step = 0; step < steps; step++)
        {
            Residual[] residuals = [.. readings.Select(one => model.ResidualOf(one.Reading, one.Prediction))];
            model = model.WithNoise(Refit(model.Points.Noise, residuals));
        }

        return model;
    }

    /// <summary>The model whose family of errors, and their change with length and weight, scores best.</summary>
    public static TrackModel ChooseFamily(TrackModel model, LeftOutReading[] readings)
    {
        TrackModel Best(IEnumerable<NoiseModel> guesses) =>
            guesses
                .Select(guess => Improve(model.WithNoise(guess), readings, StepsOfGuess))
                .MaxBy(fit => LogRatio(fit, readings) - fit.Points.Noise.Penalty(readings.Length))!;

        NoiseModel present = model.Points.Noise;
        NoiseModel gaussian = present.WithGaussian(present.Sigma) with { Scale = present.Scale };
        IEnumerable<NoiseModel> others = ErrorFamilies
            .Guesses(present.Sigma)
            .Select(inliers => gaussian with { Inliers = inliers });
        NoiseModel best = Best([present, gaussian, .. others]).Points.Noise;

        // Weights that are all alike cannot show whether they tell the noise, so they stay as they were taken.
        double[] weights = [.. readings.Select(one => one.Reading.Weight).OfType<double>()];
        ScaleModel[] scales = ScaleModel.Candidates(weights, []);
        bool doWeightsVary = scales.Any(scale => scale.UsesWeights);
        IEnumerable<NoiseModel> scaled =
            from scale in scales
            let typicalWeight = doWeightsVary ? scale.TypicalWeight : best.Scale.TypicalWeight
            select best with
            {
                Scale = best.Scale with { Growth = scale.Growth, TypicalWeight = typicalWeight },
            };
        return Best(ErrorFamilies.WithExcessTrend(best) is { } trending ? [.. scaled, trending] : scaled);
    }

    private static double LogRatio(TrackModel model, LeftOutReading[] readings) =>
        readings.Sum(one => model.LogRatio(one.Reading, one.Prediction));

    private static NoiseModel Refit(NoiseModel noise, Residual[] residuals)
    {
        double[] Lengths() => Array.ConvertAll(residuals, residual => residual.Value - residual.Error);

        WeightedError[] inliers = Array.ConvertAll(residuals, residual => NoiseUpdate.Expect(noise, residual));
        double outliers = inliers.Sum(error => 1 - error.Weight);
        return noise with
        {
            Inliers = NoiseUpdate.Refit(noise, inliers, TrackModel.MinSigma, Lengths),
            OutlierRate = NoiseModel.SmoothedRate(outliers, inliers.Length),
        };
    }
}
