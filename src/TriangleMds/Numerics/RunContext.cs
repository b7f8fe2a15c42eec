namespace TriangleMds.Numerics;

/// <summary>What every stage of one call shares: threads, seed, progress and cancellation.</summary>
internal sealed class RunContext(
    int seed = 0,
    int? maxThreads = null,
    IProgress<TmdsProgress>? progress = null,
    CancellationToken cancellation = default
)
{
    // No stage splits into more pieces than this, and int.MaxValue is a natural way to say "no limit".
    private const int MaxThreads = 64;

    public int Seed => seed;

    public CancellationToken Cancellation => cancellation;

    public WorkTeam Team { get; } =
        maxThreads is null or > 0
            ? new(Math.Min(maxThreads ?? Environment.ProcessorCount, MaxThreads), cancellation)
            : throw new ArgumentOutOfRangeException(nameof(maxThreads), maxThreads, "At least one thread is needed.");

    /// <summary>The vector width of the kernels. Tests set it to compare the widths.</summary>
    public int VectorBits { get; init; } = Simd.WidestBits;

    public void Report(TmdsStage stage, double fraction)
    {
        progress?.Report(new TmdsProgress(stage, fraction));
        cancellation.ThrowIfCancellationRequested();
    }

    /// <summary>The outliers are known or about to be, and the map is fitted for the last time.</summary>
    public void ReportLastFit() => Report(TmdsStage.Fitting, 0.7);
}
