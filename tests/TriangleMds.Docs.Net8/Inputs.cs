using MathNet.Numerics.LinearAlgebra;

namespace TriangleMds.Docs;

// What the examples use without declaring it, under the names that the manual gives it.
internal abstract partial class LibraryExamples
{
    protected abstract double[,] distances { get; }
    protected abstract double[][] points { get; }
    protected abstract ReadOnlyMemory<float>[] embeddings { get; }
    protected abstract float[] newEmbedding { get; }
    protected abstract string[] labels { get; }
    protected abstract double[] newDistances { get; }
    protected abstract Matrix<double> reference { get; }
    protected abstract TmdsResult result { get; }
    protected abstract IProgress<TmdsProgress> progress { get; }
    protected abstract CancellationToken cancellationToken { get; }

    protected abstract double Distance(double[] x, double[] y);
}

internal abstract partial class RangingExamples
{
    protected abstract TimedRange[] log { get; }
    protected abstract Anchor[] anchors { get; }
}
