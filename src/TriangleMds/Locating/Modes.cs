using System.Numerics.Tensors;
using TriangleMds.Numerics;

namespace TriangleMds.Locating;

/// <summary>The local minima of one point's loss, in the order in which they were found.</summary>
/// <remarks>Its solver fills it anew for each point.</remarks>
internal sealed class Modes(int unknowns)
{
    public const int Capacity = 8;

    private readonly double[] _places = new double[Capacity * unknowns];
    private readonly double[] _factors = new double[Capacity * unknowns * unknowns];
    private readonly double[] _costs = new double[Capacity];
    private readonly bool[] _converged = new bool[Capacity];

    public int Count { get; private set; }

    /// <summary>The mode of the lowest cost.</summary>
    public int Best { get; private set; }

    public Span<double> Place(int mode) => _places.AsSpan(mode * unknowns, unknowns);

    /// <summary>The Cholesky factor of the Hessian at a mode.</summary>
    public Span<double> Factor(int mode) => _factors.AsSpan(mode * unknowns * unknowns, unknowns * unknowns);

    public double Cost(int mode) => _costs[mode];

    public bool HasConverged(int mode) => _converged[mode];

    public void Clear()
    {
        Count = 0;
        Best = 0;
    }

    /// <summary>The first mode from which a place is within a Mahalanobis distance, or -1.</summary>
    public int Near(ReadOnlySpan<double> place, double sigmas)
    {
        for (int mode = 0; mode < Count; mode++)
        {
            if (Cholesky.SquaredDistance(Factor(mode), place, Place(mode)) < sigmas * sigmas)
            {
                return mode;
            }
        }

        return -1;
    }

    /// <summary>
    /// A minimum within one sigma of a known one is that one. It replaces it, or the worst, if it is lower.
    /// </summary>
    public void Add(ReadOnlySpan<double> place, ReadOnlySpan<double> factor, double cost, bool converged)
    {
        int mode = Near(place, 1);
        if (mode < 0 && Count < Capacity)
        {
            mode = Count++;
        }
        else
        {
            // The first mode is never the one to go: it may be the place that the others are compared with.
            mode = mode < 0 ? 1 + TensorPrimitives.IndexOfMax<double>(_costs.AsSpan(1)) : mode;
            if (!(cost < _costs[mode]))
            {
                return;
            }
        }

        place.CopyTo(Place(mode));
        factor.CopyTo(Factor(mode));
        _costs[mode] = cost;
        _converged[mode] = converged;
        Best = cost < _costs[Best] ? mode : Best;
    }
}
