namespace TriangleMds.Tracking;

/// <summary>Finds one tag's track from all its readings, and how it moves.</summary>
/// <remarks>
/// It is expectation propagation (Minka, 2001). A round sets each reading against the track without it, replaces it by
/// a Gaussian <see cref="Site"/>, and solves for the track again. Time and memory grow in proportion to the log.
/// </remarks>
internal sealed class TrackSmoother
{
    // All sites change at once, and whole steps would overshoot together.
    private const double Damping = 0.6;

    // A velocity that is forgotten between readings leaves the likelihood flat in the persistence, and no way uphill.
    private const double MinIntervalsOfStart = 10;

    private readonly RoughTrack _rough;
    private readonly KalmanSmoother _kalman;
    private readonly TrackState[] _states;
    private readonly MotionSearch _motion;
    private bool _hasSites;

    /// <param name="log">The tag's readings.</param>
    /// <param name="model">The site.</param>
    /// <param name="offsetVariances">Of the priors of its <see cref="TagOffsets"/>.</param>
    /// <param name="cancellation">Stops the work.</param>
    public TrackSmoother(TagLog log, TrackModel model, double[] offsetVariances, CancellationToken cancellation)
    {
        TrackState StateAt(double[] position, double variance)
        {
            TrackState state = model.StateAt(position, variance, _motion.Best);
            return offsetVariances.Sum() > 0 ? state.Loosened(offsetVariances) : state;
        }

        Log = log;
        _rough = RoughTrack.Of(log, model, offsetVariances, cancellation);
        _motion = new MotionSearch(_rough.Motion.PersistingFor(MinIntervalsOfStart * log.MedianInterval()));
        _states = Array.ConvertAll(_rough.Points, point => StateAt(point.Position, point.Variance));
        _kalman = new KalmanSmoother(log, _rough.Jumps, StateAt(_rough.Points[0].Position, 0));
        LeftOut = new LeftOutReading[log.Readings.Length];
    }

    public TagLog Log { get; }

    /// <summary>With the speed at which it goes while it moves.</summary>
    public Motion Motion => _motion.Best.Times(SpeedProfile.Typical(_kalman.SpeedFactors, _kalman.Steps));

    /// <summary>The posterior at the last epoch. The offsets are the same at all.</summary>
    public TrackState Last => _states[^1];

    /// <summary>What the other readings predicted of each reading in the last round.</summary>
    public LeftOutReading[] LeftOut { get; }

    public void Round(TrackModel model)
    {
        MatchSites(model);
        _motion.Step(_kalman.LogLikelihood);
        _kalman.Smooth(_motion.Best, _states);
        SpeedProfile.Update(_kalman.SpeedFactors, _kalman.Steps);
    }

    /// <summary>The position at each epoch, after the last round.</summary>
    public TrackPoint[] Points(TrackModel model)
    {
        double varianceFactor = HiddenError.VarianceFactor(Log, _kalman.Sites, model);
        return [.. Enumerable.Range(0, Log.Epochs).Select(epoch => PointAt(epoch, model, varianceFactor))];
    }

    private TrackPoint PointAt(int epoch, TrackModel model, double varianceFactor)
    {
        TrackState state = _states[epoch];
        double[] covariance = new double[state.Axes * state.Axes];
        state.AddMoments(state.Position, varianceFactor, covariance);

        // On exact ranges the backward pass can cancel all digits of a diffuse variance, such as the first epoch's.
        bool hasCancelled = !(state.PositionTrace > 0);

        // The smoother follows one place. Only the filters know of others.
        TrackPoint rough = _rough.Points[epoch];
        return rough with
        {
            Position = [.. state.Position],
            Velocity = [.. state.Velocity],
            IsRejected = LeftOut[Log.Start(epoch)..Log.Start(epoch + 1)]
                .Any(one => model.Rejects(one.Reading, one.Prediction)),
            Covariance = rough.IsAmbiguous || hasCancelled ? rough.Covariance : covariance,
        };
    }

    /// <summary>
    /// In a tail a site's precision is zero or negative, and many such sites could leave no posterior. The secant
    /// keeps each pull from passing the value itself.
    /// </summary>
    private static Site WithSecant(Site site, double value, TrackModel model)
    {
        double secant = Math.Abs(site.Slope) / (Math.Abs(value - site.Centre) + model.Points.Noise.Sigma);
        return site with { Precision = Math.Max(site.Precision, secant) };
    }

    private void MatchSites(TrackModel model)
    {
        Span<double> row = stackalloc double[Last.Size];
        Span<double> cross = stackalloc double[Last.Size];
        var weights = new ReadingWeights(model.Correlation);
        for (int epoch = 0; epoch < Log.Epochs; epoch++)
        {
            for (int k = Log.Start(epoch); k < Log.Start(epoch + 1); k++)
            {
                TagReading reading = Log.Readings[k];
                Prediction posterior = model.Predict(_states[epoch], reading.Partner, row, cross);
                _kalman.Linearize(k, row, _states[epoch].Mean, posterior.Mean);

                Prediction cavity = _kalman.Sites[k].RemoveFrom(posterior);
                LeftOut[k] = new LeftOutReading(reading, cavity);
                Site matched = model.Match(reading, cavity).Site;
                matched = WithSecant(matched, reading.Value, model).Tempered(weights.Next(reading));
                _kalman.Sites[k] = _hasSites ? _kalman.Sites[k].Towards(matched, Damping) : matched;
            }
        }

        _hasSites = true;
    }
}
