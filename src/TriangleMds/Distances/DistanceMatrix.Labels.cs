using System.Numerics;
using TriangleMds.Distances;
using static System.FormattableString;

namespace TriangleMds;

public sealed partial class DistanceMatrix
{
    /// <summary>Reads a list of (label, label, distance). The points are numbered as they first appear.</summary>
    /// <remarks>
    /// Labels are compared exactly. A pair may come in either order and several times, as in <see cref="FromPairs"/>,
    /// which also takes weights and limits.
    /// </remarks>
    /// <typeparam name="T">Any type of number.</typeparam>
    /// <param name="pairs">The measurements.</param>
    /// <exception cref="ArgumentException">The list is empty, a label is null, or a distance is negative.</exception>
    public static DistanceMatrix FromNamedPairs<T>(IEnumerable<(string From, string To, T Distance)> pairs)
        where T : INumber<T>
    {
        ArgumentNullException.ThrowIfNull(pairs);
        List<string> labels = [];
        Dictionary<string, int> points = new(StringComparer.Ordinal);
        List<MeasuredPair> numbered = [];
        foreach ((string from, string to, T distance) in pairs)
        {
            if (from is null || to is null)
            {
                throw new ArgumentException(Invariant($"Entry {numbered.Count} has a null label."), nameof(pairs));
            }

            var pair = new MeasuredPair(NumberOf(from), NumberOf(to), double.CreateChecked(distance));
            PairListReader.Append(numbered, pair);
        }

        return PairListReader.Read(numbered, labels, CancellationToken.None);

        int NumberOf(string label)
        {
            if (points.TryAdd(label, labels.Count))
            {
                labels.Add(label);
            }

            return points[label];
        }
    }

    /// <summary>The index of the point with exactly this label.</summary>
    /// <param name="label">One of <see cref="Labels"/>.</param>
    /// <exception cref="ArgumentException">The label belongs to no point, or to several.</exception>
    public int PointIndex(string label) => Names.Lookup.Find(label, nameof(label));
}
