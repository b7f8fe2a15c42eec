using System.Numerics;
using System.Runtime.CompilerServices;

namespace TriangleMds.Model;

/// <summary>The sizes of many residuals over their scales, by vectors.</summary>
internal static class ScaledResiduals
{
    /// <summary>
    /// A scale is taken halfway between value and prediction while a map is being sought, since either may be far off.
    /// </summary>
    public const double Halfway = 0.5;

    /// <summary>Writes the sizes for the slots from <paramref name="first"/> on. An empty slot gets NaN.</summary>
    /// <param name="links">The values.</param>
    /// <param name="first">The slot of the first prediction.</param>
    /// <param name="predicted">The predictions.</param>
    /// <param name="scale">How the size of an error depends on the link.</param>
    /// <param name="towardsValue">Where the scale is taken: from 0 at the prediction to 1 at the value.</param>
    /// <param name="sizes">Receives |value - prediction| / scale.</param>
    public static void OfSlots(
        Links links,
        int first,
        ReadOnlySpan<double> predicted,
        ScaleModel scale,
        double towardsValue,
        Span<double> sizes
    )
    {
        OverLengthScales(links.Values.AsSpan(first), predicted, scale, towardsValue, sizes);
        for (int k = 0; scale.VariesByLink && k < predicted.Length; k++)
        {
            sizes[k] /= scale.OfLink(links, first + k);
        }
    }

    /// <summary>The same for the lengths of a sample, with the scale taken <see cref="Halfway"/>.</summary>
    public static void OfSample(LinkSample sample, ReadOnlySpan<double> predicted, ScaleModel scale, Span<double> sizes)
    {
        OverLengthScales(sample.Values, predicted, scale, Halfway, sizes);
        for (int k = 0; scale.VariesByLink && k < predicted.Length; k++)
        {
            sizes[k] /= scale.OfLink(sample.Problem.Links, sample.Lengths[k].Slot);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void OverLengthScales(
        ReadOnlySpan<double> values,
        ReadOnlySpan<double> predicted,
        ScaleModel scale,
        double towardsValue,
        Span<double> sizes
    )
    {
        int k = 0;
        for (; k <= predicted.Length - Vector<double>.Count; k += Vector<double>.Count)
        {
            var prediction = new Vector<double>(predicted[k..]);
            Vector<double> residual = new Vector<double>(values[k..]) - prediction;
            (Vector.Abs(residual) / scale.OfLengths(prediction + (towardsValue * residual))).CopyTo(sizes[k..]);
        }

        for (; k < predicted.Length; k++)
        {
            double residual = values[k] - predicted[k];
            sizes[k] = Math.Abs(residual) / scale.OfLength(predicted[k] + (towardsValue * residual));
        }
    }
}
