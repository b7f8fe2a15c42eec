using System.Runtime.CompilerServices;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Solving;

namespace TriangleMds.Robust;

/// <summary>Fits a map and the law of its errors together, by iteratively reweighted least squares.</summary>
/// <remarks>
/// Each round takes every pair's residual as the other pairs alone would leave it, learns the law from those, turns the
/// law's response into a weight and a working target for each pair, and takes some least-squares steps. Left-out
/// residuals keep the noise of a small set from collapsing, and an outlier from hiding behind the bend that it gives
/// the map.
/// </remarks>
internal sealed class ReweightedFit
{
    private const int IterationsPerRound = 15;
    private const double RoundTolerance = 1e-5;

    // The law is cheap to learn beside the map, and its steps are short.
    private const int LawStepsPerRound = 2;

    // Below this mean leverage, a residual is the error to within 1%.
    private const double NegligibleLeverage = 0.02;

    // Unknowns that no pair holds spend no leverage, and must not be made up for without end.
    private const double MostStretch = 1.5;

    private readonly PairSample _sample;
    private readonly FitProblem _measured;
    private readonly RunContext _run;
    private readonly Configuration _points;
    private readonly Descent _descent;
    private readonly Leverage? _leverage;
    private readonly double[]? _worth;
    private readonly double[] _weights;
    private readonly double[] _biasWeights;
    private readonly double _witnesses;
    private readonly LeftOut[] _leftOut;
    private readonly WeightedError[] _errors;
    private bool _leavesOut;
    private double _stretch = 1;
    private double _efficiency = 1;

    /// <summary>Starts as least squares on the inliers of a consensus.</summary>
    public ReweightedFit(PairSample sample, Consensus start, RunContext run)
    {
        _sample = sample;
        _measured = sample.Problem;
        _run = run;
        _points = start.Points.Clone();
        Current = start with { Points = _points };
        _worth = RepeatedPairs.Worth(_measured, start.Errors.RepeatCorrelation);
        _weights = new double[_measured.Targets.Length];
        Weighted = _measured with { Targets = new double[_weights.Length], Weights = _weights, Repeats = null };
        _biasWeights = [.. Enumerable.Repeat(1.0, _measured.HasBias ? _measured.PointCount : 1)];
        _descent = new Descent(Weighted with { BiasWeights = _biasWeights }, _points.Dimensions, run);
        _witnesses = sample.Pairs.Sum(pair => Worth(pair.Pair));
        bool bends = _measured.FreeUnknowns(_points.Dimensions) * sample.Share > NegligibleLeverage * _witnesses;
        _leverage = bends || _measured.Bias == BiasKind.PerPoint ? new Leverage(Weighted, _points.Dimensions) : null;
        _leftOut = new LeftOut[sample.Pairs.Length];
        _errors = new WeightedError[sample.Pairs.Length];
        Current = Current with
        {
            Errors = start.Errors with
            {
                JunkShare = ErrorModel.JunkShareOf(start.Errors.JunkShare * _witnesses, _witnesses),
            },
        };
    }

    /// <summary>The map, and the errors and evidence as of the last round's start.</summary>
    public Consensus Current { get; private set; }

    /// <summary>The least-squares problem that the law's fit comes down to.</summary>
    public FitProblem Weighted { get; }

    /// <summary>The spring from each bias to the mean one, which every round learns afresh.</summary>
    public double BiasStiffness
    {
        get => _biasWeights[0];
        set => Array.Fill(_biasWeights, value);
    }

    /// <summary>The number of independent measurements that the evidence is taken over.</summary>
    public double Witnesses => _witnesses;

    private ErrorModel Errors => Current.Errors;

    /// <summary>
    /// Textbook reweighting under the first guess at the law, which brings the map near enough for the law to be
    /// learned.
    /// </summary>
    public ReweightedFit LeadIn(int rounds)
    {
        for (int round = 0; round < rounds; round++)
        {
            Step();
        }

        return this;
    }

    /// <summary>Learns the law and moves the map once. Returns the evidence gained, in nats a pair.</summary>
    /// <param name="choosesScale">Whether to try every way in which the errors may depend on length and weight.</param>
    public double Round(bool choosesScale = false)
    {
        double before = _leavesOut ? Current.Evidence : double.NegativeInfinity;
        Observe();
        Consensus learned = Learn(Errors, LawStepsPerRound);
        foreach (NoiseScale scale in _sample.Scales.Where(scale => choosesScale && scale != Errors.Scale))
        {
            learned = Consensus.Better(learned, Learn(learned.Errors with { Scale = scale }, LawStepsPerRound));
        }

        Current = learned;
        if (_measured.Bias == BiasKind.PerPoint)
        {
            BiasStiffness = _leverage!.BiasStiffness(_points, BiasStiffness, Errors.Deviation * Errors.Deviation);
        }

        Step();
        return Current.Evidence - before;
    }

    /// <summary>Marks the outliers. A pair of two fixed points is judged too, though it had no say.</summary>
    public bool[] Outliers()
    {
        bool[] marks = new bool[_weights.Length];
        _leverage?.Update(_points, BiasStiffness, _run);
        ForEachPair(
            (pair, seen) =>
                marks[pair] = Errors.IsOutlier(
                    _measured.Targets[pair],
                    seen.Error,
                    ScaleOf(Errors, pair, seen),
                    seen.Widening
                )
        );
        return marks;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Worth(int pair) => _worth is null ? 1 : _worth[pair];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double ScaleOf(ErrorModel errors, int pair, in LeftOut seen) =>
        errors.Scale.OfLength(seen.Predicted)
        * (errors.Scale.UsesWeights ? errors.Scale.OfWeight(_measured.ReadingWeight(pair)) : 1);

    /// <summary>
    /// A pair as the others see it. The repeats of a pair are left out together, as far as they share their error.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private LeftOut LeaveOut(int i, int j, int pair, Span<double> slopes)
    {
        double predicted = _points.Predict(i, j);
        if (!_leavesOut || _leverage is null)
        {
            return new LeftOut(predicted, _measured.Residual(pair, predicted), 1, 0);
        }

        double scale = ScaleOf(Errors, pair, new LeftOut(predicted, 0, 1, 0));
        double weight = _measured.Holds(pair, predicted) ? 0 : _weights[pair] / Worth(pair);
        double variance = _stretch * _leverage.LeftOutVariance(_points, i, j, weight, scale * scale, slopes);
        double bend = weight * variance;

        // The other pairs give way by their curvature, which is less than their weights unless the law is normal.
        variance /= _efficiency;
        double error = _measured.Residual(
            pair,
            predicted - (weight > 0 ? weight * variance * (Weighted.Targets[pair] - predicted) : 0)
        );
        return new LeftOut(predicted, error, 1 + (variance / (scale * scale)), bend / (1 + bend));
    }

    private void ForEachPair(Action<int, LeftOut> visit) => _measured.Layout.ForEachRow(_run, (_, i) =>
        {
            Span<double> slopes = stackalloc double[_leverage?.Unknowns ?? 0];
            for (int pair = _measured.Layout.RowStart(i), end = _measured.Layout.RowEnd(i); pair < end; pair++)
            {
                if (!double.IsNaN(_measured.Targets[pair]))
                {
                    visit(pair, LeaveOut(i, _measured.Layout.Partner(i, pair), pair, slopes));
                }
            }
        });

    private void Observe()
    {
        _leavesOut = true;
        _efficiency = LawTable.Efficiency(Errors.Law);
        _leverage?.Update(_points, BiasStiffness, _run);
        Span<double> slopes = stackalloc double[_leverage?.Unknowns ?? 0];
        double spent = 0;
        double slope = 0;
        for (int k = 0; k < _leftOut.Length; k++)
        {
            (int i, int j, int pair) = _sample.Pairs[k];
            _leftOut[k] = LeaveOut(i, j, pair, slopes);
            spent = spent + (Worth(pair) * _leftOut[k].Leverage);
            slope = slope + (Worth(pair) * _leftOut[k].Leverage * (1 - _leftOut[k].Leverage));
        }

        // Leverages add up to the number of unknowns. Those taken point by point fall a little short, so a Newton step
        // stretches them.
        double missing = (_measured.FreeUnknowns(_points.Dimensions) * _sample.Share) - spent;
        _stretch =
            slope > 0 && _measured.Bias != BiasKind.PerPoint
                ? Math.Clamp(_stretch * (1 + (missing / slope)), 1, MostStretch)
                : 1;
    }

    /// <summary>
    /// Steps of expectation maximization. The share of a pair that the map spent on fitting it earns no evidence.
    /// </summary>
    private Consensus Learn(ErrorModel errors, int steps)
    {
        for (int step = 0; ; step++)
        {
            double junk = 0;
            double evidence = 0;
            double checks = 0;
            for (int k = 0; k < _leftOut.Length; k++)
            {
                int pair = _sample.Pairs[k].Pair;
                LeftOut seen = _leftOut[k];
                double scale = ScaleOf(errors, pair, seen);
                double worth = Worth(pair);
                double ratio = errors
                    .At(_sample.Targets[k], seen.Error, scale, seen.Widening, out double sound)
                    .Density;
                junk = junk + (worth * (1 - sound));
                checks = checks + (worth * (1 - seen.Leverage));
                evidence += step < steps ? 0 : worth * (1 - seen.Leverage) * Math.Log(ratio);
                _errors[k] =
                    sound > 0
                        ? new WeightedError(seen.Error / scale, seen.Widening, worth * sound)
                        : new WeightedError(0, 1, 0);
            }

            if (step == steps)
            {
                return Current with
                {
                    Errors = errors,
                    Evidence = (evidence - CostOfLimits(errors) - errors.Cost(checks)) / _witnesses,
                };
            }

            errors = errors with
            {
                Law = errors.Law.Refit(_errors, _sample.LeastDeviation),
                JunkShare = ErrorModel.JunkShareOf(junk, _witnesses),
            };
        }
    }

    private double CostOfLimits(ErrorModel errors) =>
        _sample.Limits.Sum(limit =>
        {
            double target = _measured.Targets[limit.Pair];
            double error = _measured.Residual(limit.Pair, _points.Predict(limit.I, limit.J));
            double scale = errors.Scale.At(target, _measured.ReadingWeight(limit.Pair));
            return Math.Max(
                0,
                Math.Log(
                    errors.At(target, 0, scale, 1, out _).Density / errors.At(target, error, scale, 1, out _).Density
                )
            );
        });

    private void Step()
    {
        if (!_leavesOut)
        {
            Weighted.Targets.AsSpan().Fill(double.NaN);
        }

        ForEachPair(Reweigh);
        _descent.Run(_points, IterationsPerRound, RoundTolerance);
    }

    /// <summary>Gives a pair the spring that would pull on the map without it as the law does.</summary>
    /// <remarks>
    /// A spring of weight w, in series with the give a of the other pairs, has the stiffness w / (1 + a w). Setting
    /// that to the law's stiffness K gives w = K / (1 - a K). With k for K over the stiffness of plain noise, and W = 1
    /// + a / s², that is k / (s² (1 + (W - 1)(1 - k))).
    /// </remarks>
    private void Reweigh(int pair, LeftOut seen)
    {
        double measured = _measured.Targets[pair];
        double scale = ScaleOf(Errors, pair, seen);
        Response response = Errors.At(measured, seen.Error, scale, seen.Widening, out double sound);

        // The chance of junk only multiplies the weight: in the give too, it would starve a point whose few pairs
        // cannot check each other.
        double k =
            sound > 0
                ? response.Stiffness / sound * Errors.Deviation * Errors.Deviation * scale * scale * seen.Widening
                : 0;
        double weight = Worth(pair) * sound * k / (scale * scale * (1 + ((seen.Widening - 1) * Math.Max(0, 1 - k))));
        double target =
            _measured.IsLimit(pair) ? measured
            : weight > 0 ? measured - seen.Error + (response.Pull / response.Stiffness)
            : seen.Predicted;

        // All pairs change at once, so one with much leverage keeps up to half of its old spring.
        double kept = _weights[pair] * (1 - (1 / seen.Widening)) / 2;
        double fresh = weight * (1 + (1 / seen.Widening)) / 2;
        Weighted.Targets[pair] =
            kept > 0 ? target + (kept / (kept + fresh) * (Weighted.Targets[pair] - target)) : target;
        _weights[pair] = kept + fresh;
    }

    /// <summary>
    /// A pair's prediction, its error and widening had it been left out of the fit, and its leverage.
    /// </summary>
    private readonly record struct LeftOut(double Predicted, double Error, double Widening, double Leverage);
}
