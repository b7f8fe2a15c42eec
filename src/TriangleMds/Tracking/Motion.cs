namespace TriangleMds.Tracking;

/// <summary>
/// How a tag moves: along each axis its velocity is an Ornstein-Uhlenbeck process (Johnson, London, Lea and Durban,
/// 2008). A short persistence makes that a random walk, and a long one a nearly constant velocity.
/// </summary>
/// <param name="Speed">The root mean square velocity along one axis, in the model's unit a second.</param>
/// <param name="Persistence">The seconds in which the correlation of the velocity falls to 1 / e.</param>
internal readonly record struct Motion(double Speed, double Persistence)
{
    /// <summary>A position with this variance could be anywhere: its deviation is the median range.</summary>
    public const double DiffuseVariance = 1;

    // Below this many persistences the closed form of the position's variance cancels, and its series is used.
    private const double MaxTimeForSeries = 1e-3;

    /// <summary>A brisk walk through a room. It is only where learning starts.</summary>
    public static Motion Guess => new(0.1, 3);

    public Motion Times(double factor) => this with { Speed = factor * Speed };

    /// <summary>A step after which nothing is known of the position or the velocity.</summary>
    public MotionStep Jump() => new(0, 0, DiffuseVariance, 0, Speed * Speed);

    public MotionStep Over(double seconds)
    {
        double time = seconds / Persistence;
        double decay = Math.Exp(-time);
        double lost = 1 - decay;
        double spread =
            time < MaxTimeForSeries ? time * time * time * ((2.0 / 3) - (time / 2)) : (2 * time) - (lost * (2 + lost));
        double variance = Speed * Speed;
        var step = new MotionStep(
            decay,
            Persistence * lost,
            variance * Persistence * Persistence * spread,
            variance * Persistence * lost * lost,
            variance * lost * (1 + decay)
        );
        return step.PositionVariance < DiffuseVariance ? step : Jump();
    }

    /// <summary>A motion that persists for at least so long, and covers as much ground in that time.</summary>
    public Motion PersistingFor(double seconds)
    {
        if (seconds <= Persistence)
        {
            return this;
        }

        // Over one persistence the way covered has the variance (2 / e) speed² persistence².
        return new Motion(Math.Sqrt(Spread(seconds) * Math.E / 2) / seconds, seconds);
    }

    /// <summary>The variance of the way covered along one axis, where the velocity is not known.</summary>
    public double Spread(double seconds)
    {
        MotionStep step = Over(seconds);
        return step.PositionVariance + (step.Carry * step.Carry * Speed * Speed);
    }
}

/// <summary>Along each axis, position += carry × velocity and velocity ×= decay, each with noise.</summary>
/// <param name="Decay">What is left of the velocity.</param>
/// <param name="Carry">The way covered for each unit of velocity.</param>
/// <param name="PositionVariance">Of the position's noise.</param>
/// <param name="Covariance">Of the two noises.</param>
/// <param name="VelocityVariance">Of the velocity's noise.</param>
internal readonly record struct MotionStep(
    double Decay,
    double Carry,
    double PositionVariance,
    double Covariance,
    double VelocityVariance
)
{
    public bool IsJump => PositionVariance >= Motion.DiffuseVariance;
}
