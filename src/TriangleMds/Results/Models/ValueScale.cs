using System.Runtime.CompilerServices;
using TriangleMds.Model;

namespace TriangleMds.Results;

/// <summary>Takes the caller's values to the model's distances, and back.</summary>
/// <param name="Units">The model's unit.</param>
/// <param name="Curve">That of an interval or ordinal fit.</param>
/// <param name="Limit">In the model's unit: a value from here on is a lower bound.</param>
internal sealed record ValueScale(Units Units, MonotoneCurve? Curve, double? Limit)
{
    /// <summary>From a prediction of the model to the caller's scale.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ToValue(double predicted) => Units.ToCaller(Curve is null ? predicted : Curve.ToValue(predicted));

    /// <summary>From the caller's scale to the model's.</summary>
    public double ToModel(double value) =>
        Curve is null ? Units.ToModel(value) : Units.Identity.ToModel(Curve.ToDistance(Units.ToModel(value)));
}
