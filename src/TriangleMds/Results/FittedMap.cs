using System.Runtime.CompilerServices;
using TriangleMds.Estimation;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Results;

/// <summary>Reads a finished fit in the caller's unit and frame.</summary>
internal sealed class FittedMap
{
    private readonly MonotoneCurve? _curve;
    private readonly AnchorSet? _anchors;
    private readonly double? _height;

    /// <param name="fit">The fit.</param>
    /// <param name="dimensions">The number of axes that the caller asked for.</param>
    /// <param name="anchors">The anchors, if any.</param>
    /// <param name="height">The last coordinate of the points that are no anchors, if it is known.</param>
    /// <param name="offsets">As in <see cref="ModelInput.Offsets"/>.</param>
    public FittedMap(Fit fit, int dimensions, AnchorSet? anchors, double? height, double[]? offsets)
    {
        _curve = fit.Curve;
        _anchors = anchors;
        _height = height;
        Units = fit.Readings.All.Units;
        Points = offsets is null ? fit.Points : fit.Points.Clone();
        for (int point = 0; point < offsets?.Length; point++)
        {
            Points.Biases[point] += offsets[point] / Units.Length;
        }

        InCallerFrame = anchors?.ToCallerFrame(Points, Units)
            ?? Points.WithBias(false).WithDimensions(dimensions).Scaled(Units.Length);
        if (anchors is null && height is not null)
        {
            InCallerFrame.Axis(dimensions - 1).Fill(height.Value);
        }

        // The offset that was taken off every value belongs half to each end.
        Biases =
        [
            .. Enumerable
                .Range(0, Points.Count)
                .Select(point => (Points.Bias(point) * Units.Length) + (Units.Offset / 2)),
        ];
        Finite.Require(InCallerFrame.Values);
        Finite.Require(Biases);
    }

    /// <summary>In the model's unit, without the axes that are zero or that hold the same height for all.</summary>
    public Configuration Points { get; }

    public Configuration InCallerFrame { get; }

    /// <summary>In the caller's unit.</summary>
    public double[] Biases { get; }

    public Units Units { get; }

    /// <summary>The number of axes along which a new point can move.</summary>
    public int FreeAxes => InCallerFrame.Dimensions - (_height is null ? 0 : 1);

    /// <summary>What the map says that the measured value of a pair should be.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Value(int i, int j) => ToValue(Points.Predict(i, j));

    /// <summary>From a prediction of the model to the caller's scale.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ToValue(double predicted) => Units.ToCaller(_curve is null ? predicted : _curve.ToValue(predicted));

    /// <summary>From the caller's scale to the model's.</summary>
    public double ToModel(double value) =>
        _curve is null ? Units.ToModel(value) : Units.Identity.ToModel(_curve.ToDistance(Units.ToModel(value)));

    /// <summary>The position of a new point, from its free coordinates.</summary>
    public double[] ToCallerFrame(ReadOnlySpan<double> free)
    {
        double[] position = new double[InCallerFrame.Dimensions];
        position[^1] = _height ?? 0;
        for (int axis = 0; axis < FreeAxes; axis++)
        {
            position[axis] = (free[axis] * Units.Length) + (_anchors?.Centre[axis] ?? 0);
        }

        Finite.Require(position);
        return position;
    }
}
