using System.Runtime.CompilerServices;

namespace TriangleMds;

/// <summary>A finished map, in the solver's unit and in the caller's.</summary>
internal sealed class FittedMap
{
    private readonly MonotoneCurve? _curve;

    public FittedMap(Solution solution, int dimensions, AnchorFrame? anchors)
    {
        (Unit, _curve, Anchors) = (solution.Problem.Unit, solution.Curve, anchors);
        Points = (anchors is null ? solution.Points.Canonical() : solution.Points).WithDimensions(dimensions);
        InCallerFrame = anchors?.ToCallerFrame(Points, Unit) ?? Points.Scaled(Unit);
        SizeLimits.RequireFinite(InCallerFrame.Values);
    }

    public Configuration Points { get; }

    public Configuration InCallerFrame { get; }

    public double Unit { get; }

    public AnchorFrame? Anchors { get; }

    /// <summary>What the map says that the measured value of a pair should be.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Value(int i, int j) => ToValue(Points.Distance(i, j));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ToValue(double distance) => (_curve is null ? distance : _curve.ToValue(distance)) * Unit;

    public double ToTarget(double value) => FitProblem.ToTarget(_curve is null ? value : _curve.ToDistance(value / Unit), _curve is null ? Unit : 1);

    public double[] ToCallerFrame(double[] position)
    {
        double[] moved = [.. position.Select((coordinate, axis) => (coordinate * Unit) + (Anchors?.Centre[axis] ?? 0))];
        SizeLimits.RequireFinite(moved);
        return moved;
    }
}
