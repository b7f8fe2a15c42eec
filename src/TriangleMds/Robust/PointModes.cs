using System.Numerics.Tensors;
using TriangleMds.Numerics;

namespace TriangleMds.Robust;

/// <summary>
/// The places where a point's likelihood peaks, each with its curvature and its share of the posterior.
/// </summary>
internal sealed class PointModes
{
    // Sets of ranges to try: with eight ranges in the plane, of which half are good, all miss once in two thousand
    // times.
    private const int Draws = 32;
    private const int MostModes = 8;
    private const int MostClimbs = 12;

    // In nats below the best mode. Spheres meet a little off their peak, so a candidate may gain several on the way up.
    private const double MostDeficit = 12;

    // In squared deviations: a candidate this near to a mode leads to it, and two peaks this near are one.
    private const double SameSlope = 9;
    private const double SamePeak = 1;

    private readonly PointLikelihood _likelihood;
    private readonly SphereIntersection _spheres;
    private readonly int _unknowns;
    private readonly double[] _mirrorPoints;
    private readonly double[] _candidates;
    private readonly double[] _deficits = new double[(2 * Draws) + 1];
    private readonly int[] _order = new int[(2 * Draws) + 1];
    private readonly double[] _places;
    private readonly double[] _factors;
    private readonly double[] _shares = new double[MostModes];

    public PointModes(PointLikelihood likelihood)
    {
        _likelihood = likelihood;
        _spheres = new SphereIntersection(likelihood.Ranges);
        _unknowns = likelihood.Unknowns;
        _mirrorPoints = new double[2 * likelihood.Ranges.Dimensions];
        _candidates = new double[_order.Length * _unknowns];
        _places = new double[MostModes * _unknowns];
        _factors = new double[MostModes * _unknowns * _unknowns];
    }

    public int Count { get; private set; }

    /// <summary>The highest log likelihood.</summary>
    public double Peak { get; private set; }

    /// <summary>The mode with the largest share.</summary>
    public int Heaviest { get; private set; }

    public Span<double> Place(int mode) => _places.AsSpan(mode * _unknowns, _unknowns);

    /// <summary>The Cholesky factor of the curvature at a mode.</summary>
    public Span<double> Factor(int mode) => _factors.AsSpan(mode * _unknowns * _unknowns, _unknowns * _unknowns);

    public double Share(int mode) => _shares[mode];

    /// <summary>Works on the ranges that are loaded now, and finds at least one mode.</summary>
    public void Find(ReadOnlySpan<double> guess, ref SeededRandom random)
    {
        _likelihood.Prepare();
        int candidates = Propose(guess, ref random);
        int climbs = 0;
        Count = 0;
        Peak = double.NegativeInfinity;
        for (
            int k = 0;
            k < candidates && Count < MostModes && climbs < MostClimbs && !(-_deficits[k] < Peak - MostDeficit);
            k++
        )
        {
            Span<double> place = Place(Count);
            _candidates.AsSpan(_order[k] * _unknowns, _unknowns).CopyTo(place);
            if (!IsNearMode(place, SameSlope))
            {
                double height = _likelihood.Climb(place, Factor(Count));
                climbs++;
                if (!IsNearMode(place, SamePeak))
                {
                    _shares[Count] = height - Math.Log(Cholesky.RootDeterminant(Factor(Count), _unknowns));
                    Peak = Math.Max(Peak, height);
                    Count++;
                }
            }
        }

        Span<double> shares = _shares.AsSpan(0, Count);
        Heaviest = TensorPrimitives.IndexOfMax<double>(shares);
        double most = shares[Heaviest];
        foreach (ref double share in shares)
        {
            share = share < most ? Math.Exp(share - most) : 1;
        }

        TensorPrimitives.Divide(shares, TensorPrimitives.Sum<double>(shares), shares);
    }

    /// <summary>The guess and the points where the spheres meet, likeliest first. Returns their number.</summary>
    private int Propose(ReadOnlySpan<double> guess, ref SeededRandom random)
    {
        int axes = guess.Length;
        int count = 0;
        _spheres.Reset();
        for (; count < (_spheres.Spheres == 0 ? 1 : _order.Length); count++)
        {
            if (count % 2 == 1)
            {
                _spheres.Draw(ref random, _mirrorPoints);
            }

            Span<double> candidate = _candidates.AsSpan(count * _unknowns, _unknowns);
            (count == 0 ? guess : _mirrorPoints.AsSpan(count % 2 * axes, axes)).CopyTo(candidate);
            candidate[axes..].Clear();
            _order[count] = count;
            _deficits[count] =
                _likelihood.BiasSpread > 0
                    ? _likelihood.Ranges.Loss(candidate, 2 * _likelihood.BiasSpread)
                    : -_likelihood.At(candidate);
        }

        _deficits.AsSpan(0, count).Sort(_order.AsSpan(0, count));
        if (_likelihood.BiasSpread > 0)
        {
            count = Math.Min(count, MostClimbs);
            for (int k = 0; k < count; k++)
            {
                Span<double> candidate = _candidates.AsSpan(_order[k] * _unknowns, _unknowns);
                _likelihood.Approach(candidate, Factor(0));
                _deficits[k] = -_likelihood.At(candidate);
            }

            _deficits.AsSpan(0, count).Sort(_order.AsSpan(0, count));
        }

        return count;
    }

    private bool IsNearMode(ReadOnlySpan<double> place, double squaredDeviations)
    {
        for (int mode = 0; mode < Count; mode++)
        {
            if (Cholesky.SquaredDistance(Factor(mode), place, Place(mode)) < squaredDeviations)
            {
                return true;
            }
        }

        return false;
    }
}
