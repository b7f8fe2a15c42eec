namespace TriangleMds;

/// <summary>What every stage of one call shares: threads, seed, progress and cancellation.</summary>
internal sealed class RunContext(int seed = 0, int? maxThreads = null, IProgress<TmdsProgress>? progress = null, CancellationToken cancellation = default)
{
    public int Seed => seed;

    public CancellationToken Cancellation => cancellation;

    public WorkTeam Team { get; } = new(maxThreads ?? Environment.ProcessorCount, cancellation);

    /// <summary>The vector width of the kernels. Tests set it to compare the widths.</summary>
    public int VectorBits { get; init; } = Simd.WidestBits;

    public void Report(TmdsStage stage, double fraction)
    {
        progress?.Report(new TmdsProgress(stage, fraction));
        cancellation.ThrowIfCancellationRequested();
    }
}
