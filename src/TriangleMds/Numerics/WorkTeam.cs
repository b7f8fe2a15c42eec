using System.Runtime.ExceptionServices;

namespace TriangleMds.Numerics;

/// <summary>
/// Shares numbered pieces of work between the calling thread and the thread pool. Unlike
/// <see cref="Parallel"/> it allocates nothing for each call, so a solver can use it in every iteration.
/// </summary>
/// <remarks>One job at a time. A job must give the same result whichever thread takes which piece.</remarks>
internal sealed class WorkTeam(int threads, CancellationToken cancellation) : IThreadPoolWorkItem
{
    private Action<int>? _job;
    private int _pieces;
    private int _unclaimed;
    private int _unfinished;
    private ExceptionDispatchInfo? _failure;

    public int Threads => threads;

    /// <summary>Calls <paramref name="job"/> for 0 to <paramref name="pieces"/> - 1. A single piece starts no thread.</summary>
    public void Run(int pieces, Action<int> job)
    {
        cancellation.ThrowIfCancellationRequested();
        _job = job;
        _pieces = pieces;
        _unfinished = pieces;
        Interlocked.Exchange(ref _unclaimed, pieces);
        for (int helper = 1; helper < Math.Min(threads, pieces); helper++)
        {
            ThreadPool.UnsafeQueueUserWorkItem(this, preferLocal: false);
        }

        // The caller works too, so a busy pool slows the job and cannot stall it.
        Execute();
        SpinWait spinner = default;
        while (Volatile.Read(ref _unfinished) > 0)
        {
            spinner.SpinOnce(sleep1Threshold: -1);
        }

        _job = null;
        Interlocked.Exchange(ref _failure, null)?.Throw();
    }

    /// <summary>Takes pieces until none is left. A helper that arrives late finds none, or joins the next job.</summary>
    public void Execute()
    {
        int left;
        while ((left = Interlocked.Decrement(ref _unclaimed)) >= 0)
        {
            try
            {
                if (_failure is null)
                {
                    cancellation.ThrowIfCancellationRequested();
                    _job!(_pieces - 1 - left);
                }
            }
            catch (Exception exception)
            {
                Interlocked.CompareExchange(ref _failure, ExceptionDispatchInfo.Capture(exception), null);
            }

            Interlocked.Decrement(ref _unfinished);
        }
    }
}
