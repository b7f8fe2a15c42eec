using System.Numerics.Tensors;

namespace TriangleMds.Tracking;

/// <summary>Follows one tag from its past readings alone, in bounded memory.</summary>
/// <remarks>
/// It is a Gaussian sum filter (Alspach and Sorenson, 1972). Each hypothesis takes each reading by matching moments.
/// Every few readings the best one branches: the tag may have become faster or slower, or it may have jumped to a
/// place that those readings alone point to. So it finds the speed, and a lost tag, by itself.
/// </remarks>
internal sealed class TrackFilter(TrackModel model)
{
    /// <summary>In nats: the prior odds against a jump within a few readings.</summary>
    public const double JumpCost = 10;

    // In nats: the same for a change of speed, which is common.
    private const double SpeedChangeCost = 2;

    // The error of a filter changes little while its speed is within a factor of two of the right one.
    private const double SpeedStep = 3;

    // The speeds reach from 3^-12 to 3^12 times the model's.
    private const int MaxSpeedLevel = 12;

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
    private const double MaxValue = 100;

    // The share of inliers forgets over so many readings, so that a few wild ones do not put the tag in doubt.
    private const double ReadingsOfInlierShare = 16;

    // Fewer than half of the readings may agree by chance, as they do if they are in another unit.
    private const double MinInlierShare = 0.5;

    private readonly List<TrackHypothesis> _hypotheses = [];
    private readonly RecentReadings _recent = new(model);
    private readonly ReadingWeights _weights = new(model.Correlation.OneSided());
    private readonly double[] _row = new double[model.StateSize];
    private readonly double[] _cross = new double[model.StateSize];
    private double _time;
    private double _inlierShare;

    // From the start or a gap until there are enough readings, the hypotheses come from those readings alone.
    private bool _isAcquiring = true;
    private int _speedLevel;

    /// <summary>The motion of the best hypothesis.</summary>
    public Motion Motion => MotionAt(_speedLevel);

    /// <summary>The length of the best hypothesis's velocity.</summary>
    public double Pace => _hypotheses is [var best, ..] ? TensorPrimitives.Norm<double>(best.State.Velocity) : 0;

    /// <summary>Takes a reading that is no older than the last, and returns how well it was predicted.</summary>
    /// <returns>The log likelihood ratio times the reading's weight, or 0 where there was no prediction.</returns>
    public double Add(TagReading reading)
    {
        AdvanceTo(reading.Time);
        if (Math.Abs(reading.Value) > MaxValue)
        {
            CountInlier(probability: 0);
            return 0;
        }

        double weight = _weights.Next(reading);
        double logRatio = _isAcquiring ? 0 : Update(reading, weight);
        _recent.Add(reading, weight, logRatio);
        if (_isAcquiring)
        {
            _hypotheses.Clear();
            AddPlaces(_speedLevel, 0);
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
        if (_hypotheses.Count == 0 || seconds == 0)
        {
            return;
        }

        foreach (TrackHypothesis hypothesis in _hypotheses)
        {
            hypothesis.State.Predict(MotionAt(hypothesis.SpeedLevel).Over(seconds));
        }

        bool isGap = Motion.Spread(seconds) > LostVariance;
        bool isLost = !_isAcquiring && _hypotheses[0].State.PositionTrace > model.Axes * LostVariance;
        if (isGap || isLost)
        {
            _isAcquiring = true;
            _recent.Clear();
        }

        // Where the speed is a guess, a tag that is heard this rarely is probably slower.
        if (isGap && model.Dynamics is null)
        {
            _speedLevel = Slower(_speedLevel);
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
            hypothesis.State.AddMoments(position, share, moments);
            total += share;
        }

        TensorPrimitives.Divide(moments, total, moments);
        bool isFixed = !_isAcquiring || _recent.CanFixPosition;
        return new TrackPoint(position, moments, isFixed && _inlierShare > MinInlierShare)
        {
            IsAmbiguous = total - nearTotal >= MinShare,
        };
    }

    private static int Faster(int speedLevel) => Math.Min(speedLevel + 1, MaxSpeedLevel);

    private static int Slower(int speedLevel) => Math.Max(speedLevel - 1, -MaxSpeedLevel);

    private static bool AreAlike(TrackHypothesis first, TrackHypothesis second) =>
        first.SpeedLevel == second.SpeedLevel && AreWithin(MergeDistance, first, second);

    private static bool AreAtOnePlace(TrackHypothesis first, TrackHypothesis second) =>
        AreWithin(PlaceDistance, first, second);

    private static bool AreWithin(double deviations, TrackHypothesis first, TrackHypothesis second)
    {
        double distance = TensorPrimitives.Distance<double>(first.State.Position, second.State.Position);
        double variance = Math.Min(first.State.PositionTrace, second.State.PositionTrace);
        return distance <= deviations * Math.Sqrt(Math.Max(0, variance));
    }

    private Motion MotionAt(int speedLevel) =>
        model.Motion with
        {
            Speed = model.Motion.Speed * Math.Pow(SpeedStep, speedLevel),
        };

    /// <summary>Updates each hypothesis, and returns the log likelihood ratio under the one that was best.</summary>
    private double Update(TagReading reading, double weight)
    {
        double ofBest = 0;
        foreach (TrackHypothesis hypothesis in _hypotheses)
        {
            Prediction prediction = model.Predict(hypothesis.State, reading.Partner, _row, _cross);
            (Site site, double logRatio) = model.Match(reading.Value, prediction);
            hypothesis.State.Update(_cross, site.Tempered(weight).Against(prediction));
            hypothesis.LogWeight += weight * logRatio;
            ofBest = hypothesis == _hypotheses[0] ? logRatio : ofBest;
        }

        Rank();
        _speedLevel = _hypotheses[0].SpeedLevel;

        CountInlier(1 - (model.Points.Noise.OutlierRate / Math.Exp(ofBest)));
        return ofBest;
    }

    private void CountInlier(double probability) =>
        _inlierShare += (probability - _inlierShare) / ReadingsOfInlierShare;

    private void Branch()
    {
        int count = _hypotheses.Count;
        for (int k = 0; k < count && _hypotheses[k].Weight >= MinShare; k++)
        {
            TrackHypothesis parent = _hypotheses[k];
            bool isBestOfItsPlace = _hypotheses.FindIndex(0, k, better => AreAtOnePlace(better, parent)) < 0;
            if (isBestOfItsPlace)
            {
                double logWeight = parent.LogWeight - SpeedChangeCost;
                _hypotheses.Add(new TrackHypothesis(parent.State.Clone(), Faster(parent.SpeedLevel), logWeight));
                _hypotheses.Add(new TrackHypothesis(parent.State.Clone(), Slower(parent.SpeedLevel), logWeight));
            }
        }

        // What looks like a jump is often a tag that has sped up.
        if (!_isAcquiring)
        {
            AddPlaces(Math.Max(Faster(_speedLevel), 0), JumpCost);
        }

        Prune();
        _speedLevel = _hypotheses[0].SpeedLevel;
    }

    private void AddPlaces(int speedLevel, double cost)
    {
        foreach ((TrackState state, double logGain) in _recent.Locate(MotionAt(speedLevel)))
        {
            _hypotheses.Add(new TrackHypothesis(state, speedLevel, logGain - cost));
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
        double best = _hypotheses[0].LogWeight;
        foreach (TrackHypothesis hypothesis in _hypotheses)
        {
            hypothesis.LogWeight -= best;
        }
    }
}
