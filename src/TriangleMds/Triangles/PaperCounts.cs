using TriangleMds.Numerics;

namespace TriangleMds.Triangles;

/// <summary>
/// The paper's filter of all pairs, counted when it is first needed. The robust method needs it only of a sample, and
/// most callers never ask.
/// </summary>
/// <remarks>Safe to share between threads.</remarks>
internal sealed class PaperCounts(DistanceMatrix distances, TmdsOptions options)
{
    private object? _gate;
    private TriangleFilter? _filter;

    /// <param name="run">The call that is under way, or null once it is over.</param>
    public TriangleFilter Filter(RunContext? run = null) =>
        Volatile.Read(ref _filter)
        ?? LazyInitializer.EnsureInitialized(ref _filter, ref _gate, () =>
            TriangleFilter.Of(distances, options, run ?? new RunContext(options.Seed, options.MaxThreads))
        );
}
