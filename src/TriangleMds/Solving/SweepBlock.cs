using System.Runtime.CompilerServices;
using TriangleMds.Model;
using TriangleMds.Numerics;
using static TriangleMds.Solving.StressKernel;

namespace TriangleMds.Solving;

/// <summary>The rows that one thread takes in a <see cref="StressSweep"/>, with sums of their own.</summary>
internal abstract class SweepBlock
{
    private readonly double[] _paddedTargets;
    private readonly double[] _paddedWeights;
    private readonly double[] _paddedSides;
    private readonly bool[] _paddedExcluded;

    protected SweepBlock(StressProblem problem, int dimensions, RunContext run, int longestStretch)
    {
        Problem = problem;
        Run = run;

        int longestWindow = RoundUp(longestStretch + Group);
        _paddedTargets = new double[longestWindow];
        _paddedWeights = problem.Weights is null ? [] : new double[longestWindow];
        _paddedSides = problem.Sides is null ? [] : new double[longestWindow];
        _paddedExcluded = problem.Excluded is null ? [] : new bool[longestWindow];

        Shape = new AnyShape(
            dimensions,
            problem.UnknownsPerPoint(dimensions),
            problem.Sides is not null,
            problem.Growth > 0
        );
        Sums = new AlignedBuffer<double>((Shape.Unknowns + 1) * RoundUp(problem.PointCount));
    }

    /// <summary>Each point's negative gradient, then its diagonal, packed as the positions are.</summary>
    public AlignedBuffer<double> Sums { get; }

    public double Loss { get; protected set; }

    protected StressProblem Problem { get; }

    protected AnyShape Shape { get; }

    protected RunContext Run { get; }

    public abstract void Sweep(AlignedBuffer<double> positions, double inverseSquaredScale);

    /// <summary>Points the kernel at the measurements of a stretch of slots, in whole groups.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void SelectPairs(ref StressKernel kernel, int first, int count)
    {
        int length = RoundUp(count);
        kernel.Targets = Window(Problem.Targets, first, length, _paddedTargets);
        kernel.Weights = Window(Problem.Weights, first, length, _paddedWeights);
        kernel.Sides = Window(Problem.Sides, first, length, _paddedSides);
        kernel.Excluded = Window(Problem.Excluded, first, length, _paddedExcluded);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<T> Window<T>(T[]? perPair, int first, int length, T[] padded)
    {
        if (perPair is null)
        {
            return [];
        }

        bool isInside = first >= 0 && first <= perPair.Length - length;
        return isInside ? perPair.AsSpan(first, length) : PaddedCopy(perPair, first, padded.AsSpan(0, length));
    }

    /// <summary>
    /// Copies the part of a window that lies inside the array. The rest keeps stale values, which the kernel masks.
    /// </summary>
    private static Span<T> PaddedCopy<T>(T[] perPair, int first, Span<T> window)
    {
        int start = Math.Max(0, -first);
        int end = Math.Min(window.Length, perPair.Length - first);
        perPair.AsSpan(first + start, end - start).CopyTo(window[start..]);
        return window;
    }
}
