namespace TriangleMds.Tracking;

/// <summary>Climbs towards the likeliest motion by a compass search in the logs of its two parameters.</summary>
/// <param name="start">The first guess, which is also the centre of a weak prior.</param>
internal sealed class MotionSearch(Motion start)
{
    // In logs. The prior settles a tag that has few readings or stands still, and is nothing to one that moves.
    private const double PriorDeviation = 2;

    // In logs: a factor of two at first, and never so fine that the search could not follow a changing noise model.
    private const double MaxStep = 0.7;
    private const double MinStep = 0.2;

    private readonly Motion _start = start;
    private double _step = MaxStep;

    public Motion Best { get; private set; } = start;

    /// <summary>Tries a step each way along two directions.</summary>
    public void Step(Func<Motion, double> logLikelihood)
    {
        Motion before = Best;
        double bestScore = Score(Best);
        bool TryMove(double logSpeed, double logPersistence)
        {
            var moved = new Motion(Best.Speed * Math.Exp(logSpeed), Best.Persistence * Math.Exp(logPersistence));
            double score = Score(moved);
            if (!(score > bestScore))
            {
                return false;
            }

            Best = moved;
            bestScore = score;
            return true;
        }

        double Score(Motion motion) => logLikelihood(motion) + LogPrior(motion);

        _ = TryMove(_step, 0) || TryMove(-_step, 0);
        _ = TryMove(0, _step) || TryMove(0, -_step);
        _step = Best == before ? Math.Max(MinStep, _step / 2) : _step;
    }

    private double LogPrior(Motion motion)
    {
        double speed = Math.Log(motion.Speed / _start.Speed) / PriorDeviation;
        double persistence = Math.Log(motion.Persistence / _start.Persistence) / PriorDeviation;
        return -((speed * speed) + (persistence * persistence)) / 2;
    }
}
