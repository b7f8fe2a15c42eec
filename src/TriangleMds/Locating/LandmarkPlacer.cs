using System.Numerics.Tensors;
using TriangleMds.Numerics;

namespace TriangleMds.Locating;

/// <summary>Places one point after another where its stress against the landmarks is least.</summary>
/// <remarks>
/// A position follows from the point's own values alone, so duplicates coincide and a new point lands where it would
/// have been. It holds working memory, so each thread needs its own.
/// </remarks>
internal sealed class LandmarkPlacer(LandmarkMap map)
{
    // A step that still loses at a millionth of its length starts from a minimum.
    private const int MaxHalvings = 20;

    private readonly LandmarkStress _stress = new(map);
    private readonly double[] _squares = new double[map.Points.Count];
    private readonly double[] _position = new double[map.Points.Dimensions];
    private readonly double[] _gradient = new double[map.Points.Dimensions];
    private readonly double[] _trial = new double[map.Points.Dimensions];
    private readonly double[] _trialGradient = new double[map.Points.Dimensions];
    private readonly double[] _step = new double[map.Points.Dimensions];
    private readonly InverseHessian _inverse = new(map.Points.Dimensions);

    /// <summary>Of the point that was placed last.</summary>
    public double Stress => _stress.Stress(_position);

    /// <summary>The position, which is valid until the next call.</summary>
    /// <param name="values">The point's value to each landmark in the model's unit, or NaN.</param>
    public ReadOnlySpan<double> Place(ReadOnlySpan<double> values)
    {
        _stress.Load(values);
        Triangulate(_position);
        double loss = _stress.Evaluate(_position, _gradient);
        loss = MoveIfLower(BestSite(), loss);
        Descend(loss);

        // Under relative weights each landmark is a barrier, which would lock a rough start in place.
        if (map.Weighting == Weighting.Relative)
        {
            _stress.IsRelative = true;
            Descend(_stress.Evaluate(_position, _gradient));
        }

        return _position;
    }

    /// <summary>x = Y⁺ (|y|² - D²) / 2 (de Silva and Tenenbaum 2004): exact if the values fit the map.</summary>
    private void Triangulate(Span<double> position)
    {
        TensorPrimitives.Multiply(_stress.Targets, _stress.Targets, _squares);
        TensorPrimitives.Subtract<double>(map.SquaredRadii, _squares, _squares);
        for (int axis = 0; axis < position.Length; axis++)
        {
            position[axis] = map.Centre[axis] + (TensorPrimitives.Dot<double>(map.PseudoInverse[axis], _squares) / 2);
        }
    }

    private double[] BestSite()
    {
        double[] best = map.Sites[0].Position;
        double least = double.PositiveInfinity;
        foreach ((double[] position, double[] lengths) in map.Sites)
        {
            double errors = _stress.SquaredErrors(lengths);
            (best, least) = errors < least ? (position, errors) : (best, least);
        }

        return best;
    }

    /// <summary>The lower of the two losses. A position that has overflowed has none.</summary>
    private double MoveIfLower(ReadOnlySpan<double> position, double loss)
    {
        double other = _stress.Evaluate(position, _trialGradient);
        if (loss <= other)
        {
            return loss;
        }

        position.CopyTo(_position);
        _trialGradient.CopyTo(_gradient, 0);
        return other;
    }

    /// <summary>BFGS, whose first step is SMACOF's.</summary>
    private void Descend(double loss)
    {
        _inverse.Reset(1 / _stress.TotalWeight);
        for (int steps = 0; steps < map.Limits.MaxSteps; steps++)
        {
            _inverse.Step(_gradient, _step);
            double reached = Backtrack(loss);
            if (!(reached < loss))
            {
                return;
            }

            _inverse.Update(_step, _gradient, _trialGradient);
            _trial.CopyTo(_position, 0);
            _trialGradient.CopyTo(_gradient, 0);

            // The gain is counted in the mean loss of one value.
            if ((loss - reached) * map.Points.Count < map.Limits.MinGain * loss)
            {
                return;
            }

            loss = reached;
        }
    }

    /// <summary>Halves the step until it gains, and returns the loss at its end.</summary>
    private double Backtrack(double loss)
    {
        for (int halvings = 0; halvings < MaxHalvings; halvings++)
        {
            TensorPrimitives.Add<double>(_position, _step, _trial);
            double reached = _stress.Evaluate(_trial, _trialGradient);
            if (reached <= loss)
            {
                return reached;
            }

            TensorPrimitives.Divide(_step, 2, _step);
        }

        return loss;
    }
}
