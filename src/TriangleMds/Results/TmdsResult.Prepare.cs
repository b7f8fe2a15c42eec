using TriangleMds.Numerics;

namespace TriangleMds;

public sealed partial class TmdsResult
{
    /// <summary>
    /// Does now the work that otherwise waits until it is read and cannot be cancelled then: the order and the
    /// triangles of the <see cref="Outliers"/>, the <see cref="Histogram"/>, the
    /// <see cref="PointOutlyingness"/> and the radii. Later reads are quick.
    /// </summary>
    /// <param name="progress">Told the share that is done, from 0 to 1, after each part.</param>
    /// <param name="cancellationToken">
    /// Stops the work. The result stays whole, and keeps the parts that were done.
    /// </param>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public void Prepare(IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        Action[] parts =
        [
            () => _outliers.Prepare(cancellationToken),
            () => _counts?.Filter(new RunContext(Options.Seed, Options.MaxThreads, progress: null, cancellationToken)),
            () => _outlyingness.Get(cancellationToken),
            () => _uncertainty.Prepare(cancellationToken),
        ];
        for (int done = 0; done < parts.Length; done++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            parts[done]();
            progress?.Report((done + 1.0) / parts.Length);
        }
    }
}
