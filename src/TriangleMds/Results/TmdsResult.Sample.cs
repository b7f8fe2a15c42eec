using System.Numerics;
using TriangleMds.Diagnostics;
using static System.FormattableString;

namespace TriangleMds;

public sealed partial class TmdsResult
{
    /// <summary>
    /// The share of the pairs on offer that were looked at. It is below 1 only for a large set of vectors or a distance
    /// function, and <see cref="Outliers"/> then holds only the wrong pairs within that sample.
    /// </summary>
    public double ExaminedShare => IsSample ? ExaminedPairs / (double)AllPairs : 1;

    /// <summary>
    /// The points that were fitted first, and by which each other one was placed, in rising order. Empty if all points
    /// were fitted together.
    /// </summary>
    public IReadOnlyList<int> Landmarks => (Fit.Held?.Points ?? []).AsReadOnly();

    private bool IsSample => Distances.Layout.IsAroundHubs || Fit.Held is not null;

    private long Hubs => Math.Max(Distances.Layout.Hubs.Length, Landmarks.Count);

    private long ExaminedPairs => (Hubs * Distances.Count) - (Hubs * (Hubs + 1) / 2);

    private long AllPairs => (long)Distances.Count * (Distances.Count - 1) / 2;

    internal string ExaminedPercent => Invariant($"{100 * ExaminedShare:G3}%");

    /// <inheritdoc cref="TmdsModel.PlaceVector{T}(ReadOnlySpan{T})"/>
    public Placement PlaceVector<T>(ReadOnlySpan<T> vector)
        where T : INumber<T> => _model.Value.PlaceVector(vector);

    /// <inheritdoc cref="TmdsModel.PlaceVector{T}(ReadOnlySpan{T})"/>
    public Placement PlaceVector<T>(T[] vector)
        where T : INumber<T> => _model.Value.PlaceVector(vector);

    /// <summary>The summary's lines on how many pairs were looked at, if that was not all.</summary>
    internal IEnumerable<string> SampleFacts()
    {
        if (IsSample)
        {
            yield return Invariant($"A sample of {ExaminedPairs:N0} of the {AllPairs:N0} pairs ")
                + $"was examined ({ExaminedPercent}). The stress is that of all pairs, estimated from random ones.";
        }

        if (Landmarks.Count > 0)
        {
            yield return Invariant(
                $"{Landmarks.Count:N0} landmarks were fitted, and each other point was placed by them."
            );
        }
    }

    /// <summary>A clean sample is no alarm. One with outliers shows that the list of them is incomplete.</summary>
    private IEnumerable<Finding> SampleFindings() => IsSample && Outliers.Count > 0 ? [new(ConcernKind.Sampled)] : [];
}
