using MathNet.Numerics.LinearAlgebra;
using TriangleMds.Numerics;

namespace TriangleMds;

/// <summary>Settings for <see cref="Smacof"/>.</summary>
public sealed record SmacofOptions
{
    // Data that fits needs tens of iterations. Data far above its dimension, and large sparse lists, need up to a
    // thousand.
    internal const int DefaultMaxIterations = 3000;

    // Small enough to cross the long plateaus of small rating tables.
    internal const double DefaultTolerance = 1e-9;

    /// <inheritdoc cref="TmdsOptions.Fit"/>
    public FitKind Fit { get; init; }

    /// <summary>How much each pair counts. The default is all alike.</summary>
    public Weighting Weighting { get; init; }

    /// <summary>
    /// The positions to start from, one row for each point. Without them the start is classical scaling.
    /// A start that is over a thousand times too large or too small is resized.
    /// </summary>
    public Matrix<double>? Start
    {
        get;
        init => field = value is null ? null : ReadOnlyMatrix.CopyOf(value);
    }

    /// <summary>How many random starts to try as well. The lowest stress wins. The default is none.</summary>
    public int RandomStarts { get; init; }

    /// <summary>The most iterations from each start. The default is 3,000.</summary>
    public int MaxIterations { get; init; } = DefaultMaxIterations;

    /// <summary>
    /// The fit stops when two iterations in a row each lower the squared stress by less than this share. The default is
    /// 1e-9.
    /// </summary>
    public double Tolerance { get; init; } = DefaultTolerance;

    /// <summary>Seeds the random starts.</summary>
    public int Seed { get; init; }

    /// <inheritdoc cref="TmdsOptions.MaxThreads"/>
    public int? MaxThreads { get; init; }
}
