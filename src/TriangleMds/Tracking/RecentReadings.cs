using TriangleMds.Locating;
using TriangleMds.Numerics;

namespace TriangleMds.Tracking;

/// <summary>A tag's last few readings, and the places that they point to without any history.</summary>
internal sealed class RecentReadings
{
    // Enough to outvote a few blocked ranges, and few enough that the tag has not gone far.
    private const int ReadingsPerAxis = 4;

    private readonly TrackModel _model;
    private readonly PointPosterior _posterior;
    private readonly int _capacity;
    private readonly List<(TagReading Reading, double Weight, double LogRatio)> _entries = [];

    public RecentReadings(TrackModel model)
    {
        _model = model;
        _capacity = ReadingsPerAxis * model.Axes;
        _posterior = new PointPosterior(model.Points, _capacity);
    }

    public bool IsFull => _entries.Count == _capacity;

    /// <summary>Whether they are to more partners than there are axes.</summary>
    public bool CanFixPosition => _entries.DistinctBy(entry => entry.Reading.Partner).Count() > _model.Axes;

    /// <summary>The seconds from the first to the last.</summary>
    public double Span => _entries[^1].Reading.Time - _entries[0].Reading.Time;

    public void Clear() => _entries.Clear();

    /// <summary>Adds a reading. Where there is no room, it replaces the oldest of a partner that repeats.</summary>
    /// <param name="reading">The reading.</param>
    /// <param name="weight">From <see cref="ReadingWeights"/>.</param>
    /// <param name="logRatio">How well the filter predicted it.</param>
    public void Add(TagReading reading, double weight, double logRatio)
    {
        _entries.Add((reading, weight, logRatio));
        if (_entries.Count > _capacity)
        {
            _entries.RemoveAt(Math.Max(0, OldestRepeat()));
        }
    }

    /// <summary>
    /// A state for each place that fits the readings, with the log of how much likelier they are if the tag has come
    /// there from anywhere than the filter found them.
    /// </summary>
    public List<(TrackState State, double LogGain)> Locate(Motion motion, double widening)
    {
        double now = _entries[^1].Reading.Time;
        Measurement[] measurements = [.. _entries.Select(entry => Aged(entry.Reading, now, motion, widening))];
        _posterior.Infer(measurements, samples: false);

        // The posterior takes a bound for a density, which its scale thins out. The filter takes it for a probability.
        double thinning = measurements.Where(one => one.Side != 0).Sum(LogScale);
        double logGain = _posterior.LogMarginal + thinning - _entries.Sum(entry => entry.LogRatio);
        double weight = _entries.Average(entry => entry.Weight);

        List<(TrackState, double)> places = [];
        for (int mode = 0; mode < _posterior.Modes.Count; mode++)
        {
            double share = _posterior.ModeShares[mode];
            if (share > 0)
            {
                TrackState state = StateAt(mode, weight, motion);
                double logPrior = DrawToPartners(state);
                places.Add((state, (weight * (logGain + logPrior)) + Math.Log(share)));
            }
        }

        return places;
    }

    /// <summary>The share of the readings that fit the best place of the last <see cref="Locate"/>.</summary>
    public double InlierShare() =>
        _posterior
            .Ranges.Residuals(_posterior.Estimate)
            .Average(residual => _model.Points.Noise.Evaluate(residual).InlierProbability);

    /// <summary>
    /// Puts in the prior that a tag is within about a median range of those who hear it, and returns its log density.
    /// </summary>
    private double DrawToPartners(TrackState state)
    {
        Span<double> row = stackalloc double[state.Size];
        Span<double> cross = stackalloc double[state.Size];
        double logDensity = 0;
        for (int axis = 0; axis < state.Axes; axis++)
        {
            row.Clear();
            row[axis] = 1;
            double centre = _entries.Average(entry => _model.Points.Map[entry.Reading.Partner, axis]);
            var prior = new Site(centre, 0, 1 / Motion.DiffuseVariance);
            var place = new Prediction(state.Mean[axis], state.Project(row, cross));
            logDensity += prior.LogMarginal(place) + (Math.Log(prior.Precision / Math.Tau) / 2);
            state.Update(cross, prior.Against(place));
        }

        return logDensity;
    }

    private double LogScale(Measurement one) => Math.Log(one.Scale * _model.Points.Noise.Scale.OfLength(one.Value));

    private int OldestRepeat() =>
        _entries.FindIndex(entry => _entries.Count(other => other.Reading.Partner == entry.Reading.Partner) > 1);

    /// <summary>The way that the tag may have gone since a reading adds to its noise.</summary>
    private Measurement Aged(TagReading reading, double now, Motion motion, double widening)
    {
        double sigma = _model.Points.Noise.Sigma * _model.Points.Noise.Scale.OfLength(reading.Value);
        double drift = Math.Sqrt(motion.Spread(now - reading.Time)) / sigma;
        return new Measurement(
            reading.Partner,
            reading.Value,
            double.Hypot(widening * _model.ScaleOf(reading), drift),
            reading.Side
        );
    }

    private TrackState StateAt(int mode, double weight, Motion motion)
    {
        int axes = _model.Axes;
        Span<double> place = _posterior.Modes.Place(mode);
        Span<double> covariance = new double[place.Length * place.Length];
        Cholesky.Invert(_posterior.Modes.Factor(mode), place.Length, covariance);

        // A place holds the bias right after the position, and a state holds it after the velocity.
        int InState(int unknown) => unknown < axes ? unknown : 2 * axes;
        TrackState state = _model.StateAt(place[..axes], 0, motion);
        for (int a = 0; a < place.Length; a++)
        {
            state.Mean[InState(a)] = place[a];
            for (int b = 0; b < place.Length; b++)
            {
                state[InState(a), InState(b)] = covariance[(a * place.Length) + b] / weight;
            }
        }

        return state;
    }
}
