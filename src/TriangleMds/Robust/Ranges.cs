using System.Numerics;
using System.Runtime.CompilerServices;

namespace TriangleMds;

/// <summary>One point's measured distances to partners of known position, and the local fit of its position to them.</summary>
/// <remarks>A range with residual r and tolerance t costs r² / (r² + t²), so the loss is about the number of ranges that disagree.</remarks>
internal sealed class Ranges(int dimensions, int capacity)
{
    private const int MostSteps = 12;

    // In disagreeing ranges: a step that gains less has put the point well within the noise.
    private const double LeastGain = 1e-3;

    // Marquardt's damping: next to none at first, and raised quickly where a step fails.
    private const double FirstDamping = 1e-9;
    private const double DampingGrowth = 1000;

    // Fills the last vector: a range with this tolerance has no loss and no weight.
    private const double Indifferent = 1e140;

    private readonly int _stride = capacity + Vector<double>.Count;
    private readonly double[] _partners = new double[dimensions * (capacity + Vector<double>.Count)];
    private readonly double[] _targets = new double[capacity + Vector<double>.Count];
    private readonly double[] _tolerances = new double[capacity + Vector<double>.Count];
    private readonly double[] _distances = new double[capacity + Vector<double>.Count];
    private readonly double[] _jacobian = new double[(dimensions + 1) * (capacity + Vector<double>.Count)];
    private readonly double[] _normal = new double[dimensions * (dimensions + 1)];
    private readonly double[] _trial = new double[dimensions];

    public int Count { get; private set; }

    public int Dimensions => dimensions;

    public ReadOnlySpan<double> Targets => _targets.AsSpan(0, Count);

    public double Partner(int range, int axis) => _partners[(axis * _stride) + range];

    public void Clear() => Count = 0;

    /// <summary>Takes a point's pairs with all of its neighbours, or with those that are placed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(FitProblem problem, Consensus consensus, int point, bool[]? placed)
    {
        Clear();
        for (int k = 0, degree = problem.Layout.Degree(point); k < degree; k++)
        {
            (int partner, int pair) = problem.Layout.Neighbour(point, k);
            Add(consensus, partner, placed?[partner] == false ? double.NaN : problem.Targets[pair]);
        }
    }

    /// <summary>Adds a range, unless its target is missing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Consensus consensus, int partner, double target)
    {
        if (double.IsNaN(target))
        {
            return;
        }

        for (int axis = 0; axis < dimensions; axis++)
        {
            _partners[(axis * _stride) + Count] = consensus.Points[partner, axis];
        }

        (_targets[Count], _tolerances[Count]) = (target, consensus.Noise.Tolerance(target));
        Count++;
        new Vector<double>(Indifferent).CopyTo(_tolerances, Count);
    }

    /// <summary>The loss of a position, with every tolerance raised by <paramref name="widening"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Loss(ReadOnlySpan<double> position, double widening = 0)
    {
        Vector<double> loss = default;
        for (int k = 0; k < Count; k += Vector<double>.Count)
        {
            Vector<double> squared = default;
            for (int axis = 0; axis < dimensions; axis++)
            {
                Vector<double> gap = new Vector<double>(position[axis]) - At(_partners, (axis * _stride) + k);
                squared += gap * gap;
            }

            Vector<double> distance = Vector.SquareRoot(squared), residual = At(_targets, k) - distance, tolerance = At(_tolerances, k) + new Vector<double>(widening);
            distance.CopyTo(_distances, k);
            loss += residual * residual / ((residual * residual) + (tolerance * tolerance));
        }

        return Vector.Sum(loss);
    }

    /// <summary>Moves the position to the nearest minimum of the loss by damped Gauss-Newton steps, and returns the loss there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Polish(Span<double> position, double widening = 0, double leastGain = LeastGain)
    {
        (double loss, double damping) = (Loss(position, widening), FirstDamping);
        Linearize(position, widening);
        for (int step = 0; step < MostSteps; step++)
        {
            Step(position, damping);
            double gain = loss - Loss(_trial, widening);
            if (gain > 0)
            {
                _trial.CopyTo(position);
                loss -= gain;
                if (gain > leastGain)
                {
                    Linearize(position, widening);
                }
            }
            else
            {
                damping = Math.Min(damping * DampingGrowth, Math.Sqrt(damping) * 4);
            }

            if (Math.Abs(gain) <= leastGain)
            {
                break;
            }
        }

        return loss;
    }

    /// <summary>Fills the weighted directions, one row for each axis, and a last row of weighted residuals. Needs the distances of <see cref="Loss"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Linearize(ReadOnlySpan<double> position, double widening)
    {
        for (int k = 0; k < Count; k += Vector<double>.Count)
        {
            Vector<double> distance = At(_distances, k), residual = At(_targets, k) - distance, tolerance = At(_tolerances, k) + new Vector<double>(widening);
            Vector<double> rootWeight = tolerance / ((residual * residual) + (tolerance * tolerance));
            Vector<double> perGap = (rootWeight / distance) & Vector.GreaterThan<double>(distance, default);
            for (int axis = 0; axis < dimensions; axis++)
            {
                (perGap * (new Vector<double>(position[axis]) - At(_partners, (axis * _stride) + k))).CopyTo(_jacobian, (axis * _stride) + k);
            }

            (rootWeight * residual).CopyTo(_jacobian, (dimensions * _stride) + k);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> At(double[] values, int index) => Vector.LoadUnsafe(ref values[index]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double RowProduct(int a, int b)
    {
        Vector<double> sum = default;
        for (int k = 0; k < Count; k += Vector<double>.Count)
        {
            sum += At(_jacobian, (a * _stride) + k) * At(_jacobian, (b * _stride) + k);
        }

        return Vector.Sum(sum);
    }

    /// <summary>Solves the normal equations by elimination, which needs no pivoting since they are positive definite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Step(ReadOnlySpan<double> position, double damping)
    {
        int width = dimensions + 1;
        double trace = 0;
        for (int a = 0; a < dimensions; a++)
        {
            for (int b = a; b < width; b++)
            {
                _normal[(a * width) + b] = RowProduct(a, b);
            }

            trace += _normal[(a * width) + a];
        }

        for (int a = 0; a < dimensions; a++)
        {
            _normal[(a * width) + a] += (damping * trace) + double.Epsilon;
            for (int row = a + 1; row < dimensions; row++)
            {
                double factor = _normal[(a * width) + row] / _normal[(a * width) + a];
                for (int b = row; b < width; b++)
                {
                    _normal[(row * width) + b] -= factor * _normal[(a * width) + b];
                }
            }
        }

        for (int a = dimensions - 1; a >= 0; a--)
        {
            double rest = _normal[(a * width) + dimensions];
            for (int b = a + 1; b < dimensions; b++)
            {
                rest -= _normal[(a * width) + b] * (_trial[b] - position[b]);
            }

            _trial[a] = position[a] + (rest / _normal[(a * width) + a]);
        }
    }
}
