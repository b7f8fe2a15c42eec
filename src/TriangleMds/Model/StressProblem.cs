using System.Runtime.CompilerServices;
using TriangleMds.Distances;
using TriangleMds.Numerics;

namespace TriangleMds.Model;

/// <summary>A weighted least-squares problem: minimize the sum of w (target - distance - bias[i] - bias[j])².</summary>
/// <remarks>
/// This is all that a minimizer sees. An iteration that owns the arrays may change them between runs.
/// </remarks>
/// <param name="Layout">The pairs.</param>
/// <param name="Targets">In the model's unit, and NaN where a pair is missing.</param>
internal sealed record StressProblem(PairLayout Layout, double[] Targets)
{
    public Frame Frame { get; init; } = Frame.Free;

    /// <summary>A weight for each pair, or null for equal weights.</summary>
    public double[]? Weights { get; init; }

    /// <inheritdoc cref="Links.Sides"/>
    public double[]? Sides { get; init; }

    /// <summary>Pairs that count as missing, or null for none. A mask spares a copy of the targets.</summary>
    public bool[]? Excluded { get; init; }

    /// <summary>
    /// As in <see cref="ScaleModel"/>. Each residual is divided by that scale, halfway between target and prediction.
    /// </summary>
    public double Growth { get; init; }

    /// <summary>The w in the penalty w (bias - mean)² of each point's own bias, or null for 1.</summary>
    public double[]? BiasWeights { get; init; }

    /// <summary>
    /// The offset that was taken off the values, in the model's unit. Stress is relative to the whole values.
    /// </summary>
    public double Offset { get; init; }

    public int PointCount => Layout.PointCount;

    public bool IsComplete => Layout.IsDense && CountUsed() == Targets.Length;

    /// <summary>The links as they were measured, under the caller's weights.</summary>
    public static StressProblem Of(Links links, Frame frame) =>
        new(links.Layout, links.Values)
        {
            Frame = frame,
            Weights = links.Weights,
            Sides = links.Sides,
            Offset = links.Units.Offset / links.Units.Length,
        };

    /// <summary>
    /// Whether another problem of the same targets leaves out the same pairs, and weighs the rest alike.
    /// </summary>
    public bool HasSameTerms(StressProblem other) =>
        Growth == other.Growth
        && Excluded.AsSpan().SequenceEqual(other.Excluded)
        && Weights.AsSpan().SequenceEqual(other.Weights)
        && BiasWeights.AsSpan().SequenceEqual(other.BiasWeights);

    /// <summary>The axes of a point, and its bias as one more.</summary>
    public int UnknownsPerPoint(int dimensions) => Frame.HasBias ? dimensions + 1 : dimensions;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsUsed(int pair) => !double.IsNaN(Targets[pair]) && (Excluded is null || !Excluded[pair]);

    public int CountUsed() =>
        Excluded is null
            ? Targets.Length - Statistics.CountMissing(Targets)
            : Enumerable.Range(0, Targets.Length).Count(IsUsed);

    /// <inheritdoc cref="Links.Holds"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(int pair, double predicted) => Sides is not null && Sides[pair] * (Targets[pair] - predicted) < 0;

    /// <inheritdoc cref="Links.Residual"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Residual(int pair, double predicted) => Holds(pair, predicted) ? 0 : Targets[pair] - predicted;

    /// <summary>The weight of a pair's squared residual near a map, or 0 if it has no say there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double WeightAt(int pair, double predicted)
    {
        if (!IsUsed(pair) || Holds(pair, predicted))
        {
            return 0;
        }

        double scale = ScaleModel.OfLength(predicted, Growth);
        return (Weights is null ? 1 : Weights[pair]) / (scale * scale);
    }

    /// <summary>
    /// What classical scaling can build on: no bounds, unless there is nothing else, and nothing below 0.
    /// </summary>
    public StressProblem LengthsOnly()
    {
        if (Sides is null && Excluded is null && !Frame.HasBias)
        {
            return this;
        }

        bool IsLength(int pair) => IsUsed(pair) && (Sides is null || Sides[pair] == 0);
        bool keepsBounds = !Enumerable.Range(0, Targets.Length).Any(IsLength);
        double[] lengths = new double[Targets.Length];
        for (int pair = 0; pair < lengths.Length; pair++)
        {
            bool isKept = keepsBounds ? IsUsed(pair) : IsLength(pair);
            lengths[pair] = isKept ? Math.Max(Targets[pair], 0) : double.NaN;
        }

        return this with
        {
            Targets = lengths,
            Sides = null,
            Excluded = null,
            Offset = 0,
        };
    }
}
