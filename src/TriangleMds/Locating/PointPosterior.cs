using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Locating;

/// <summary>
/// Where one point may be, given its ranges and their noise model, and that it is probably among its partners.
/// </summary>
/// <remarks>
/// With a handful of ranges, of which any may be blocked, several places fit and the likeliest is not the best guess.
/// So each mode is taken as a Gaussian (Laplace's approximation) or, better, is sampled round (importance sampling).
/// One thread uses it for point after point.
/// </remarks>
internal sealed class PointPosterior
{
    // With more ranges than this to an unknown, the posterior is Gaussian whatever the noise.
    private const int MaxRangesPerUnknownToSample = 16;

    // A third of the samples have less weight than this, and together next to none.
    private const double NegligibleShare = 1e-4;

    // A far mode with less of the mass has no bearing on a 95% radius, yet it would swamp the second moments.
    private const double MinModeShare = 0.005;

    // Wrong ranges mostly meet outside the site. These tails still let one good range pay for a place far outside.
    private const double DegreesOfPrior = 4;

    private readonly PointModel _model;
    private readonly PointSolver<LikelihoodLoss> _solver;
    private readonly int _unknowns;
    private readonly double[] _modeShares = new double[Modes.Capacity];

    // The weighted places that stand for the posterior: the samples, or else the modes.
    private readonly double[] _places;
    private readonly double[] _shares = new double[ProposalPoints.Count];
    private readonly double[] _centre;
    private int _count;
    private bool _isSampled;
    private Modes _modes;

    /// <param name="model">The map and the noise.</param>
    /// <param name="capacity">The most ranges that a point has.</param>
    /// <param name="power">As in <see cref="LikelihoodLoss"/>.</param>
    public PointPosterior(PointModel model, int capacity, double power = 1)
    {
        _model = model;
        Ranges = new RangeSet(model.Map, model.Frame, model.Noise, capacity);
        _solver = new PointSolver<LikelihoodLoss>(
            Ranges,
            new LikelihoodLoss(Ranges, model.Table, model.Bias.FreeVariance, power),
            model.Limits
        );
        _unknowns = _solver.Loss.Unknowns;
        _places = new double[ProposalPoints.Count * _unknowns];
        _modes = new Modes(0);
        _centre = new double[Ranges.Axes];
        Estimate = new double[_unknowns];
    }

    public RangeSet Ranges { get; }

    /// <summary>
    /// The posterior mean if it was sampled and fits the ranges, or else the heaviest mode. A mean between two modes
    /// fits badly.
    /// </summary>
    public double[] Estimate { get; }

    /// <summary>The bias of the <see cref="Estimate"/>.</summary>
    public double Bias => _model.Bias.Mean + Ranges.ExtraBias(Estimate);

    /// <summary>The log of the likelihood ratio with the place integrated out.</summary>
    public double LogMarginal { get; private set; }

    /// <summary>Whether places that lie apart fit about equally well.</summary>
    public bool IsAmbiguous { get; private set; }

    /// <summary>How many times <see cref="QuadraturePoint"/> is to be asked.</summary>
    public int QuadratureCount => _isSampled ? _count : 2 * _unknowns * _count;

    public Modes Modes => _modes;

    /// <summary>The share of the mass at each of the <see cref="Modes"/>, or 0 where it is negligible.</summary>
    public ReadOnlySpan<double> ModeShares => _modeShares.AsSpan(0, _modes.Count);

    public bool HasConverged => _modes.HasConverged(_modes.Best);

    /// <param name="measurements">The point's ranges.</param>
    /// <param name="samples">Whether to sample where that can matter.</param>
    /// <param name="outlierShare">The point's <see cref="OwnShare"/>, if that is known.</param>
    /// <param name="guess">A place whose mode comes first, or nothing.</param>
    public void Infer(
        ReadOnlySpan<Measurement> measurements,
        bool samples,
        double outlierShare = 0,
        ReadOnlySpan<double> guess = default
    )
    {
        Ranges.Clear();
        Ranges.OutlierShare = outlierShare;
        foreach (Measurement measurement in measurements)
        {
            Ranges.Add(measurement, _model.Bias.Mean);
        }

        var plan = RansacPlan.AllModes(Ranges.Axes, _solver.Loss.ProposalSlack);
        _modes = _solver.FindModes(guess, plan, new SeededRandom(_model.Seed));
        Ranges.Centroid(_centre);
        WeighModes();
        bool canSample =
            _unknowns <= ProposalPoints.MaxUnknowns && Ranges.Count <= MaxRangesPerUnknownToSample * _unknowns;
        _isSampled = samples && canSample && TrySample();
        if (!_isSampled)
        {
            TakeModes();
        }

        ChooseEstimate();
    }

    /// <summary>The second moments of the free coordinates about a position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] SecondMoments(ReadOnlySpan<double> position, bool betweenModesOnly = false)
    {
        int axes = Ranges.Axes;
        double[] moments = new double[axes * axes];
        Span<double> within = new double[_unknowns * _unknowns];
        for (int k = 0; k < _count; k++)
        {
            if (!_isSampled && !betweenModesOnly)
            {
                Cholesky.Invert(_modes.Factor(k), _unknowns, within);
            }

            Span<double> place = Place(k);
            for (int a = 0; a < axes; a++)
            {
                for (int b = 0; b < axes; b++)
                {
                    double between = (place[a] - position[a]) * (place[b] - position[b]);
                    moments[(a * axes) + b] += _shares[k] * (between + within[(a * _unknowns) + b]);
                }
            }
        }

        return moments;
    }

    /// <summary>Writes one of the places over which a posterior mean is taken, and returns its weight.</summary>
    /// <remarks>
    /// They are the samples, or else two on each axis of each mode, which have that Gaussian's covariance.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double QuadraturePoint(int index, Span<double> place)
    {
        if (_isSampled)
        {
            Place(index).CopyTo(place);
            return _shares[index];
        }

        (int mode, int direction) = Math.DivRem(index, 2 * _unknowns);
        place.Clear();
        place[direction / 2] = (direction % 2 == 0 ? 1 : -1) * Math.Sqrt(_unknowns);
        Cholesky.SolveUpper(_modes.Factor(mode), place);
        TensorPrimitives.Add(place, Place(mode), place);
        return _shares[mode] / (2 * _unknowns);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> Place(int k) => _places.AsSpan(k * _unknowns, _unknowns);

    /// <summary>Student's t about the partners' centre: -(ν + d) / 2 log(1 + r²), with r in median distances.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double LogPrior(ReadOnlySpan<double> place)
    {
        double squaredDistance = 0;
        for (int axis = 0; axis < _centre.Length; axis++)
        {
            squaredDistance += (place[axis] - _centre[axis]) * (place[axis] - _centre[axis]);
        }

        return -(DegreesOfPrior + _centre.Length) / 2 * Math.Log(1 + squaredDistance);
    }

    /// <summary>The mass of a mode is prior × exp(-cost) (2π)^(n/2) / det L.</summary>
    private void WeighModes()
    {
        Span<double> shares = _modeShares.AsSpan(0, _modes.Count);
        double largest = double.NegativeInfinity;
        for (int mode = 0; mode < shares.Length; mode++)
        {
            shares[mode] = -_modes.Cost(mode) - Cholesky.LogRootDeterminant(_modes.Factor(mode), _unknowns);
            shares[mode] += LogPrior(_modes.Place(mode));
            largest = Math.Max(largest, shares[mode]);
        }

        double total = 0;
        foreach (ref double share in shares)
        {
            share = share < largest ? Math.Exp(share - largest) : 1;
            total += share;
        }

        LogMarginal = largest + Math.Log(total) + (_unknowns * Math.Log(Math.Tau) / 2);
        foreach (ref double share in shares)
        {
            share = share < MinModeShare * total ? 0 : share;
        }

        TensorPrimitives.Divide(shares, TensorPrimitives.Sum<double>(shares), shares);
    }

    private void TakeModes()
    {
        _count = _modes.Count;
        for (int mode = 0; mode < _count; mode++)
        {
            _modes.Place(mode).CopyTo(Place(mode));
            _shares[mode] = _modeShares[mode];
        }
    }

    /// <summary>
    /// Multiple importance sampling (Veach and Guibas, 1995). False if wild values leave no finite weight.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TrySample()
    {
        Span<int> counts = stackalloc int[_modes.Count];
        SpreadSamples(counts);

        double lowestCost = _modes.Cost(_modes.Best);
        double total = 0;
        for (int k = 0; k < _count; k++)
        {
            double proposal = 0;
            for (int mode = 0; mode < counts.Length; mode++)
            {
                if (counts[mode] != 0)
                {
                    proposal +=
                        counts[mode] * ProposalPoints.Density(Place(k), _modes.Place(mode), _modes.Factor(mode));
                }
            }

            _shares[k] = Math.Exp(lowestCost - _solver.Loss.Cost(Place(k)) + LogPrior(Place(k))) / proposal;
            total += _shares[k];
        }

        if (!double.IsNormal(total))
        {
            return false;
        }

        LogMarginal = Math.Log(total) - lowestCost;
        KeepSamplesAbove(NegligibleShare * total);
        return true;
    }

    /// <summary>Drops the others, and scales the weights to a sum of 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void KeepSamplesAbove(double minWeight)
    {
        int kept = 0;
        double total = 0;
        for (int k = 0; k < _count; k++)
        {
            if (_shares[k] > minWeight)
            {
                Place(k).CopyTo(Place(kept));
                total += _shares[k];
                _shares[kept] = _shares[k];
                kept++;
            }
        }

        _count = kept;
        TensorPrimitives.Divide(_shares, total, _shares);
    }

    /// <summary>A light mode may have a heavy tail, so each gets samples by the root of its mass.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SpreadSamples(Span<int> counts)
    {
        double roots = 0;
        for (int mode = 0; mode < counts.Length; mode++)
        {
            roots += Math.Sqrt(_modeShares[mode]);
        }

        _count = 0;
        for (int mode = 0; mode < counts.Length; mode++)
        {
            counts[mode] = 2 * (int)(ProposalPoints.Count / 2 * Math.Sqrt(_modeShares[mode]) / roots);
            ReadOnlySpan<double> centre = _modes.Place(mode);
            for (int index = 0; index < counts[mode]; index++)
            {
                Span<double> place = Place(_count++);
                ProposalPoints.Point(index, _unknowns).CopyTo(place);
                Cholesky.SolveUpper(_modes.Factor(mode), place);
                for (int a = 0; a < place.Length; a++)
                {
                    place[a] += centre[a];
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ChooseEstimate()
    {
        Array.Clear(Estimate);
        for (int k = 0; k < _count; k++)
        {
            for (int a = 0; a < _unknowns; a++)
            {
                Estimate[a] += _shares[k] * _places[(k * _unknowns) + a];
            }
        }

        int heaviest = TensorPrimitives.IndexOfMax<double>(_modeShares.AsSpan(0, _modes.Count));
        bool meanFits = _solver.Loss.Cost(Estimate) < _modes.Cost(_modes.Best) + Score.DecisiveLead;
        IsAmbiguous = !meanFits && 1 - _modeShares[heaviest] > Math.Exp(-Score.StrongLead);
        if (!(meanFits && _isSampled))
        {
            _modes.Place(heaviest).CopyTo(Estimate);
        }
    }
}
