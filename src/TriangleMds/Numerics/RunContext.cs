namespace TriangleMds.Numerics;

/// <summary>What every stage of one call shares: threads, seed, progress and cancellation.</summary>
internal sealed class RunContext(
    int seed = 0,
    int? maxThreads = null,
    IProgress<TmdsProgress>? progress = null,
    CancellationToken cancellation = default
)
{
    /// <summary>The share of a robust call that is reported once its search is over.</summary>
    public const double EndOfSearch = 0.45;

    // No stage splits into more pieces than this, and int.MaxValue is a natural way to say "no limit".
    private const int MaxThreads = 64;

    private double _fraction;

    public int Seed => seed;

    public CancellationToken Cancellation => cancellation;

    public WorkTeam Team { get; } =
        maxThreads is null or > 0
            ? new(Math.Min(maxThreads ?? Environment.ProcessorCount, MaxThreads), cancellation)
            : throw new ArgumentOutOfRangeException(nameof(maxThreads), maxThreads, "At least one thread is needed.");

    /// <summary>The vector width of the kernels. Tests set it to compare the widths.</summary>
    public int VectorBits { get; init; } = Simd.WidestBits;

    /// <summary>For a fit within the call, whose own stages would make the progress fall back.</summary>
    public RunContext WithoutProgress() => new(seed, maxThreads, null, cancellation) { VectorBits = VectorBits };

    public void Report(TmdsStage stage, double fraction)
    {
        // A map may be fitted again, and the fraction must not fall then.
        _fraction = Math.Max(_fraction, fraction);
        progress?.Report(new TmdsProgress(stage, _fraction));
        cancellation.ThrowIfCancellationRequested();
    }

    /// <summary>
    /// A search has tried another start. Their number is not known, so each covers a part of what is left.
    /// </summary>
    public void ReportStart()
    {
        if (_fraction < EndOfSearch)
        {
            Report(TmdsStage.Refining, _fraction + ((EndOfSearch - _fraction) / 5));
        }
    }

    /// <summary>The outliers are known or about to be, and the map is fitted for the last time.</summary>
    public void ReportLastFit() => Report(TmdsStage.Fitting, 0.7);
}
