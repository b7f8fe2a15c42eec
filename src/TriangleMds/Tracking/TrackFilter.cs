using System.Numerics.Tensors;

namespace TriangleMds.Tracking;

/// <summary>Follows one tag from its past readings alone, in bounded memory.</summary>
/// <remarks>
/// It is a Gaussian sum filter (Alspach and Sorenson, 1972). Each hypothesis takes each reading by matching moments.
/// Every few readings the best one branches: the tag may have changed its <see cref="Regime"/>, or it may have jumped
/// to a place that those readings alone point to. So it finds the speed, the noise and a lost tag by itself.
/// </remarks>
/// <param name="model">The site.</param>
/// <param name="offsetVariances">Of the <see cref="TagOffsets"/> that the tag may turn out to have.</param>
internal sealed class TrackFilter(TrackModel model, double[] offsetVariances)
{
    /// <summary>In nats: the prior odds against a jump within a few readings.</summary>
    public const double JumpCost = 10;

    // In nats: the same for a change of speed, which is common, or for a return to the model.
    private const double ChangeCost = 2;

    // In nats: the same for wider noise or for offsets, which the model should have known of.
    private const double MismatchCost = 5;

    // Offsets may wander by their prior's deviation within so many readings, as when a tag is picked up.
    private const double ReadingsOfDrift = 5000;

    // In median ranges. Wider noise would explain any values, such as those in another unit.
    private const double MaxWidenedSigma = 0.1;

    // Room for three speeds at each of two places, and for newcomers.
    private const int MaxHypotheses = 10;

    // In deviations: hypotheses of one speed that are closer than this have the same future.
    private const double MergeDistance = 1;

    // In deviations: hypotheses that are farther apart than this are different places, whose mean fits nothing.
    private const double PlaceDistance = 3;

    // A far hypothesis with less of the weight has no bearing on a 95% radius, yet it would swamp the moments.
    private const double MinShare = 0.02;

    // At a deviation of a third of the median range, a range is far from linear in the position.
    private const double LostVariance = 0.1;

    // In median ranges. A longer value is a sentinel, and a place that explained it would swamp all others.
    public const double MaxValue = 100;

    // The running means forget over so many readings, so that a few wild ones do not put the tag in doubt.
    private const double ReadingsOfMeans = 16;

    // Fewer than half of the readings may agree by chance, as they do if they are in another unit.
    private const double MinInlierShare = 0.5;

    // Less than this means that one of the recent readings fits no place with the others.
    private const double MinShareOfGoodFit = 0.9;

    private readonly List<TrackHypothesis> _hypotheses = [];
    private readonly RecentReadings _recent = new(model);
    private readonly ReadingWeights _weights = new(model.Correlation.OneSided());
    private readonly double[] _row = new double[model.MaxStateSize];
    private readonly double[] _cross = new double[model.MaxStateSize];
    private readonly PartnerTrust _trust = new();
    private double _time;
    private double _timeOfReading;
    private double _interval;
    private bool _isRejected;
    private double _inlierShare;

    // From the start or a gap until there are enough readings, the hypotheses come from those readings alone.
    private bool _isAcquiring = true;
    private Regime _regime = Regime.AsTold;

    /// <summary>The motion of the best hypothesis.</summary>
    public Motion Motion => MotionOf(_regime);

    /// <inheritdoc cref="PartnerTrust.Disagreeing"/>
    public IEnumerable<int> Disagreeing => _trust.Disagreeing;

    /// <summary>The length of the best hypothesis's velocity.</summary>
    public double Pace => _hypotheses is [var best, ..] ? TensorPrimitives.Norm<double>(best.State.Velocity) : 0;

    /// <summary>Takes a reading that is no older than the last, and returns how well it was predicted.</summary>
    /// <returns>The log likelihood ratio times the reading's weight, or 0 where there was no prediction.</returns>
    public double Add(TagReading reading)
    {
        AdvanceTo(reading.Time);
        if (Math.Abs(reading.Value) > MaxValue)
        {
            _isRejected = true;
            Count(reading, inlierProbability: 0);
            return 0;
        }

        double seconds = _hypotheses.Count == 0 ? 0 : reading.Time - _timeOfReading;
        _interval += (seconds - _interval) / ReadingsOfMeans;
        _timeOfReading = reading.Time;
        reading = reading with { Distrust = _trust.DistrustOf(reading.Partner) };
        double weight = _weights.Next(reading);
        double logRatio = _isAcquiring ? 0 : Update(reading, weight);
        _recent.Add(reading, weight, logRatio);
        if (_isAcquiring)
        {
            _hypotheses.Clear();
            AddPlaces(_regime, 0);
            Prune();
            _inlierShare = _recent.InlierShare();
        }

        if (_recent.IsFull && _recent.CanFixPosition)
        {
            Branch();
            _recent.Clear();
            _isAcquiring = false;
        }

        return weight * logRatio;
    }

    /// <summary>Lets time pass without a reading.</summary>
    public void AdvanceTo(double time)
    {
        double seconds = time - _time;
        _time = time;
        _isRejected = false;
        if (_hypotheses.Count == 0 || seconds == 0)
        {
            return;
        }

        foreach (TrackHypothesis hypothesis in _hypotheses)
        {
            hypothesis.State.Predict(MotionOf(hypothesis.Regime).Over(seconds));
        }

        bool isGap = Motion.Spread(time - _timeOfReading) > LostVariance;
        if (isGap)
        {
            _isAcquiring = true;
            _recent.Clear();
        }

        // A tag that is heard this rarely is probably slower.
        if (Motion.Spread(seconds) > LostVariance)
        {
            _regime = _regime.Slower();
        }
    }

    /// <summary>The mean of the hypotheses near the best one, with the second moments of them all about it.</summary>
    public TrackPoint Estimate()
    {
        if (_hypotheses.Count == 0)
        {
            return TrackPoint.Unknown(model.Axes);
        }

        double[] position = new double[model.Axes];
        double nearTotal = 0;
        foreach (TrackHypothesis hypothesis in _hypotheses)
        {
            double share = AreAtOnePlace(_hypotheses[0], hypothesis) ? hypothesis.Weight : 0;
            TensorPrimitives.MultiplyAdd(hypothesis.State.Position, share, position, position);
            nearTotal += share;
        }

        TensorPrimitives.Divide(position, nearTotal, position);

        double[] moments = new double[position.Length * position.Length];
        double total = 0;
        foreach (TrackHypothesis hypothesis in _hypotheses)
        {
            double share = hypothesis.Weight >= MinShare ? hypothesis.Weight : 0;
            double lasting = hypothesis.Regime.LastingVariance * model.Points.Noise.Sigma * model.Points.Noise.Sigma;
            hypothesis.State.AddMoments(position, share, moments, lasting);
            total += share;
        }

        TensorPrimitives.Divide(moments, total, moments);
        bool isFixed = !_isAcquiring || _recent.CanFixPosition;
        bool isExplained = _inlierShare > MinInlierShare && TagOffsets.ArePlausible(_hypotheses[0].State);
        return new TrackPoint(position, moments, isFixed && isExplained)
        {
            IsAmbiguous = total - nearTotal >= MinShare,
            Velocity = [.. _hypotheses[0].State.Velocity],
            IsRejected = _isRejected,
        };
    }

    private static bool AreAlike(TrackHypothesis first, TrackHypothesis second) =>
        first.Regime == second.Regime && AreWithin(MergeDistance, first, second);

    private static bool AreAtOnePlace(TrackHypothesis first, TrackHypothesis second) =>
        AreWithin(PlaceDistance, first, second);

    private static bool AreWithin(double deviations, TrackHypothesis first, TrackHypothesis second)
    {
        double distance = TensorPrimitives.Distance<double>(first.State.Position, second.State.Position);
        double variance = Math.Min(first.State.PositionTrace, second.State.PositionTrace);
        return distance <= deviations * Math.Sqrt(Math.Max(0, variance));
    }

    /// <summary>Updates each hypothesis, and returns the log likelihood ratio under the one that was best.</summary>
    private double Update(TagReading reading, double weight)
    {
        double ofBest = 0;
        foreach (TrackHypothesis hypothesis in _hypotheses)
        {
            TrackState state = hypothesis.State;
            state.Drift(offsetVariances, hypothesis.Regime.IsLoose ? 1 / ReadingsOfDrift : 0);
            Prediction prediction = model.Predict(state, reading.Partner, _row, _cross) with
            {
                Widening = hypothesis.Regime.Widening,
            };
            (Site site, double logRatio) = model.Match(reading, prediction);
            state.Update(_cross, site.Tempered(weight).Against(prediction));

            // Errors that last look like offsets. So offsets must gain more, by as much as errors last.
            double toll = hypothesis.Regime.IsLoose ? model.Correlation.Share : 0;
            hypothesis.LogWeight += weight * (logRatio - toll);
            if (hypothesis == _hypotheses[0])
            {
                ofBest = logRatio;
                _isRejected = model.Rejects(reading, prediction);
            }
        }

        Rank();
        double outlierRate = double.Lerp(model.Points.Noise.OutlierRate, 1, reading.Distrust);
        Count(reading, 1 - (outlierRate / Math.Exp(ofBest)));
        return ofBest;
    }

    private void Count(TagReading reading, double inlierProbability)
    {
        _inlierShare += (inlierProbability - _inlierShare) / ReadingsOfMeans;
        _trust.Count(reading.Partner, 1 - inlierProbability);
    }

    private void Branch()
    {
        int count = _hypotheses.Count;
        for (int k = 0; k < count && _hypotheses[k].Weight >= MinShare; k++)
        {
            TrackHypothesis parent = _hypotheses[k];
            bool isBestOfItsPlace = _hypotheses.FindIndex(0, k, better => AreAtOnePlace(better, parent)) < 0;
            if (isBestOfItsPlace)
            {
                AddChanges(parent);
            }
        }

        // What looks like a jump is often a tag that has sped up, by enough to outrun the noise within these readings.
        double visibleSpeed = _recent.Span > 0 ? model.Points.Noise.Sigma / _recent.Span : 0;
        Regime moving = _regime.Faster().Started().AtLeast(visibleSpeed / model.Motion.Speed);
        if (!_isAcquiring)
        {
            AddPlaces(Regime.AsTold with { SpeedLevel = moving.SpeedLevel }, JumpCost);
        }

        // Under too narrow a noise, a wrong place that fits a few readings beats the right one.
        if (_recent.InlierShare() < MinShareOfGoodFit)
        {
            AddPlaces(Loosened(Widened(Widened(moving))), MismatchCost + (_isAcquiring ? 0 : JumpCost));
        }

        Prune();
    }

    private void AddChanges(TrackHypothesis parent)
    {
        void Add(Regime next, double cost)
        {
            if (next != parent.Regime)
            {
                _hypotheses.Add(new TrackHypothesis(StateUnder(next, parent), next, parent.LogWeight - cost));
            }
        }

        Add(parent.Regime.Faster().Started(), ChangeCost);
        Add(parent.Regime.Slower(), ChangeCost);
        Add(parent.Regime.Narrower(), ChangeCost);
        Add(parent.Regime with { IsLoose = false }, ChangeCost);
        Add(Widened(parent.Regime), MismatchCost);
        Add(Loosened(parent.Regime), MismatchCost);
    }

    private Motion MotionOf(Regime regime) => regime.MotionOf(model.Motion, _interval);

    private TrackState StateUnder(Regime next, TrackHypothesis parent) =>
        (parent.Regime.IsLoose, next.IsLoose) switch
        {
            (false, true) => parent.State.Loosened(offsetVariances),
            (true, false) => model.WithOwnBias(parent.State.Tightened()),
            _ => parent.State.Clone(),
        };

    private Regime Loosened(Regime regime) => regime with { IsLoose = offsetVariances.Sum() > 0 };

    private Regime Widened(Regime regime) =>
        regime.Wider().Widening * model.Points.Noise.Sigma < MaxWidenedSigma ? regime.Wider() : regime;

    private void AddPlaces(Regime regime, double cost)
    {
        foreach ((TrackState state, double logGain) in _recent.Locate(MotionOf(regime), regime.Widening))
        {
            TrackState start = regime.IsLoose ? state.Loosened(offsetVariances) : state;
            _hypotheses.Add(new TrackHypothesis(start, regime, logGain - cost));
        }
    }

    /// <summary>Keeps the best of those that are alike, and drops those that a fresh jump would beat.</summary>
    private void Prune()
    {
        Rank();
        int kept = 1;
        for (int k = 1; k < _hypotheses.Count && kept < MaxHypotheses; k++)
        {
            TrackHypothesis next = _hypotheses[k];
            bool isNew = _hypotheses.FindIndex(0, kept, better => AreAlike(better, next)) < 0;
            if (isNew && next.LogWeight > -2 * JumpCost)
            {
                _hypotheses[kept++] = next;
            }
        }

        _hypotheses.RemoveRange(kept, _hypotheses.Count - kept);
    }

    /// <summary>Puts the best first, with a log weight of 0.</summary>
    private void Rank()
    {
        _hypotheses.Sort((first, second) => second.LogWeight.CompareTo(first.LogWeight));
        _regime = _hypotheses[0].Regime;
        double best = _hypotheses[0].LogWeight;
        foreach (TrackHypothesis hypothesis in _hypotheses)
        {
            hypothesis.LogWeight -= best;
        }
    }
}
