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

    /// <summary>The counts of some pairs. Where it can, the robust method spares itself those of all others.</summary>
    /// <param name="pairs">The two ends of each.</param>
    /// <param name="slots">The slot of each.</param>
    /// <param name="run">The threads and cancellation of whoever asks.</param>
    public int[] Of((int I, int J)[] pairs, int[] slots, RunContext run)
    {
        bool isComplete =
            distances is { Layout.IsDense: true, Bounds: null } && Statistics.CountMissing(distances.Values) == 0;
        if (isComplete && options.Method == TmdsMethod.Robust)
        {
            var rule = new TriangleRule(options.TriangleTolerance);
            return ChosenPairCount.Of(distances, pairs, TriangleFilter.SampleSize(distances, options), rule, run);
        }

        ushort[] all = Filter(run).Counts.PerPair;
        return Array.ConvertAll(slots, slot => (int)all[slot]);
    }
}
