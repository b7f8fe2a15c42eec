using System.Numerics.Tensors;
using TriangleMds.Solving;

namespace TriangleMds.Locating;

/// <summary>One point's terms of the stress, Σ w (D - |x - y|)² over the landmarks y, as a function of x.</summary>
/// <remarks>It holds working memory, so each thread needs its own.</remarks>
internal sealed class LandmarkStress(LandmarkMap map)
{
    // A point on top of a landmark has no direction to it. Any short length then gives a pull of zero.
    private const double MinSquaredLength = 1e-200;

    private readonly double[] _targets = new double[map.Points.Count];
    private readonly double[] _weights = new double[map.Points.Count];
    private readonly double[] _lengths = new double[map.Points.Count];
    private readonly double[] _errors = new double[map.Points.Count];
    private readonly double[] _pulls = new double[map.Points.Count];
    private readonly double[][] _gaps =
    [
        .. Enumerable.Range(0, map.Points.Dimensions).Select(_ => new double[map.Points.Count]),
    ];

    /// <summary>The D. One that is unknown has the weight 0.</summary>
    public ReadOnlySpan<double> Targets => _targets;

    public double TotalWeight { get; private set; }

    /// <summary>Whether each weight is divided by the squared length. Loading a point turns that off.</summary>
    public bool IsRelative { get; set; }

    /// <param name="values">The point's value to each landmark in the model's unit, or NaN.</param>
    public void Load(ReadOnlySpan<double> values)
    {
        if (map.Curve is null)
        {
            values.CopyTo(_targets);
        }
        else
        {
            map.Curve.ToDistances(values, _targets);
        }

        IsRelative = false;
        _weights.AsSpan().Fill(1);
        if (map.Weighting == Weighting.Sammon)
        {
            TensorPrimitives.Max(values, Solver.MinSammonLength, _weights);
            TensorPrimitives.Reciprocal<double>(_weights, _weights);
        }

        if (TensorPrimitives.IsNaNAny(values))
        {
            FillGaps();
        }

        TotalWeight = TensorPrimitives.Sum<double>(_weights);
    }

    /// <summary>Σ w (D - d)² for the given lengths d.</summary>
    public double SquaredErrors(ReadOnlySpan<double> lengths)
    {
        TensorPrimitives.Subtract(lengths, _targets, _errors);
        TensorPrimitives.Multiply<double>(_errors, _weights, _pulls);
        return TensorPrimitives.Dot<double>(_errors, _pulls);
    }

    /// <summary>The loss, and its gradient. Relative weights follow the map, so their loss is the deviance.</summary>
    public double Evaluate(ReadOnlySpan<double> position, Span<double> gradient)
    {
        MeasureLengths(position);
        double halfSquares = SquaredErrors(_lengths) / 2;
        double loss = IsRelative ? WeighByLength() : halfSquares;

        // The gradient is Σ w (d - D) (x - y) / d.
        TensorPrimitives.Divide<double>(_pulls, _lengths, _pulls);
        for (int axis = 0; axis < gradient.Length; axis++)
        {
            gradient[axis] = TensorPrimitives.Dot<double>(_pulls, _gaps[axis]);
        }

        return loss;
    }

    /// <summary>sqrt(Σ w (D - d)² / Σ w D²) at a position.</summary>
    public double Stress(ReadOnlySpan<double> position)
    {
        MeasureLengths(position);
        double errors = 0;
        double squares = 0;
        for (int k = 0; k < _lengths.Length; k++)
        {
            double weight = IsRelative ? _weights[k] * RelativeWeights.Of(_lengths[k]) : _weights[k];
            errors += weight * (_lengths[k] - _targets[k]) * (_lengths[k] - _targets[k]);
            squares += weight * _targets[k] * _targets[k];
        }

        return StressReport.Ratio(errors, squares);
    }

    /// <summary>A start needs every target, so an unknown one takes the mean of the others.</summary>
    private void FillGaps()
    {
        double mean = _targets.Where(double.IsFinite).DefaultIfEmpty().Average();
        for (int k = 0; k < _targets.Length; k++)
        {
            (_targets[k], _weights[k]) = double.IsNaN(_targets[k]) ? (mean, 0) : (_targets[k], _weights[k]);
        }
    }

    private void MeasureLengths(ReadOnlySpan<double> position)
    {
        _lengths.AsSpan().Fill(MinSquaredLength);
        for (int axis = 0; axis < position.Length; axis++)
        {
            TensorPrimitives.Subtract(position[axis], map.Points.Axis(axis), _gaps[axis]);
            TensorPrimitives.MultiplyAdd<double>(_gaps[axis], _gaps[axis], _lengths, _lengths);
        }

        TensorPrimitives.Sqrt<double>(_lengths, _lengths);
    }

    /// <summary>Puts the relative weights on the pulls, and returns the deviance.</summary>
    private double WeighByLength()
    {
        double deviance = 0;
        for (int k = 0; k < _lengths.Length; k++)
        {
            _pulls[k] *= RelativeWeights.Of(_lengths[k]);
            deviance += _weights[k] * RelativeWeights.Deviance(_targets[k], _lengths[k]);
        }

        return deviance;
    }
}
