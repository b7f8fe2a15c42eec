using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using TriangleMds.Distances;
using TriangleMds.Model;
using TriangleMds.Numerics;
using static System.FormattableString;

namespace TriangleMds.Solving;

/// <summary>
/// The optimal scaling step of an interval or ordinal fit (Kruskal 1964). It sets the targets of its own copy of the
/// problem to the linear or rising function of the measured values that lies nearest to the map's distances, scaled to
/// a mean square of 1 so that the map cannot shrink away.
/// </summary>
internal sealed class Transformation
{
    // A pair whose weight has underflowed would have no mean, and no bound on its target.
    private const double MinWeight = 1e-100;

    // A regression that rises by a smaller share of its height would lose its variance to rounding.
    private const double MinRise = 1e-4;

    // The value, its entry, its target, its pool, and the two lists that the curve is made from.
    private const int BytesPerPair = 8 + 12 + 8 + 24 + 32;

    private readonly RunContext _run;
    private readonly Action<int> _measureShare;
    private readonly Action<int> _storeShare;

    // The used pairs in rising order of their measured values.
    private readonly double[] _values;
    private readonly Entry[] _entries;
    private readonly double[] _fitted;
    private readonly double[] _weights;
    private readonly List<Range> _ties = [];
    private readonly MonotoneRegression? _monotone;
    private double[] _positions = [];
    private double _scale;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Transformation(StressProblem problem, FitKind kind, RunContext run)
    {
        _run = run;
        _measureShare = MeasureShare;
        _storeShare = StoreShare;

        int used = CountUsed(problem);
        SizeLimits.Require(
            ((double)used * BytesPerPair) + ((double)problem.Targets.Length * sizeof(double)),
            Invariant($"An interval or ordinal fit of {used:N0} pairs"),
            "Pass a list of fewer pairs, or a count and a distance function.",
            "distances"
        );
        Problem = problem with { Targets = [.. problem.Targets] };
        _values = new double[used];
        _entries = new Entry[used];
        _fitted = new double[used];
        ListUsedPairs();
        CancellableSort.Sort(_values, _entries, run);

        bool isOrdinal = kind == FitKind.Ordinal;
        IsUnfolding = used > 0 && _values[0] < _values[^1] && Unfolding.IsRectangle(problem);
        _weights = (isOrdinal || IsUnfolding) && problem.Weights is not null ? new double[used] : [];
        if (isOrdinal)
        {
            _monotone = new MonotoneRegression(used);
            ListTies();
        }
    }

    /// <summary>The given problem with the targets that this transformation writes. An excluded pair has NaN.</summary>
    public StressProblem Problem { get; }

    /// <summary>Whether the values are those of a rectangle, so that the targets are penalized.</summary>
    public bool IsUnfolding { get; }

    /// <summary>Whether an interval fit's smallest targets may be negative, as they may in R's smacof.</summary>
    public bool AllowsNegativeTargets { get; init; }

    /// <summary>The targets of <see cref="SetTargetsByRank"/> in a new array, with NaN for the unused pairs.</summary>
    public static double[] TargetsByRank(StressProblem problem, int dimensions, RunContext run)
    {
        var transformation = new Transformation(problem, FitKind.Interval, run);
        transformation.SetTargetsByRank(dimensions);
        return transformation.Problem.Targets;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void UpdateTargets(double[] positions)
    {
        _positions = positions;
        _run.Team.Run(Problem.Layout.BlockCount, _measureShare);
        if (IsUnfolding)
        {
            FitPenalized();
        }
        else if (_monotone is null)
        {
            FitLine();
        }
        else
        {
            FitRisingSteps(_monotone);
        }

        (double weight, double squares) = WeightAndSquares();

        // A trial step may overflow. NaN targets would then pass for missing pairs, and the step for a perfect fit.
        _scale = squares > 0 ? Math.Sqrt(weight) / Math.Sqrt(squares) : 0;
        _run.Team.Run(Problem.Layout.BlockCount, _storeShare);
    }

    /// <summary>What the current targets multiply the loss by.</summary>
    public double Penalty() => IsUnfolding ? UnfoldingPenalty.Factor(_fitted, _weights) : 1;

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
        double median = sorted[sorted.Length / 2];

        int first = 0;
        while (first < _values.Length)
        {
            int end = EndOfTie(first);
            double midRank = ((double)first + end) / 2 / _values.Length;
            double target = sorted[(int)(midRank * sorted.Length)] / median;
            for (int k = first; k < end; k++)
            {
                Problem.Targets[_entries[k].Pair] = target;
            }

            first = end;
        }
    }

    /// <summary>The last transformation as a function, through the mean target of each value.</summary>
    public MonotoneCurve Curve() =>
        MonotoneCurve.Through(_values, Array.ConvertAll(_fitted, target => Math.Max(0, target)));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int CountUsed(StressProblem problem)
    {
        int used = 0;
        for (int pair = 0; pair < problem.Targets.Length; pair++)
        {
            used += problem.IsUsed(pair) ? 1 : 0;
        }

        return used;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ListUsedPairs()
    {
        PairLayout layout = Problem.Layout;
        int count = 0;
        for (int i = 0; i < layout.PointCount; i++)
        {
            _run.Cancellation.ThrowIfCancellationRequested();
            for (int pair = layout.RowStart(i); pair < layout.RowEnd(i); pair++)
            {
                if (!Problem.IsUsed(pair))
                {
                    Problem.Targets[pair] = double.NaN;
                    continue;
                }

                _values[count] = Problem.Targets[pair];
                _entries[count] = new Entry(i, layout.Partner(i, pair), pair);
                count++;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ListTies()
    {
        int first = 0;
        while (first < _values.Length)
        {
            int end = EndOfTie(first);
            if (end - first > 1)
            {
                _ties.Add(first..end);
            }

            first = end;
        }
    }

    /// <summary>The sums of w and of w f² over the fitted values f.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Weight, double Squares) WeightAndSquares()
    {
        if (Problem.Weights is null)
        {
            return (_fitted.Length, TensorPrimitives.SumOfSquares<double>(_fitted));
        }

        double weight = 0;
        double squares = 0;
        for (int k = 0; k < _fitted.Length; k++)
        {
            weight += Weight(k);
            squares += Weight(k) * _fitted[k] * _fitted[k];
        }

        return (weight, squares);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Weight(int k) => Math.Max(Problem.Weights?[_entries[k].Pair] ?? 1, MinWeight);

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
        int count = Problem.PointCount;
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
        double[] targets = Problem.Targets;
        double scale = _scale;
        for (int k = ShareStart(share), end = ShareStart(share + 1); k < end; k++)
        {
            double target = scale > 0 ? fitted[k] * scale : 0;
            fitted[k] = target;
            targets[entries[k].Pair] = target;
        }
    }

    private int ShareStart(int share) => (int)((long)_entries.Length * share / Problem.Layout.BlockCount);

    private void FitPenalized()
    {
        (double weight, double squares) = WeightAndSquares();
        ListWeights();
        if (_monotone is null)
        {
            FitLine();
        }
        else
        {
            FitTiedSteps(_monotone);
        }

        // A map that has collapsed, or runs against the values, has a flat regression, which no shift can make vary.
        if (!(_fitted[0] < (1 - MinRise) * _fitted[^1]))
        {
            TensorPrimitives.Subtract(_values, _values[0], _fitted);
            return;
        }

        // A line may be lowered until it starts at 0, and steps until only the last is left.
        double maxShift = _monotone is null ? _fitted[0] : _fitted[_fitted.AsSpan().LastIndexOfAnyExcept(_fitted[^1])];
        UnfoldingPenalty.Lower(_fitted, _weights, squares / weight, maxShift);
    }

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
            w += weight;
            x += weight * value;
            y += weight * _fitted[k];
            xx += weight * value * value;
            xy += weight * value * _fitted[k];
        }

        double variance = xx - (x * x / w);
        double slope = variance > 0 ? Math.Max(0, (xy - (x * y / w)) / variance) : 0;
        double intercept = (y - (slope * x)) / w;
        if (intercept < 0 && !AllowsNegativeTargets)
        {
            intercept = 0;
            slope = xy / xx;
        }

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

        ListWeights();
        monotone.Fit(_fitted, _weights, _run.Cancellation);
    }

    /// <summary>
    /// Kruskal's secondary approach: equal values get one target. Otherwise a column that many rows rank last would
    /// take a step of its own and move away, while the rest collapse.
    /// </summary>
    private void FitTiedSteps(MonotoneRegression monotone)
    {
        foreach (Range tie in _ties)
        {
            Span<double> lengths = _fitted.AsSpan(tie);
            ReadOnlySpan<double> weights = _weights.Length == 0 ? [] : _weights.AsSpan(tie);
            double sum = weights.IsEmpty ? TensorPrimitives.Sum(lengths) : TensorPrimitives.Dot(lengths, weights);
            lengths.Fill(sum / (weights.IsEmpty ? lengths.Length : TensorPrimitives.Sum(weights)));
        }

        monotone.Fit(_fitted, _weights, _run.Cancellation);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ListWeights()
    {
        for (int k = 0; k < _weights.Length; k++)
        {
            _weights[k] = Weight(k);
        }
    }

    private readonly record struct Entry(int I, int J, int Pair);
}
