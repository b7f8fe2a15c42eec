namespace TriangleMds.Tracking;

/// <summary>How a tag may differ for a time from its model.</summary>
/// <param name="SpeedLevel">By how many steps its speed lies above the model's.</param>
/// <param name="Widening">Its noise over the model's.</param>
/// <param name="IsLoose">Whether it has <see cref="TagOffsets"/> of its own.</param>
internal readonly record struct Regime(int SpeedLevel, double Widening, bool IsLoose)
{
    // The error of a filter changes little while its speed or its noise is within a factor of two of the right one.
    private const double Step = 3;

    // The speeds reach from 3^-20 to 3^20 times the model's, which covers times in another unit.
    private const int MaxSpeedLevel = 20;

    // Several rounds of the anchors, which show a velocity. A tag that has merely stopped must soon lose its own.
    private const double MaxReadingsOfBend = 50;

    public static Regime AsTold => new(0, 1, IsLoose: false);

    /// <summary>
    /// The variance, over the model's, that no averaging removes. Errors of over one step more than the model's are
    /// seldom noise: the ranges are in another unit or of another site, and they shift the tag by their own size.
    /// </summary>
    public double LastingVariance => Widening > Step ? Widening * Widening : 0;

    public Regime Faster() => this with { SpeedLevel = Math.Min(SpeedLevel + 1, MaxSpeedLevel) };

    public Regime Slower() => this with { SpeedLevel = Math.Max(SpeedLevel - 1, -MaxSpeedLevel) };

    /// <summary>At least as fast as the model, however long it has rested.</summary>
    public Regime Started() => this with { SpeedLevel = Math.Max(SpeedLevel, 0) };

    public Regime Wider() => this with { Widening = Widening * Step };

    public Regime Narrower() => this with { Widening = Math.Max(Widening / Step, 1) };

    /// <summary>At least as fast as a speed, in multiples of the model's.</summary>
    public Regime AtLeast(double factor)
    {
        double level = Math.Clamp(Math.Ceiling(Math.Log(factor, Step)), SpeedLevel, MaxSpeedLevel);
        return double.IsNaN(level) ? this : this with { SpeedLevel = (int)level };
    }

    /// <summary>
    /// Far from the model's speed, time itself seems to run at another rate, as in another unit. So bends come sooner
    /// beyond two steps up, and later on the way down.
    /// </summary>
    /// <param name="model">The motion as told.</param>
    /// <param name="interval">The mean seconds between recent readings.</param>
    public Motion MotionOf(Motion model, double interval)
    {
        double factor = Math.Pow(Step, SpeedLevel);
        double persistence =
            SpeedLevel < 0
                ? Math.Max(model.Persistence, Math.Min(model.Persistence / factor, MaxReadingsOfBend * interval))
                : model.Persistence / Math.Max(1, factor / (Step * Step));
        return new Motion(model.Speed * factor, persistence);
    }
}
