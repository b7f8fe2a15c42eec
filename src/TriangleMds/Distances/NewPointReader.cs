using static System.FormattableString;

namespace TriangleMds.Distances;

/// <summary>Applies the input rules to the ranges of a point that is new to a map.</summary>
internal static class NewPointReader
{
    /// <summary>The known ranges, and what the rules had to say.</summary>
    public static (int[] Partners, double[] Values, List<string> Warnings) Read(
        DistanceMatrix map,
        ReadOnlySpan<int> points,
        ReadOnlySpan<double> distances
    )
    {
        if (points.Length != distances.Length)
        {
            throw new ArgumentException(
                Invariant($"There are {distances.Length} distances for {points.Length} points."),
                nameof(distances)
            );
        }

        var rules = new CellRules(map.Names, nameof(distances));
        List<int> partners = new(points.Length);
        List<double> values = new(points.Length);
        for (int k = 0; k < points.Length; k++)
        {
            if ((uint)points[k] >= map.Count)
            {
                throw new ArgumentException(
                    Invariant(
                        $"Entry {k} is point {points[k]}, but the map's points are numbered from 0 to {map.Count - 1}."
                    ),
                    nameof(points)
                );
            }

            double value = rules.Accept(distances[k], points[k], map.Count);
            if (!double.IsNaN(value))
            {
                partners.Add(points[k]);
                values.Add(value);
            }
        }

        string[] warnings = rules.Finish(map.Values);
        return values.Count > 0
            ? ([.. partners], [.. values], [.. warnings])
            : throw new ArgumentException("No distance of the new point is known.", nameof(distances));
    }
}
