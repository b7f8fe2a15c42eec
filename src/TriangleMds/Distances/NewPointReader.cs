using static System.FormattableString;

namespace TriangleMds.Distances;

/// <summary>A value from a new point to a point of a map, as in <see cref="MeasuredRange"/>.</summary>
internal readonly record struct NewReading(int Partner, double Value, double? Weight = null, Bound Bound = Bound.None);

/// <summary>Applies the input rules to the ranges of a point that is new to a map.</summary>
/// <param name="names">The map's labels.</param>
/// <param name="count">Its number of points.</param>
/// <param name="typicalValue">A value of the usual size, which tells rounding from a negative distance.</param>
internal sealed class NewPointReader(PointNames names, int count, double typicalValue)
{
    /// <summary>The same names, or else the indexes as text. Built on first use.</summary>
    public PointNames Labelled =>
        field ??= names.Labels is null ? new([.. Enumerable.Range(0, count).Select(names.Label)], count) : names;

    public NewReading[] Pair(ReadOnlySpan<int> points, ReadOnlySpan<double> distances)
    {
        if (points.Length != distances.Length)
        {
            throw new ArgumentException(
                Invariant($"There are {distances.Length} distances for {points.Length} points."),
                nameof(distances)
            );
        }

        var readings = new NewReading[points.Length];
        for (int k = 0; k < points.Length; k++)
        {
            if ((uint)points[k] >= count)
            {
                throw new ArgumentException(
                    Invariant($"Entry {k} is point {points[k]}, ")
                        + Invariant($"but the map's points are numbered from 0 to {count - 1}."),
                    nameof(points)
                );
            }

            readings[k] = new NewReading(points[k], distances[k]);
        }

        return readings;
    }

    /// <exception cref="ArgumentException">The label is not that of one point, or the bound is unknown.</exception>
    public NewReading Resolve(MeasuredRange range, string parameter)
    {
        if (range.Label is null)
        {
            throw new ArgumentException("A range has no label.", parameter);
        }

        if (!Enum.IsDefined(range.Bound))
        {
            throw new ArgumentException(
                $"The range to '{range.Label}' has an unknown bound, {range.Bound}.",
                parameter
            );
        }

        return new NewReading(Labelled.Lookup.Find(range.Label, parameter), range.Distance, range.Weight, range.Bound);
    }

    /// <summary>The known readings, which may be none, and what the rules had to say.</summary>
    /// <exception cref="ArgumentException">A distance or a weight is negative.</exception>
    public (List<NewReading> Known, string[] Warnings) Accept(IEnumerable<NewReading> readings, string parameter)
    {
        var rules = new CellRules(names, parameter);
        List<NewReading> known = [];
        foreach (NewReading reading in readings)
        {
            double value = rules.Accept(reading.Value, reading.Partner, count);
            if (!double.IsNaN(value) && rules.AcceptWeight(reading.Weight ?? 1, reading.Partner, count) > 0)
            {
                known.Add(reading with { Value = value });
            }
        }

        return (known, rules.Finish([typicalValue]));
    }
}
