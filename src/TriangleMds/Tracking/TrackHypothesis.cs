namespace TriangleMds.Tracking;

/// <summary>One component of a <see cref="TrackFilter"/>: where the tag may be, and under which regime.</summary>
internal sealed class TrackHypothesis(TrackState state, Regime regime, double logWeight)
{
    public TrackState State => state;

    public Regime Regime => regime;

    public double LogWeight { get; set; } = logWeight;

    public double Weight => Math.Exp(LogWeight);
}
