using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Robust;

/// <summary>The likelihood of one point's position, and of its own bias if it has one, under an error model.</summary>
/// <param name="ranges">The point's ranges. Call <see cref="Prepare"/> after loading them.</param>
/// <param name="errors">The error model.</param>
/// <param name="table">Its law.</param>
/// <param name="biasStiffness">
/// The spring from the point's bias to the one that its ranges were loaded with, or null if it is that one.
/// </param>
internal sealed class PointLikelihood(Ranges ranges, ErrorModel errors, LawTable table, double? biasStiffness)
{
    private const int MostSteps = 12;

    // In nats: a step that promises less has put the point within a twentieth of its own uncertainty.
    private const double LeastGain = 2e-3;

    // A step may lose this much, since the table of the law is not smooth.
    private const double MostLoss = 0.05;

    // In typical distances, and as a share of the last: one Gauss-Newton step keeps up with this.
    private const double WidestApproach = 0.1;
    private const double ApproachCooling = 0.5;

    // The product of a few likelihood ratios is taken before each logarithm, while it stays this far inside the range
    // of doubles.
    private const double LargestProduct = 1e60;

    // Spheres of wild values may meet so far away that squared distances overflow.
    private const double FarthestPlace = 1e120;

    private readonly double[] _gains = new double[ranges.Capacity];
    private readonly double[] _weightScales = new double[ranges.Capacity];
    private readonly double _biasPrecision = (biasStiffness ?? 0) / (errors.Deviation * errors.Deviation);

    public Ranges Ranges => ranges;

    public int Unknowns { get; } = ranges.Dimensions + (biasStiffness is null ? 0 : 1);

    /// <summary>The deviation of the point's own bias, or 0 if that is within the noise.</summary>
    public double BiasSpread { get; } = biasStiffness < 1 ? errors.Deviation / Math.Sqrt(biasStiffness.Value) : 0;

    public void Prepare()
    {
        for (int k = 0; k < ranges.Count; k++)
        {
            _gains[k] = (1 - errors.JunkShare) / errors.Junk.Density(ranges[k].Target);
            _weightScales[k] = errors.Scale.OfWeight(ranges[k].Weight);

            // A limit that holds is only twice as likely as one of junk, which holds half of the time.
            _gains[k] =
                ranges[k].Side == 0
                    ? _gains[k]
                    : 2 * errors.Scale.At(ranges[k].Target, ranges[k].Weight) / table.Density(0);
        }
    }

    /// <summary>The log of how much likelier the ranges are from this place than as junk.</summary>
    public double At(ReadOnlySpan<double> place)
    {
        ReadOnlySpan<double> distances = ranges.Distances(place);
        double bias = Bias(place);
        double junk = errors.JunkShare;
        double product = 1;
        double sum = -0.5 * _biasPrecision * bias * bias;
        for (int k = 0; k < distances.Length; k++)
        {
            (double error, double scale) = ErrorAndScale(k, distances[k] + bias);
            double inverse = 1 / scale;
            double ratio = junk + (_gains[k] * inverse * table.Density(error * inverse));
            if (ranges[k].Worth != 1)
            {
                sum += ranges[k].Worth * Math.Log(ratio);
            }
            else if ((product *= ratio) is > LargestProduct or < 1 / LargestProduct)
            {
                sum = sum + Math.Log(product);
                product = 1;
            }
        }

        return
            sum + Math.Log(product) is var total
            && total < double.MaxValue
            && (distances.IsEmpty || distances[0] < FarthestPlace)
            ? total
            : double.MinValue;
    }

    /// <summary>
    /// Moves the place to the nearest peak by reweighted Gauss-Newton steps. Writes the curvature's Cholesky factor,
    /// and returns the height.
    /// </summary>
    public double Climb(Span<double> place, Span<double> factor)
    {
        Span<double> step = stackalloc double[Unknowns];
        Span<double> trial = stackalloc double[Unknowns];
        double height = At(place);
        double promised = Linearize(place, factor, step);
        double length = 1;
        for (int tries = 0; tries < MostSteps && promised * length > LeastGain; tries++)
        {
            for (int a = 0; a < trial.Length; a++)
            {
                trial[a] = place[a] + (length * step[a]);
            }

            if (At(trial) is var reached && reached > height - MostLoss)
            {
                trial.CopyTo(place);
                height = reached;
                promised = Linearize(place, factor, step);
                length = 1;
            }
            else
            {
                length /= 4;
            }
        }

        return height;
    }

    /// <summary>
    /// Brings a place that was proposed for the mean bias near a peak, under noise that shrinks from the spread of the
    /// biases to its own.
    /// </summary>
    public void Approach(Span<double> place, Span<double> factor)
    {
        Span<double> step = stackalloc double[Unknowns];
        for (
            double deviation = Math.Min(BiasSpread, WidestApproach);
            deviation > errors.Deviation;
            deviation *= ApproachCooling
        )
        {
            Linearize(place, factor, step, Math.Pow(deviation / errors.Deviation, 2));

            // A step across the whole map comes from ranges that hold nothing.
            if (TensorPrimitives.Norm<double>(step) < 1)
            {
                TensorPrimitives.Add(place, step, place);
            }
        }
    }

    /// <summary>
    /// Counts the errors of the sound ranges at a place into the nodes of the table, and returns how many ranges were
    /// junk.
    /// </summary>
    public double Tally(ReadOnlySpan<double> place, double share, double[] counts)
    {
        ReadOnlySpan<double> distances = ranges.Distances(place);
        double junk = 0;
        for (int k = 0; k < distances.Length; k++)
        {
            (double error, double scale) = ErrorAndScale(k, distances[k] + Bias(place));
            double good = _gains[k] / scale * table.Density(error / scale);
            double sound = good / (good + errors.JunkShare);
            double count = ranges[k].Side == 0 ? share * ranges[k].Worth : 0;
            counts[sound > 0 ? (int)(table.Place(error / scale) + 0.5) : 0] += count * sound;
            junk += count * (1 - sound);
        }

        return junk;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Bias(ReadOnlySpan<double> place) => Unknowns > ranges.Dimensions ? place[^1] : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double Error, double Scale) ErrorAndScale(int k, double length)
    {
        ref readonly Measurement reading = ref ranges[k];
        double error = ranges.Length(k) - length;
        error = error * reading.Side < 0 ? 0 : error;
        return (error, errors.Scale.OfLength(reading.Target - error) * _weightScales[k]);
    }

    /// <summary>Writes the factor and the Gauss-Newton step, and returns the gain that it promises.</summary>
    private double Linearize(ReadOnlySpan<double> place, Span<double> factor, Span<double> step, double widening = 1)
    {
        ReadOnlySpan<double> distances = ranges.Distances(place);
        Span<double> slopes = stackalloc double[Unknowns];
        factor.Clear();
        step.Clear();
        slopes[^1] = 1;
        for (int k = 0; k < distances.Length; k++)
        {
            (double error, double scale) = ErrorAndScale(k, distances[k] + Bias(place));
            Response response =
                ranges[k].Side != 0 && error == 0
                    ? default
                    : errors.At(ranges[k].Target, error, scale, widening, out _);
            for (int axis = 0; axis < ranges.Dimensions; axis++)
            {
                slopes[axis] = distances[k] > 0 ? (place[axis] - ranges.Partner(k, axis)) / distances[k] : 0;
            }

            Cholesky.AddOuter(factor, slopes, ranges[k].Worth * response.Stiffness);
            for (int a = 0; a < step.Length; a++)
            {
                step[a] += ranges[k].Worth * response.Pull * slopes[a];
            }
        }

        for (int a = 0; a < step.Length; a++)
        {
            factor[(a * step.Length) + a] += a < ranges.Dimensions ? errors.SidewaysPrecision : _biasPrecision;
        }

        step[^1] -= _biasPrecision * Bias(place);
        Cholesky.Factor(factor, step.Length);
        return Cholesky.Solve(factor, step) / 2;
    }
}
