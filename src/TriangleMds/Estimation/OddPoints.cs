using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Solving;

namespace TriangleMds.Estimation;

/// <summary>Keeps a point that is unlike all the others from collapsing an ordinal fit.</summary>
/// <remarks>
/// If all of a point's values are the largest, their ranks hold at any distance. The stress then falls to 0 as the
/// point moves away, and the others end on one spot. So the curve is fitted without it, and it is placed by that curve.
/// </remarks>
internal static class OddPoints
{
    // A point is odd if the map puts it this many times farther out than its values do.
    private const double MaxStretch = 10;

    /// <summary>The points that an ordinal fit has sent away from the rest.</summary>
    public static int[] Find(StressProblem values, Configuration points, RunContext run)
    {
        double[] medianValues = new double[values.PointCount];
        double[] medianLengths = new double[values.PointCount];
        values.Layout.ForEachRow(run, (_, point) =>
            (medianValues[point], medianLengths[point]) = Medians(values, points, point)
        );

        // Only a point whose values are long can be odd.
        double usualValue = Statistics.TypicalDistance(medianValues);
        double usualLength = Statistics.Quantile(
            [.. medianLengths.Where((_, point) => medianValues[point] > 0).DefaultIfEmpty()],
            0.5
        );

        // Among points that have collapsed, the lengths mean nothing. So only the farthest points are taken at a time.
        double minLength = medianLengths.Max() / MaxStretch;
        bool IsOdd(int point) =>
            medianValues[point] > usualValue
            && medianLengths[point] > minLength
            && medianLengths[point] * usualValue > MaxStretch * medianValues[point] * usualLength;

        return [.. Enumerable.Range(0, values.PointCount).Where(IsOdd)];
    }

    /// <summary>The problem without the links of some points.</summary>
    public static StressProblem Without(StressProblem values, int[] odd)
    {
        bool[] excluded = values.Excluded is null ? new bool[values.Targets.Length] : [.. values.Excluded];
        foreach ((_, int link) in odd.SelectMany(values.Layout.Neighbours))
        {
            excluded[link] = true;
        }

        return values with
        {
            Excluded = excluded,
        };
    }

    /// <summary>
    /// The map of the others, with the odd points where their values put them, through its curve if any.
    /// </summary>
    public static Solution Place(StressProblem values, Solution others, int[] odd, RunContext run)
    {
        double[] distances = [.. values.Targets];
        MonotoneCurve? curve = others.Curve?.WithProportionalEnd(values.Targets.Max());
        curve?.ToDistances(values.Targets, distances);
        bool[] isFixed = [.. Enumerable.Range(0, values.PointCount).Select(point => !odd.Contains(point))];
        StressProblem placing = values with { Targets = distances, Frame = Frame.Free with { Fixed = isFixed } };

        bool IsFixed(int point, int axis) => isFixed[point];
        var start = Configuration.Random(others.Points, IsFixed, new SeededRandom(run.Seed));
        var solver = new Solver(placing, start.Dimensions, new SmacofOptions { RandomStarts = 2 }, run);
        return others with { Points = solver.Solve(start).Points, Curve = curve };
    }

    private static (double Value, double Length) Medians(StressProblem values, Configuration points, int point)
    {
        int degree = values.Layout.Degree(point);
        List<double> given = [];
        List<double> mapped = [];
        for (int k = 0; k < degree; k += 1 + (degree / Statistics.ValuesForMedian))
        {
            (int other, int link) = values.Layout.Neighbour(point, k);
            if (values.IsUsed(link))
            {
                given.Add(values.Targets[link]);
                mapped.Add(points.Distance(point, other));
            }
        }

        return given.Count == 0
            ? (0, 0)
            : (Statistics.Quantile([.. given], 0.5), Statistics.Quantile([.. mapped], 0.5));
    }
}
