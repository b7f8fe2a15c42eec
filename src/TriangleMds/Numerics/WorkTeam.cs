using System.Runtime.ExceptionServices;

namespace TriangleMds.Numerics;

/// <summary>
/// Shares numbered pieces of work between the calling thread and the thread pool. Unlike
/// <see cref="Parallel"/> it allocates nothing for each call, so a solver can use it in every iteration.
/// </summary>
/// <remarks>One job at a time. A job must give the same result whichever thread takes which piece.</remarks>
internal sealed class WorkTeam(int threads, CancellationToken cancellation) : IThreadPoolWorkItem
{
    private readonly object _failureLock = new();
    private Action<int>? _job;
    private int _pieces;
    private int _unclaimed;
    private int _unfinished;
    private int _failedPiece;
    private ExceptionDispatchInfo? _failure;

    public int Threads => threads;

    /// <summary>
    /// Calls <paramref name="job"/> for 0 to <paramref name="pieces"/> - 1. A single piece starts no thread. Of several
    /// failures, the lowest piece's is thrown.
    /// </summary>
    public void Run(int pieces, Action<int> job)
    {
        cancellation.ThrowIfCancellationRequested();
        _job = job;
        _pieces = pieces;
        _unfinished = pieces;
        _failedPiece = pieces;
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

    /// <summary>
    /// Takes pieces until none is left. A helper that arrives late finds none, or joins the next job.
    /// </summary>
    public void Execute()
    {
        while (true)
        {
            int left = Interlocked.Decrement(ref _unclaimed);
            if (left < 0)
            {
                return;
            }

            int piece = _pieces - 1 - left;
            try
            {
                if (piece < Volatile.Read(ref _failedPiece))
                {
                    cancellation.ThrowIfCancellationRequested();
                    _job!(piece);
                }
            }
            catch (Exception exception)
            {
                lock (_failureLock)
                {
                    if (piece < _failedPiece)
                    {
                        _failedPiece = piece;
                        _failure = ExceptionDispatchInfo.Capture(exception);
                    }
                }
            }

            Interlocked.Decrement(ref _unfinished);
        }
    }
}
