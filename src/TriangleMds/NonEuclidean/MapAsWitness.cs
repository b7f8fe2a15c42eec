using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Search;
using TriangleMds.Triangles;

namespace TriangleMds.NonEuclidean;

/// <summary>Lets the map of a nearly flat table, such as one of roads, say which values not to learn from.</summary>
/// <remarks>
/// The predictors of a table fail once about a third of its values are wrong, while the search still finds its map.
/// The map rejects nothing itself, since it would also reject what only needs another axis.
/// </remarks>
internal static class MapAsWitness
{
    // The predictors cope with fewer wrong values than this.
    private const double MinOutlierShare = 0.12;

    // Junk breaks a quarter to a half of its triangles, and what a further axis explains breaks none.
    private const double MinBrokenShare = 0.2;

    // In the map's sigmas. In a sound table the neighbours err by a third of that or less, as they follow its bends.
    private const double MaxSoundDeviation = 0.5;

    // Of the map's residual. Junk lies about as far from the table's prediction as from the map's.
    private const double MaxShareIfForetold = 0.25;

    /// <summary>Whether the map sees many errors, and they have blunted the model of the table.</summary>
    public static bool IsNeeded(TableModel table, Hypothesis map, Consensus consensus) =>
        consensus is { IsMoreThanChance: true, IsCurveSure: true }
        && consensus is { OutlierShare: > MinOutlierShare, BrokenShareOfOutliers: > MinBrokenShare }
        && map.IsInformative
        && table.Deviation > MaxSoundDeviation * map.Noise.Sigma;

    /// <summary>Marks the links that stray from a map, and break a triangle with two that do not.</summary>
    /// <returns>Null if the table foretells most, as it does the near pairs of a measure that is no metric.</returns>
    public static bool[]? Doubted(Problem problem, TableModel table, Hypothesis map, TriangleRule rule, RunContext run)
    {
        double[] values = problem.Links.Values;
        bool[] strays = Trimming.Beyond(problem.Links, map, run);
        var walk = new TriangleWalk(problem, strays, rule, TriangleWalk.ThirdsForShare, run);
        bool BreaksTriangle(Link link) => walk.Tally(link.I, link.J, values[link.Slot]).Broken > 0;
        bool IsForetold(Link link)
        {
            double offTable = values[link.Slot] - table.ByNeighbours(link.I, link.J);
            double offMap = values[link.Slot] - map.Points.Predict(link.I, link.J);
            return Math.Abs(offTable) < MaxShareIfForetold * Math.Abs(offMap);
        }

        bool[] doubted = problem.Links.Mark(link => strays[link.Slot] && BreaksTriangle(link), run);
        Link[] sample = Array.FindAll(problem.Sample.Lengths, link => doubted[link.Slot]);
        return 2 * sample.Count(IsForetold) > sample.Length ? null : doubted;
    }
}
