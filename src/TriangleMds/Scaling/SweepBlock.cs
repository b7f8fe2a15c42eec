using System.Runtime.CompilerServices;
using TriangleMds.Model;
using TriangleMds.Numerics;
using static TriangleMds.Scaling.Springs;

namespace TriangleMds.Scaling;

/// <summary>The rows that one thread takes in a <see cref="StressSweep"/>, with sums of their own.</summary>
internal abstract class SweepBlock
{
    private readonly double[] _padded;

    protected SweepBlock(FitProblem problem, int dimensions, RunContext run, int longestStretch)
    {
        Problem = problem;
        Run = run;
        _padded = new double[3 * RoundUp(longestStretch + Group)];
        Shape = new AnyShape(
            dimensions,
            problem.UnknownsPerPoint(dimensions),
            problem.Sides is not null,
            problem.Growth > 0
        );
        Sums = new AlignedBuffer<double>((Shape.Unknowns + 1) * RoundUp(problem.PointCount));
    }

    /// <summary>Each point's force along each axis, then its stiffness. They are packed as the positions are.</summary>
    public AlignedBuffer<double> Sums { get; }

    public double Loss { get; protected set; }

    protected FitProblem Problem { get; }

    protected AnyShape Shape { get; }

    protected RunContext Run { get; }

    public abstract void Sweep(AlignedBuffer<double> positions, double inverseSquaredScale);

    /// <summary>The measurements of a stretch of slots, in whole groups.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Measure(ref Springs springs, int first, int count)
    {
        springs.Targets = Window(Problem.Targets, first, RoundUp(count), 0);
        springs.Weights = Problem.Weights is { } weights ? Window(weights, first, RoundUp(count), 1) : [];
        springs.Sides = Problem.Sides is { } sides ? Window(sides, first, RoundUp(count), 2) : [];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<double> Window(double[] perPair, int first, int length, int third) =>
        first >= 0 && first <= perPair.Length - length
            ? perPair.AsSpan(first, length)
            : PaddedCopy(perPair, first, length, third);

    /// <summary>
    /// Whole groups reach past the ends of a stretch. Where that is past the ends of the array too, the part inside it
    /// is copied.
    /// </summary>
    private Span<double> PaddedCopy(double[] perPair, int first, int length, int third)
    {
        Span<double> copy = _padded.AsSpan(third * _padded.Length / 3, length);
        int before = Math.Max(0, -first);
        perPair.AsSpan(first + before, Math.Min(length, perPair.Length - first) - before).CopyTo(copy[before..]);
        return copy;
    }
}
