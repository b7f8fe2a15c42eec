using System.Runtime.CompilerServices;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Solving;

namespace TriangleMds.Results;

/// <summary>A finished map, in the solver's unit and in the caller's.</summary>
internal sealed class FittedMap
{
    private readonly MonotoneCurve? _curve;
    private readonly double _offset;
    private readonly double? _height;

    /// <param name="solution">The final fit.</param>
    /// <param name="dimensions">The number of axes that the caller asked for.</param>
    /// <param name="anchors">The anchors, if any.</param>
    /// <param name="height">The last coordinate of the points that are no anchors, if it is known.</param>
    public FittedMap(Solution solution, int dimensions, AnchorFrame? anchors, double? height)
    {
        Unit = solution.Problem.Unit;
        _offset = solution.Problem.Offset;
        _curve = solution.Curve;
        Anchors = anchors;
        _height = height;
        Points = anchors is null ? solution.Points.Canonical() : solution.Points;
        InCallerFrame = anchors?.ToCallerFrame(Points, Unit)
            ?? Points.WithBias(false).WithDimensions(dimensions).Scaled(Unit);
        if (anchors is null && height is double level)
        {
            InCallerFrame.Axis(dimensions - 1).Fill(level);
        }

        Finite.Require(InCallerFrame.Values);
    }

    /// <summary>Without the axes that are zero, or that hold the same height for all.</summary>
    public Configuration Points { get; }

    public Configuration InCallerFrame { get; }

    public double Unit { get; }

    public AnchorFrame? Anchors { get; }

    /// <summary>The number of axes along which a new point can move.</summary>
    public int FreeAxes => InCallerFrame.Dimensions - (_height is null ? 0 : 1);

    /// <summary>The number of axes along which the map's own points could move.</summary>
    public int CovarianceAxes => Math.Min(FreeAxes, Points.Dimensions);

    /// <summary>What the map says that the measured value of a pair should be.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Value(int i, int j) => ToValue(Points.Predict(i, j));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ToValue(double target) => ((_curve is null ? target : _curve.ToValue(target)) * Unit) + _offset;

    public double ToTarget(double value) =>
        FitProblem.ToTarget(
            _curve is null ? value - _offset : _curve.ToDistance(value / Unit),
            _curve is null ? Unit : 1
        );

    /// <summary>
    /// A point's bias in the caller's unit. The offset that was taken off every value belongs half to each end.
    /// </summary>
    public double Bias(int point) => (Points.Bias(point) * Unit) + (_offset / 2);

    /// <summary>The position of a new point, from its free coordinates.</summary>
    public double[] ToCallerFrame(ReadOnlySpan<double> free)
    {
        double[] moved = new double[InCallerFrame.Dimensions];
        for (int axis = 0; axis < moved.Length; axis++)
        {
            moved[axis] = axis < FreeAxes ? (free[axis] * Unit) + (Anchors?.Centre[axis] ?? 0) : _height!.Value;
        }

        Finite.Require(moved);
        return moved;
    }
}
