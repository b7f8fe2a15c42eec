namespace TriangleMds.Tracking;

/// <summary>One component of a <see cref="TrackFilter"/>: where the tag may be, and how fast it may move.</summary>
internal sealed class TrackHypothesis(TrackState state, int speedLevel, double logWeight)
{
    public TrackState State => state;

    /// <summary>By how many steps its speed lies above the model's.</summary>
    public int SpeedLevel => speedLevel;

    public double LogWeight { get; set; } = logWeight;

    public double Weight => Math.Exp(LogWeight);
}
