using System.Numerics.Tensors;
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

    public int MaxStateSize => (2 * Axes) + TagOffsets.Count;

    /// <summary>The <see cref="ScaleModel.OfLink"/> of a single reading.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ScaleOf(in TagReading reading)
    {
        ScaleModel scale = Points.Noise.Scale;
        return scale.OfCount(1) * (reading.Weight is double weight ? scale.OfWeight(weight) : 1);
    }

    public TrackModel WithNoise(NoiseModel noise) => this with { Points = WithMinSigma(Points.WithNoise(noise)) };

    /// <summary>A tag at a position of the given variance, whose velocity and bias are not known.</summary>
    public TrackState StateAt(ReadOnlySpan<double> position, double variance, Motion motion)
    {
        var state = new TrackState(Axes, 2 * Axes);
        position.CopyTo(state.Position);
        for (int axis = 0; axis < Axes; axis++)
        {
            state[axis, axis] = variance;
            state[Axes + axis, Axes + axis] = motion.Speed * motion.Speed;
        }

        return WithOwnBias(state);
    }

    /// <summary>Gives a state without offsets the bias that the model allows each tag, if it allows any.</summary>
    public TrackState WithOwnBias(TrackState state) =>
        Points.Bias.FreeVariance > 0 ? state.Loosened([Points.Bias.FreeVariance, 0, 0]) : state;

    /// <summary>The reading that a state expects of a partner.</summary>
    /// <param name="state">The belief about the tag.</param>
    /// <param name="partner">A point of the map.</param>
    /// <param name="row">Gets h, the slope of the reading in the state.</param>
    /// <param name="cross">Gets P h.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Prediction Predict(TrackState state, int partner, Span<double> row, Span<double> cross)
    {
        int axes = state.Axes;
        ReadOnlySpan<double> offsets = state.HasOffsets ? state.Offsets : [0, 0, 0];
        double stretch = 1 + offsets[TagOffsets.Scale];
        double rise = Points.Frame.Height is double height
            ? height + offsets[TagOffsets.Height] - Points.Map[partner, axes]
            : 0;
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

        if (state.HasOffsets)
        {
            TensorPrimitives.Multiply(row[..axes], stretch, row[..axes]);
            row[(2 * axes) + TagOffsets.Delay] = 1;
            row[(2 * axes) + TagOffsets.Scale] = distance;
            row[(2 * axes) + TagOffsets.Height] = stretch * rise / distance;
        }

        double mean = (stretch * distance) + Points.Map.Bias(partner) + Points.Bias.Mean + offsets[TagOffsets.Delay];
        return new Prediction(mean, state.Project(row, cross), curvatureVariance);
    }

    /// <summary>A value set against a prediction that was made without it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Residual ResidualOf(in TagReading reading, Prediction prediction)
    {
        NoiseModel noise = Points.Noise;
        double scale = noise.Scale.OfLength(prediction.Mean) * ScaleOf(reading) * prediction.Widening;
        double sigma = noise.Sigma * scale;
        double inflation = 1 + ((prediction.Variance + prediction.CurvatureVariance) / (sigma * sigma));
        double error = reading.Value - prediction.Mean;
        bool isBoundThatHolds = reading.Side * error < 0;
        return new Residual(reading.Value, isBoundThatHolds ? 0 : error, scale, inflation);
    }

    /// <summary>Whether a reading is too far from a prediction that was made without it to be noise.</summary>
    public bool Rejects(in TagReading reading, Prediction prediction) =>
        Points.Noise.IsOutlier(ResidualOf(reading, prediction));

    /// <summary>
    /// The site that moves a prediction to the mean and variance of its posterior, and the value's log likelihood
    /// ratio. Those moments follow from two derivatives of that log in the predicted mean (Masreliez, 1975).
    /// A value that may or may not be an outlier adds doubt, and its site has a negative precision.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (Site Site, double LogRatio) Match(in TagReading reading, Prediction prediction)
    {
        Residual residual = ResidualOf(reading, prediction);
        double deviation = Points.Noise.Sigma * residual.Scale * Math.Sqrt(residual.Inflation);
        double step = DifferenceStep * deviation;
        double logRatio = LogRatio(reading, prediction);
        double above = LogRatio(reading, prediction with { Mean = prediction.Mean + step });
        double below = LogRatio(reading, prediction with { Mean = prediction.Mean - step });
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
    public double LogRatio(in TagReading reading, Prediction prediction)
    {
        NoiseModel noise = Points.Noise;
        Residual residual = ResidualOf(reading, prediction);
        double maxDeviation = MaxDeviationOverExcess * Math.Abs(noise.Inliers.MeanExcess);
        if (maxDeviation > 0 && noise.Sigma * Math.Sqrt(residual.Inflation) > maxDeviation)
        {
            noise = noise.WithGaussian(noise.Sigma);
        }

        // A bound has a probability and no density. One that holds is no likelier under a sharper prediction.
        if (reading.IsBound)
        {
            double deviations = residual.Error / (residual.Scale * Math.Sqrt(residual.Inflation));
            residual = new Residual(residual.Value, deviations, Scale: 1);
        }

        return Math.Log(double.Lerp(noise.Evaluate(residual).LikelihoodRatio, 1, reading.Distrust));
    }

    private static PointModel WithMinSigma(PointModel points) =>
        points.Noise.Sigma < MinSigma
            ? points.WithNoise(points.Noise with { Inliers = points.Noise.Inliers.WithSigma(MinSigma) })
            : points;
}
