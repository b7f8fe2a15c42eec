using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using TriangleMds.Distances;
using TriangleMds.Model;
using TriangleMds.Numerics;
using static System.FormattableString;

namespace TriangleMds.Scaling;

/// <summary>
/// The data side of an interval or ordinal fit. It replaces the problem's targets by the linear or rising function
/// of the measured values that lies nearest to the map's distances, scaled to a mean square of 1 so that the map cannot
/// shrink away.
/// </summary>
internal sealed class Transformation
{
    // A pair whose weight has underflowed would have no mean, and no bound on its target.
    private const double LeastWeight = 1e-100;

    // The value, its entry, its target, its pool, and the two lists that the curve is made from.
    private const int BytesPerPair = 8 + 12 + 8 + 24 + 32;

    private readonly FitProblem _problem;
    private readonly RunContext _run;
    private readonly Action<int> _measureShare;
    private readonly Action<int> _storeShare;

    // The known pairs in rising order of their measured values.
    private readonly double[] _values;
    private readonly Entry[] _entries;
    private readonly double[] _fitted;
    private readonly double[] _weights;
    private readonly List<Range> _ties = [];
    private readonly MonotoneRegression? _monotone;
    private double[] _positions = [];
    private double _scale;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Transformation(FitProblem problem, FitKind kind, RunContext run)
    {
        _problem = problem;
        _run = run;
        _measureShare = MeasureShare;
        _storeShare = StoreShare;
        int known = problem.KnownPairs();
        SizeLimits.Require(
            (double)known * BytesPerPair,
            Invariant($"An interval or ordinal fit of {known:N0} pairs"),
            "Pass a list of fewer pairs, or a count and a distance function.",
            "distances"
        );
        _values = new double[known];
        _entries = new Entry[known];
        _fitted = new double[known];
        for (int i = 0, k = 0; i < problem.PointCount; i++)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            for (int pair = problem.Layout.RowStart(i); pair < problem.Layout.RowEnd(i); pair++)
            {
                if (!double.IsNaN(problem.Targets[pair]))
                {
                    (_values[k], _entries[k++]) = (
                        problem.Targets[pair],
                        new Entry(i, problem.Layout.Partner(i, pair), pair)
                    );
                }
            }
        }

        CancellableSort.Sort(_values, _entries, run);
        _monotone = kind == FitKind.Ordinal ? new MonotoneRegression(known) : null;
        _weights = problem.Weights is null || _monotone is null ? [] : new double[known];
        for (int first = 0, end; first < known && _monotone is not null; first = end)
        {
            if ((end = EndOfTie(first)) - first > 1)
            {
                _ties.Add(first..end);
            }
        }
    }

    /// <summary>Whether an interval fit's smallest targets may be negative, as they may in R's smacof.</summary>
    public bool AllowsNegativeTargets { get; init; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void UpdateTargets(double[] positions)
    {
        _positions = positions;
        _run.Team.Run(_problem.Layout.BlockCount, _measureShare);
        if (_monotone is null)
        {
            FitLine();
        }
        else
        {
            FitRisingSteps(_monotone);
        }

        (double weight, double squares) = _problem.Weights is null
            ? (_fitted.Length, TensorPrimitives.SumOfSquares<double>(_fitted))
            : (0, 0);
        for (int k = 0; k < _fitted.Length && _problem.Weights is not null; k++)
        {
            weight = weight + Weight(k);
            squares = squares + (Weight(k) * _fitted[k] * _fitted[k]);
        }

        // A trial step may overflow. NaN targets would then pass for missing pairs, and the step for a perfect fit.
        _scale = squares > 0 ? Math.Sqrt(weight) / Math.Sqrt(squares) : 0;
        _run.Team.Run(_problem.Layout.BlockCount, _storeShare);
    }

    /// <summary>
    /// Sets the targets to distances of the same ranks among random points: a start that no distortion can change.
    /// </summary>
    public void SetTargetsByRank(int dimensions)
    {
        const int ReferencePoints = 1024;
        var reference = new Configuration(ReferencePoints, dimensions);
        new SeededRandom(0).Fill(reference.Values);
        double[] sorted =
        [
            .. Enumerable.Range(1, ReferencePoints - 1).Select(i => reference.Distance(i - 1, i)).Order(),
        ];
        for (int first = 0, end; first < _values.Length; first = end)
        {
            end = EndOfTie(first);
            double target =
                sorted[(int)(((double)first + end) / 2 / _values.Length * sorted.Length)] / sorted[sorted.Length / 2];
            for (int k = first; k < end; k++)
            {
                _problem.Targets[_entries[k].Pair] = target;
            }
        }
    }

    /// <summary>The last transformation as a function, through the mean target of each value.</summary>
    public MonotoneCurve Curve() =>
        MonotoneCurve.Through(_values, Array.ConvertAll(_fitted, target => Math.Max(0, target)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Weight(int k) => Math.Max(_problem.Weights?[_entries[k].Pair] ?? 1, LeastWeight);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int EndOfTie(int first)
    {
        int end = first + 1;
        while (end < _values.Length && _values[end] == _values[first])
        {
            end++;
        }

        return end;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MeasureShare(int share)
    {
        Entry[] entries = _entries;
        double[] fitted = _fitted;
        double[] positions = _positions;
        int count = _problem.PointCount;
        for (int k = ShareStart(share), end = ShareStart(share + 1); k < end; k++)
        {
            fitted[k] = Configuration.Distance(positions, count, entries[k].I, entries[k].J);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StoreShare(int share)
    {
        Entry[] entries = _entries;
        double[] fitted = _fitted;
        double[] targets = _problem.Targets;
        double scale = _scale;
        for (int k = ShareStart(share), end = ShareStart(share + 1); k < end; k++)
        {
            targets[entries[k].Pair] = fitted[k] = scale > 0 ? fitted[k] * scale : 0;
        }
    }

    private int ShareStart(int share) => (int)((long)_entries.Length * share / _problem.Layout.BlockCount);

    /// <summary>Least squares for a + b (value - smallest value) with b ≥ 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FitLine()
    {
        double w = 0;
        double x = 0;
        double y = 0;
        double xx = 0;
        double xy = 0;
        for (int k = 0; k < _values.Length; k++)
        {
            double weight = Weight(k);
            double value = _values[k] - _values[0];
            w = w + weight;
            x = x + (weight * value);
            y = y + (weight * _fitted[k]);
            xx = xx + (weight * value * value);
            xy = xy + (weight * value * _fitted[k]);
        }

        double variance = xx - (x * x / w);
        double slope = variance > 0 ? Math.Max(0, (xy - (x * y / w)) / variance) : 0;
        double intercept = (y - (slope * x)) / w;
        (intercept, slope) = intercept < 0 && !AllowsNegativeTargets ? (0, xy / xx) : (intercept, slope);
        for (int k = 0; k < _values.Length; k++)
        {
            _fitted[k] = intercept + (slope * (_values[k] - _values[0]));
        }
    }

    /// <summary>Kruskal's primary approach to ties: equal values take whichever order the map gives them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FitRisingSteps(MonotoneRegression monotone)
    {
        foreach (Range tie in _ties)
        {
            _run.Cancellation.ThrowIfCancellationRequested();
            _fitted.AsSpan(tie).Sort(_entries.AsSpan(tie));
        }

        for (int k = 0; k < _weights.Length; k++)
        {
            _weights[k] = Weight(k);
        }

        monotone.Fit(_fitted, _weights, _run.Cancellation);
    }

    private readonly record struct Entry(int I, int J, int Pair);
}
