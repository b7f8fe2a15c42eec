namespace TriangleMds.Tests;

/// <summary>
/// While it lives, a new <see cref="Progress{T}"/> calls its handler at once. On the thread pool a handler could
/// outlive its example, and write to a console that is closed or belongs to the next one.
/// </summary>
internal sealed class InlineContext : SynchronizationContext, IDisposable
{
    private readonly SynchronizationContext? _earlier = Current;

    public InlineContext() => SetSynchronizationContext(this);

    public override void Post(SendOrPostCallback d, object? state) => d(state);

    public void Dispose() => SetSynchronizationContext(_earlier);
}
