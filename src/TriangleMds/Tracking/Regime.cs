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

    public static Regime AsTold => new(0, 1, IsLoose: false);

    public Regime Faster() => this with { SpeedLevel = Math.Min(SpeedLevel + 1, MaxSpeedLevel) };

    public Regime Slower() => this with { SpeedLevel = Math.Max(SpeedLevel - 1, -MaxSpeedLevel) };

    /// <summary>At least as fast as the model, however long it has rested.</summary>
    public Regime Started() => this with { SpeedLevel = Math.Max(SpeedLevel, 0) };

    public Regime Wider() => this with { Widening = Widening * Step };

    public Regime Narrower() => this with { Widening = Math.Max(Widening / Step, 1) };

    /// <summary>Beyond two steps up, time itself seems to run faster, as in another unit: bends come sooner.</summary>
    public Motion MotionOf(TrackModel model)
    {
        double factor = Math.Pow(Step, SpeedLevel);
        return new Motion(model.Motion.Speed * factor, model.Motion.Persistence / Math.Max(1, factor / (Step * Step)));
    }
}
