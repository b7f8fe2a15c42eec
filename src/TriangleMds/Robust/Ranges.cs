using System.Numerics;
using System.Runtime.CompilerServices;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Solving;

namespace TriangleMds.Robust;

/// <summary>
/// One point's measured distances to partners of known position, and the local fit of its position to them.
/// </summary>
/// <remarks>
/// A range with residual r and tolerance t costs r² / (r² + t²), so the loss is about the number of ranges that
/// disagree.
/// </remarks>
internal sealed class Ranges(int dimensions, int capacity)
{
    private const int MostSteps = 12;

    // In disagreeing ranges: a step that gains less has put the point well within the noise.
    private const double LeastGain = 1e-3;

    // A Gauss-Newton step nearly reaches the minimum, so the slack may shrink quickly, once a step gains under 2% of
    // the ranges.
    private const double Cooling = 0.4;
    private const double LeastAnnealingGain = 0.02;

    // Marquardt's damping: next to none at first, and raised quickly where a step fails.
    private const double FirstDamping = 1e-9;
    private const double DampingGrowth = 1000;

    // Fills the last vector: a range with this tolerance has no loss and no weight.
    private const double Indifferent = 1e140;

    private readonly int _stride = capacity + Vector<double>.Count;
    private readonly Measurement[] _readings = new Measurement[capacity];
    private readonly double[] _partners = new double[dimensions * (capacity + Vector<double>.Count)];
    private readonly double[] _lengths = new double[capacity + Vector<double>.Count];
    private readonly double[] _squaredRises = new double[capacity + Vector<double>.Count];
    private readonly double[] _sides = new double[capacity + Vector<double>.Count];
    private readonly double[] _tolerances = new double[capacity + Vector<double>.Count];
    private readonly double[] _distances = new double[capacity + Vector<double>.Count];
    private readonly double[] _residuals = new double[capacity + Vector<double>.Count];
    private readonly double[] _jacobian = new double[(dimensions + 1) * (capacity + Vector<double>.Count)];
    private readonly double[] _normal = new double[dimensions * dimensions];
    private readonly double[] _trial = new double[dimensions];

    public int Count { get; private set; }

    public int Capacity => capacity;

    /// <summary>The axes along which the point can move.</summary>
    public int Dimensions => dimensions;

    public ref readonly Measurement this[int range] => ref _readings[range];

    public double Partner(int range, int axis) => _partners[(axis * _stride) + range];

    /// <summary>The value of a range with the biases taken off.</summary>
    public double Length(int range) => _lengths[range];

    /// <summary>The squared radius of a range's sphere within the free axes.</summary>
    public double SquaredRadius(int range) =>
        Math.Max(0, (_lengths[range] * Math.Abs(_lengths[range])) - _squaredRises[range]);

    /// <summary>The distance of each partner from a position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<double> Distances(ReadOnlySpan<double> position)
    {
        for (int k = 0; k < Count; k += Vector<double>.Count)
        {
            Distance(position, k).CopyTo(_distances, k);
        }

        return _distances.AsSpan(0, Count);
    }

    /// <summary>Whether a range was within its tolerance at the last loss.</summary>
    public bool Agrees(int range) => Math.Abs(_residuals[range]) <= _tolerances[range];

    public void Clear() => Count = 0;

    /// <summary>
    /// Takes a point's pairs with all of its neighbours, or with those that are placed. Of more than there is room for,
    /// it takes an even choice, which stands for all.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(FitProblem problem, Consensus map, int point, bool[]? placed, double[]? worth = null)
    {
        Clear();
        int degree = problem.Layout.Degree(point);
        int stride = 1 + ((degree - 1) / Math.Max(1, capacity));
        for (int offset = 0; offset < stride; offset++)
        {
            for (int k = offset; k < degree && Count < capacity; k += stride)
            {
                (int partner, int pair) = problem.Layout.Neighbour(point, k);
                if (placed is null || placed[partner])
                {
                    Add(
                        problem,
                        map,
                        point,
                        partner,
                        pair,
                        worth is null ? 1 : worth[pair] * Math.Max(1, (double)degree / capacity)
                    );
                }
            }
        }
    }

    /// <summary>Adds the range of one slot, unless it is missing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(FitProblem problem, Consensus map, int point, int partner, int pair, double worth = 1) =>
        Add(
            map,
            partner,
            new Measurement(problem.Targets[pair], problem.ReadingWeight(pair), problem.Sides?[pair] ?? 0, worth),
            map.Points.Bias(point),
            problem.Height
        );

    /// <summary>Adds a range, unless it is missing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Consensus map, int partner, Measurement reading, double ownBias, double? height)
    {
        if (double.IsNaN(reading.Target))
        {
            return;
        }

        for (int axis = 0; axis < dimensions; axis++)
        {
            _partners[(axis * _stride) + Count] = map.Points[partner, axis];
        }

        double rise = height is null ? 0 : height.Value - map.Points[partner, dimensions];
        _readings[Count] = reading;
        _lengths[Count] = reading.Target - ownBias - map.Points.Bias(partner);
        _squaredRises[Count] = rise * rise;
        _sides[Count] = reading.Side;
        _tolerances[Count] = map.Errors.Tolerance(reading.Target, reading.Weight);
        Count++;
        new Vector<double>(Indifferent).CopyTo(_tolerances, Count);
    }

    /// <summary>The loss of a position, with every tolerance raised by <paramref name="slack"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Loss(ReadOnlySpan<double> position, double slack = 0)
    {
        Vector<double> loss = default;
        for (int k = 0; k < Count; k += Vector<double>.Count)
        {
            Vector<double> distance = Distance(position, k);
            Vector<double> residual = At(_lengths, k) - distance;
            Vector<double> tolerance = At(_tolerances, k) + new Vector<double>(slack);
            residual = Vector.ConditionalSelect(Vector.LessThan(residual * At(_sides, k), default), default, residual);
            distance.CopyTo(_distances, k);
            residual.CopyTo(_residuals, k);
            loss += residual * residual / ((residual * residual) + (tolerance * tolerance));
        }

        return Vector.Sum(loss);
    }

    /// <summary>
    /// Moves the position to the nearest minimum of the loss by damped Gauss-Newton steps, and returns the loss there.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Polish(Span<double> position, double slack = 0, double leastGain = LeastGain)
    {
        double loss = Loss(position, slack);
        double damping = FirstDamping;
        Linearize(position, slack);
        for (int step = 0; step < MostSteps; step++)
        {
            Step(position, damping);
            double gain = loss - Loss(_trial, slack);
            if (gain > 0)
            {
                _trial.CopyTo(position);
                loss -= gain;
                if (gain > leastGain)
                {
                    Linearize(position, slack);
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

    /// <summary>
    /// Polishes under a slack that shrinks from <paramref name="first"/> to the tolerance, and then under none.
    /// </summary>
    public void Anneal(double[] position, double first, double tolerance)
    {
        Annealing.Run(first, tolerance / Cooling, Cooling, slack =>
        {
            Polish(position, slack, LeastAnnealingGain * Count);
            return true;
        });
        Polish(position);
    }

    /// <summary>
    /// Fills the weighted directions, one row for each axis, and a last row of weighted residuals. Needs the distances
    /// of <see cref="Loss"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Linearize(ReadOnlySpan<double> position, double slack)
    {
        for (int k = 0; k < Count; k += Vector<double>.Count)
        {
            Vector<double> distance = At(_distances, k);
            Vector<double> residual = At(_residuals, k);
            Vector<double> tolerance = At(_tolerances, k) + new Vector<double>(slack);

            // A limit that holds has no say.
            Vector<long> holds = Vector.Equals(residual, default) & ~Vector.Equals(At(_sides, k), default);
            Vector<double> rootWeight = Vector.ConditionalSelect(
                holds,
                default,
                tolerance / ((residual * residual) + (tolerance * tolerance))
            );
            Vector<double> perGap = (rootWeight / distance) & Vector.GreaterThan<double>(distance, default);
            for (int axis = 0; axis < dimensions; axis++)
            {
                (perGap * (new Vector<double>(position[axis]) - At(_partners, (axis * _stride) + k))).CopyTo(
                    _jacobian,
                    (axis * _stride) + k
                );
            }

            (rootWeight * residual).CopyTo(_jacobian, (dimensions * _stride) + k);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> At(double[] values, int index) => Vector.LoadUnsafe(ref values[index]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<double> Distance(ReadOnlySpan<double> position, int first)
    {
        Vector<double> squared = At(_squaredRises, first);
        for (int axis = 0; axis < dimensions; axis++)
        {
            Vector<double> gap = new Vector<double>(position[axis]) - At(_partners, (axis * _stride) + first);
            squared += gap * gap;
        }

        return Vector.SquareRoot(squared);
    }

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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Step(ReadOnlySpan<double> position, double damping)
    {
        double trace = 0;
        for (int a = 0; a < dimensions; a++)
        {
            for (int b = 0; b <= a; b++)
            {
                _normal[(a * dimensions) + b] = RowProduct(a, b);
            }

            trace += _normal[(a * dimensions) + a];
            _trial[a] = RowProduct(a, dimensions);
        }

        for (int a = 0; a < dimensions; a++)
        {
            _normal[(a * dimensions) + a] += damping * trace;
        }

        Cholesky.Factor(_normal, dimensions);
        Cholesky.Solve(_normal, _trial);
        for (int a = 0; a < dimensions; a++)
        {
            _trial[a] += position[a];
        }
    }
}
