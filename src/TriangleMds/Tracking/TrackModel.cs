using System.Runtime.CompilerServices;
using TriangleMds.Locating;
using TriangleMds.Model;

namespace TriangleMds.Tracking;

/// <summary>What a timed log tells beside the noise model.</summary>
internal sealed record Dynamics(Motion Motion, ErrorCorrelation Correlation);

/// <summary>How a reading follows from a tag's state. Immutable and safe to share between threads.</summary>
/// <param name="Points">The map, its biases and its noise model.</param>
/// <param name="Dynamics">Null where the map was fitted without times.</param>
internal sealed record TrackModel(PointModel Points, Dynamics? Dynamics)
{
    /// <summary>1 mm in 10 m. At this noise a covariance that started out diffuse still has eight digits.</summary>
    public const double MinSigma = 1e-4;

    // Beside a prediction that is so many times wider an excess is nothing, and the terms of its density overflow.
    private const double MaxDeviationOverExcess = 20;

    // In deviations. Any step is exact for a Gaussian, and this one still resolves the shoulder of a mixture.
    private const double DifferenceStep = 0.3;

    public PointModel Points { get; private init; } = WithMinSigma(Points);

    public int Axes => Points.Frame.FreeAxes(Points.Map.Dimensions);

    public Motion Motion => Dynamics?.Motion ?? Motion.Guess;

    public ErrorCorrelation Correlation => Dynamics?.Correlation ?? ErrorCorrelation.Guess;

    /// <summary>The <see cref="ScaleModel.OfLink"/> of a single reading.</summary>
    public double ReadingScale => Points.Noise.Scale.OfCount(1);

    public int StateSize => (2 * Axes) + (Points.Bias.FreeVariance > 0 ? 1 : 0);

    public TrackModel WithNoise(NoiseModel noise) => this with { Points = WithMinSigma(Points.WithNoise(noise)) };

    /// <summary>A tag at a position of the given variance, whose velocity and bias are not known.</summary>
    public TrackState StateAt(ReadOnlySpan<double> position, double variance, Motion motion)
    {
        var state = new TrackState(Axes, StateSize);
        position.CopyTo(state.Position);
        for (int axis = 0; axis < Axes; axis++)
        {
            state[axis, axis] = variance;
            state[Axes + axis, Axes + axis] = motion.Speed * motion.Speed;
        }

        if (state.HasBias)
        {
            state.Covariance[^1] = Points.Bias.FreeVariance;
        }

        return state;
    }

    /// <summary>The reading that a state expects of a partner.</summary>
    /// <param name="state">The belief about the tag.</param>
    /// <param name="partner">A point of the map.</param>
    /// <param name="row">Gets h, the slope of the reading in the state.</param>
    /// <param name="cross">Gets P h.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Prediction Predict(TrackState state, int partner, Span<double> row, Span<double> cross)
    {
        int axes = state.Axes;
        double rise = Points.Frame.Height is double height ? height - Points.Map[partner, axes] : 0;
        double squares = (rise * rise) + (MinSigma * MinSigma);
        row.Clear();
        for (int axis = 0; axis < axes; axis++)
        {
            row[axis] = state.Mean[axis] - Points.Map[partner, axis];
            squares += row[axis] * row[axis];
        }

        double distance = Math.Sqrt(squares);
        for (int axis = 0; axis < axes; axis++)
        {
            row[axis] /= distance;
        }

        // A step of x across the link lengthens it by x² / 2d, whose variance is across² / 2d². Next to the partner
        // the range cannot vary by more than the position does.
        double across = Math.Max(0, state.PositionTrace - state.Project(row, cross));
        double curvatureVariance = across * across / ((2 * squares) + across);

        double mean = distance + Points.Map.Bias(partner) + Points.Bias.Mean;
        if (state.HasBias)
        {
            row[^1] = 1;
            mean += state.Mean[^1];
        }

        return new Prediction(mean, state.Project(row, cross), curvatureVariance);
    }

    /// <summary>A value set against a prediction that was made without it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Residual ResidualOf(double value, Prediction prediction)
    {
        NoiseModel noise = Points.Noise;
        double scale = noise.Scale.OfLength(prediction.Mean) * ReadingScale;
        double sigma = noise.Sigma * scale;
        double inflation = 1 + ((prediction.Variance + prediction.CurvatureVariance) / (sigma * sigma));
        return new Residual(value, value - prediction.Mean, scale, inflation);
    }

    /// <summary>
    /// The site that moves a prediction to the mean and variance of its posterior, and the value's log likelihood
    /// ratio. Those moments follow from two derivatives of that log in the predicted mean (Masreliez, 1975).
    /// A value that may or may not be an outlier adds doubt, and its site has a negative precision.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (Site Site, double LogRatio) Match(double value, Prediction prediction)
    {
        Residual residual = ResidualOf(value, prediction);
        double deviation = Points.Noise.Sigma * residual.Scale * Math.Sqrt(residual.Inflation);
        double step = DifferenceStep * deviation;
        double logRatio = LogRatio(value, prediction);
        double above = LogRatio(value, prediction with { Mean = prediction.Mean + step });
        double below = LogRatio(value, prediction with { Mean = prediction.Mean - step });
        double slope = (above - below) / (2 * step);
        double curvature = ((2 * logRatio) - above - below) / (step * step);

        // No reading tells more than one with Gaussian noise alone. Heavy tails, widened by the prediction, claim to.
        double overstatement = Math.Max(1, curvature * deviation * deviation);
        slope /= overstatement;
        curvature /= overstatement;
        double precision = curvature / (1 - (curvature * prediction.Variance));
        return (new Site(prediction.Mean + (prediction.Variance * slope), slope, precision), logRatio);
    }

    /// <summary>The log of a value's density given a prediction, over its density as an outlier.</summary>
    public double LogRatio(double value, Prediction prediction)
    {
        NoiseModel noise = Points.Noise;
        Residual residual = ResidualOf(value, prediction);
        double maxDeviation = MaxDeviationOverExcess * Math.Abs(noise.Inliers.MeanExcess);
        if (maxDeviation > 0 && noise.Sigma * Math.Sqrt(residual.Inflation) > maxDeviation)
        {
            noise = noise.WithGaussian(noise.Sigma);
        }

        return Math.Log(noise.Evaluate(residual).LikelihoodRatio);
    }

    private static PointModel WithMinSigma(PointModel points) =>
        points.Noise.Sigma < MinSigma
            ? points.WithNoise(points.Noise with { Inliers = points.Noise.Inliers.WithSigma(MinSigma) })
            : points;
}
