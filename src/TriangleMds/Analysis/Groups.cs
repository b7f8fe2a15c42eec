using TriangleMds.Analysis;
using TriangleMds.Distances;
using TriangleMds.Estimation;
using TriangleMds.Model;
using static System.FormattableString;

namespace TriangleMds;

/// <summary>
/// Compares classes of points by their distances, and not by a map: <see cref="Permanova"/>, <see cref="Permdisp"/>,
/// the <see cref="Silhouette"/>, and a search for mislabelled points.
/// </summary>
public static class Groups
{
    // With more gaps, as in any rectangle, the tests would be of the map that fills them.
    private const double MaxMissingShare = 1.0 / 3;

    /// <summary>Compares the classes on a result's distances, with rejected and missing ones repaired.</summary>
    /// <remarks>A large set is compared on its <see cref="TmdsResult.Landmarks"/>, which are a random sample.</remarks>
    /// <param name="result">A finished fit.</param>
    /// <param name="classes">One name for each point. A point whose class is null, blank or NA is left out.</param>
    /// <param name="options">The settings; the defaults if null.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The classes do not match the points.</exception>
    public static GroupComparison Compare(
        TmdsResult result,
        IReadOnlyList<string?> classes,
        PermutationOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(result);
        DistanceMatrix given = result.Distances;
        GroupedDistances.RequireOneEach(given, classes);
        var permutations = new PermutationTest(options, cancellationToken);
        long pairs = (long)given.Count * (given.Count - 1) / 2;
        long missing = given.CountMissingPairs();
        if (missing > MaxMissingShare * pairs)
        {
            return result is { Fit.Held: { Fit.Problem.IsComplete: true } held, Outliers.Count: 0 }
                ? AmongLandmarks(given.Names, held, classes, permutations)
                : NotCompared(Invariant($"{100.0 * missing / pairs:0}% of the distances are not known"));
        }

        int rejected = result.Outliers.Select(pair => (pair.I, pair.J)).Distinct().Count(IsKnown);
        int repaired = (int)missing + rejected;
        DistanceMatrix complete = repaired > 0 ? result.RepairedDistances() : given;
        return Compare(given, new GroupedDistances(complete, classes, cancellationToken), repaired, permutations);

        bool IsKnown((int I, int J) pair) => !double.IsNaN(given[pair.I, pair.J]);
    }

    /// <summary>Compares the classes on the distances as they are.</summary>
    /// <param name="distances">Every distance among the points that have a class. Weights are not used.</param>
    /// <param name="classes">One name for each point. A point whose class is null, blank or NA is left out.</param>
    /// <param name="options">The settings; the defaults if null.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">A distance is missing, or the classes do not match the points.</exception>
    public static GroupComparison Compare(
        DistanceMatrix distances,
        IReadOnlyList<string?> classes,
        PermutationOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        var permutations = new PermutationTest(options, cancellationToken);
        var grouped = new GroupedDistances(distances, classes, cancellationToken);
        return Compare(distances, grouped, repairedPairs: 0, permutations);
    }

    internal static GroupComparison NotCompared(string obstacle) =>
        new() { Warnings = [$"The classes were not compared: {obstacle}."] };

    private static GroupComparison AmongLandmarks(
        PointNames names,
        HeldLandmarks held,
        IReadOnlyList<string?> classes,
        PermutationTest permutations
    )
    {
        Links links = held.Fit.Readings.All;
        var labels = new PointNames(Array.ConvertAll(held.Points, names.Label), held.Points.Length);
        var table = new DistanceMatrix(
            links.Layout,
            Array.ConvertAll(links.Values, links.Units.ToCaller),
            null,
            labels,
            []
        );
        string?[] ofLandmarks = Array.ConvertAll(held.Points, point => classes[point]);
        var grouped = new GroupedDistances(table, ofLandmarks, permutations.Cancellation);
        return Compare(table, grouped, repairedPairs: 0, permutations).OfSample(held.Points);
    }

    private static GroupComparison Compare(
        DistanceMatrix distances,
        GroupedDistances grouped,
        int repairedPairs,
        PermutationTest permutations
    )
    {
        if (grouped.Obstacle is string obstacle)
        {
            return NotCompared(obstacle);
        }

        double[][] radii = Permdisp.Radii(grouped);
        double[] widths = Silhouette.Widths(grouped, permutations.Cancellation);
        ClassSummary Summarize(string name, int group) =>
            new(
                name,
                grouped.Classes.SizeOf(group),
                grouped.Unit * radii[group].Average(),
                grouped.Classes.Members(group).Average(point => widths[point])
            );

        MislabelledPoint[] mislabelled =
        [
            .. from found in Mislabelling.Find(grouped, permutations.Cancellation)
            let given = grouped.Names[grouped.Classes.ClassOf(found.Point)]
            select new MislabelledPoint(grouped.Points[found.Point], given, grouped.Names[found.Class]),
        ];
        string? noDispersion = Permdisp.Obstacle(radii);
        return new GroupComparison
        {
            Permanova = Permanova.Of(grouped, permutations),
            Dispersion = noDispersion is null ? Permdisp.Of(radii, permutations) : null,
            Silhouette = widths.Average(),
            Classes = [.. grouped.Names.Select(Summarize)],
            Mislabelled = [.. mislabelled],
            RepairedPairs = repairedPairs,
            Warnings = [.. LeftOut(distances, grouped, noDispersion), .. Suspected(distances.Names, mislabelled)],
        };
    }

    private static IEnumerable<string> LeftOut(DistanceMatrix distances, GroupedDistances grouped, string? noDispersion)
    {
        int[] unlabelled = [.. Enumerable.Range(0, distances.Count).Except(grouped.Points)];
        if (unlabelled.Length > 0)
        {
            yield return $"The tests leave out {distances.Names.List(unlabelled)}, whose class is empty or NA.";
        }

        string[] singles = [.. grouped.Names.Where((_, group) => grouped.Classes.SizeOf(group) == 1)];
        if (noDispersion is not null)
        {
            yield return $"The dispersions were not compared: {noDispersion}.";
        }
        else if (singles.Length > 0)
        {
            yield return $"A class of one point has no dispersion, so that test leaves out {NameList.Of(singles)}.";
        }

        if (distances.Weights is [double first, ..] weights && Array.Exists(weights, weight => weight != first))
        {
            yield return "The tests of the classes use no weights.";
        }
    }

    private static IEnumerable<string> Suspected(PointNames names, MislabelledPoint[] mislabelled) =>
        from point in mislabelled
        group point.Point by (point.Given, point.Likely) into alike
        select $"Check the class of {names.List([.. alike])}: it is given as '{alike.Key.Given}', "
            + $"and the neighbours are clearly '{alike.Key.Likely}'.";
}
