using MathNet.Numerics.LinearAlgebra;
using TriangleMds.IO;

namespace TriangleMds.Tool;

/// <summary>
/// Leaves out the points that have no valid distance, such as a tag whose readings all failed, so that the rest can be
/// mapped.
/// </summary>
internal sealed class MeasuredPoints
{
    private readonly DistanceMatrix _all;
    private readonly int[] _kept;

    // The new number of each point, or -1.
    private readonly int[] _numbers;

    /// <param name="distances">As they were read.</param>
    /// <param name="anchors">Points that have a position even without a distance.</param>
    public MeasuredPoints(DistanceMatrix distances, IReadOnlyList<int> anchors)
    {
        _all = distances;
        int[] points = [.. Enumerable.Range(0, distances.Count)];
        HashSet<int> unmeasured = [.. points.Except(anchors)];
        foreach (MeasuredPair pair in distances.Pairs.TakeWhile(_ => unmeasured.Count > 0))
        {
            unmeasured.Remove(pair.I);
            unmeasured.Remove(pair.J);
        }

        // With no distance at all there is no rest, and the library says what is wrong.
        _kept = distances.Pairs.Any() ? [.. points.Except(unmeasured)] : points;
        _numbers = Array.ConvertAll(points, point => Math.Max(-1, Array.BinarySearch(_kept, point)));
    }

    /// <summary>Null if every point is kept.</summary>
    public string? Warning
    {
        get
        {
            string[] labels = [.. Enumerable.Range(0, _all.Count).Except(_kept).Select(_all.LabelOf)];
            return labels.Length == 0
                ? null
                : Invariant($"{labels.Length:N0} point(s) have no valid distance, and were left out of the map: ")
                    + $"{ColumnNames.List(labels)}.";
        }
    }

    /// <summary>The distances among the kept points. Points without labels keep their numbers as labels.</summary>
    public DistanceMatrix Distances() => _kept.Length == _all.Count ? _all : _all.Keep(_kept);

    /// <summary>Of one item for each point, those of the kept points.</summary>
    public T[] Select<T>(IReadOnlyList<T> items) => Array.ConvertAll(_kept, point => items[point]);

    public Variables Select(Variables variables) => variables with { Rows = Select(variables.Rows) };

    public KnownPositions Select(KnownPositions known)
    {
        int[] rows = [.. Enumerable.Range(0, known.Points.Count).Where(row => _numbers[known.Points[row]] >= 0)];
        if (rows.Length == 0)
        {
            throw new UsageException($"No point of {known.File} has a valid distance.");
        }

        return known with
        {
            Points = Array.ConvertAll(rows, row => _numbers[known.Points[row]]),
            Coordinates = Matrix<double>.Build.DenseOfRowVectors(rows.Select(known.Coordinates.Row)),
        };
    }
}
