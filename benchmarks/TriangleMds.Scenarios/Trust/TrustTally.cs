using MathNet.Numerics.Statistics;

namespace TriangleMds.Scenarios;

/// <summary>The runs of one scene, or of the whole sweep, and the targets that hold for them together.</summary>
public sealed record TrustTally(IReadOnlyList<TrustRun> Runs)
{
    public double MedianOverTold => Runs.Select(run => run.OverTold).Median();

    public double TrustedShare => (double)Runs.Sum(run => run.Trusted) / Runs.Sum(run => run.Points);

    /// <summary>The share of the trusted points that lie within their radius; NaN if none is trusted.</summary>
    public double Coverage => (double)Runs.Sum(run => run.Covered) / Runs.Sum(run => run.Trusted);

    public int SilentFailures => Runs.Count(run => run.FailsSilently);

    public int RightMaps => Runs.Count(run => run.IsRight);

    public int RightButDoubted => Runs.Count(run => run.IsRightButDoubted);

    /// <summary>The runs whose doubted points are not exactly the scene's undetermined ones.</summary>
    public int Misnamed => Runs.Count(run => run.NamesUndetermined == false);

    public bool IsCalibrated =>
        double.IsNaN(Coverage) || (Points >= 12 ? Coverage is >= 0.88 and <= 0.99 : Coverage >= 0.8);

    public bool MeetsSceneTargets =>
        IsCalibrated
        && SilentFailures <= 0.05 * Runs.Count
        && Misnamed <= 0.05 * Runs.Count
        && (Points < 8 || RightButDoubted <= 0.1 * RightMaps);

    public bool MeetsSweepTargets => SilentFailures <= 0.01 * Runs.Count && RightButDoubted <= 0.05 * RightMaps;

    private int Points => Runs.Min(run => run.Points);
}
