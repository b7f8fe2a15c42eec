namespace TriangleMds.Numerics;

/// <summary>A value that is worked out when it is first asked for, under the cancellation of whoever asks.</summary>
/// <remarks>Safe to share between threads. Work that was cancelled is done again on the next request.</remarks>
/// <param name="make">The work.</param>
/// <param name="seed">The seed of the call that left the work.</param>
/// <param name="maxThreads">Its limit on threads.</param>
internal sealed class Deferred<T>(Func<RunContext, T> make, int seed, int? maxThreads)
    where T : class
{
    private object? _gate;
    private T? _value;

    public T Value => Get(CancellationToken.None);

    public T Get(CancellationToken cancellation) => Volatile.Read(ref _value) ?? Make(cancellation);

    private T Make(CancellationToken cancellation) =>
        LazyInitializer.EnsureInitialized(ref _value, ref _gate, () =>
            make(new RunContext(seed, maxThreads, progress: null, cancellation))
        );
}
