using System.Runtime.CompilerServices;
using TriangleMds.Estimation;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Results;

/// <summary>Reads a finished fit in the caller's unit and frame.</summary>
internal sealed class FittedMap
{
    /// <param name="fit">The fit.</param>
    /// <param name="dimensions">The number of axes that the caller asked for.</param>
    /// <param name="anchors">The anchors, if any.</param>
    /// <param name="height">The last coordinate of the points that are no anchors, if it is known.</param>
    /// <param name="offsets">As in <see cref="ModelInput.Offsets"/>.</param>
    public FittedMap(Fit fit, int dimensions, AnchorSet? anchors, double? height, double[]? offsets)
    {
        Values = new ValueScale(fit.Readings.All.Units, fit.Curve, fit.Limit);
        Offsets = offsets;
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

        double[] origin = anchors is null ? [.. new double[dimensions - 1], height ?? 0] : [.. anchors.Centre];
        Frame = new MapFrame(origin, anchors?.UnitOfMap(Units) ?? Units.Length, height);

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

    /// <inheritdoc cref="ModelInput.Offsets"/>
    public double[]? Offsets { get; }

    public MapFrame Frame { get; }

    public ValueScale Values { get; }

    public Units Units => Values.Units;

    /// <inheritdoc cref="MapFrame.FreeAxes"/>
    public int FreeAxes => Frame.FreeAxes;

    /// <summary>What the map says that the measured value of a pair should be.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Value(int i, int j) => ToValue(Points.Predict(i, j));

    /// <summary>From a prediction of the model to the caller's scale.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ToValue(double predicted) => Values.ToValue(predicted);
}
