using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Solving;

namespace TriangleMds.Robust;

/// <summary>The search for a consensus with the anchors pinned.</summary>
/// <remarks>
/// Only the pinned problem is ever weighed: the distances between anchors that hold a free start together are exact,
/// and would pass for the noise.
/// </remarks>
internal static class AnchoredSearch
{
    // Before anything is known of the errors, ranges that agree to within a few percent agree.
    private const double FirstDeviation = 0.01;

    // Above this many pairs, a start is annealed only if it does not hold as it is.
    private const int MostPairsToAnneal = 50_000;

    /// <summary>The maps of all points that were found, best first.</summary>
    public static List<Consensus> Run(FitProblem pinned, AnchorFrame anchors, TmdsOptions options, RunContext run)
    {
        FitProblem medians = pinned.Repeats is null
            ? pinned
            : pinned.Among([.. Enumerable.Range(0, pinned.PointCount)], keepRepeats: false, run);
        var search = new ConsensusSearch(medians, ErrorModel.LeastDeviation, run);
        IEnumerable<Configuration> starts = Starts(search, anchors, options, run);
        if (medians.KnownPairs() <= MostPairsToAnneal || medians.IsNetwork())
        {
            return [.. new Findings(new SearchSample([], medians), search, search.From(starts)).Contenders()];
        }

        Configuration first = starts.First();
        Consensus found = search.Improve(search.Split.Assess(first.Clone()));
        return
        [
            found.IsTight && !search.Support(found).Lagging().Intersect(anchors.Points).Any()
                ? found
                : Consensus.Better(found, search.From(first)),
        ];
    }

    /// <summary>The same for a sample of tags, whose anchors are in <paramref name="placed"/>.</summary>
    public static List<Consensus> OfTags(FitProblem pinned, Configuration placed, RunContext run)
    {
        var search = new ConsensusSearch(
            pinned.Among([.. Enumerable.Range(0, pinned.PointCount)], keepRepeats: false, run),
            ErrorModel.LeastDeviation,
            run
        );
        return search.From(
            Grown(search, placed, run)
                .Concat(pinned.HasBias ? SearchStarts.Random(search.Problem, placed, run).Prepend(placed.Clone()) : [])
        );
    }

    private static IEnumerable<Configuration> Starts(
        ConsensusSearch search,
        AnchorFrame anchors,
        TmdsOptions options,
        RunContext run
    )
    {
        FitProblem pinned = search.Problem;
        var free = new FreeSearch(anchors.Link(pinned, run), options, run);
        Findings found = free.Run(anchors.FreeAxes);
        yield return anchors.Adopt(free.Extend(found, found.Best).Points, pinned);
        foreach (
            Configuration start in Grown(search, anchors.Placed(pinned), run)
                .Concat(SearchStarts.Random(pinned, anchors.Placed(pinned), run))
        )
        {
            yield return start;
        }
    }

    /// <summary>Grown under a guess at the noise, and again under the noise which that map shows.</summary>
    private static IEnumerable<Configuration> Grown(ConsensusSearch search, Configuration placed, RunContext run)
    {
        var guess = new Consensus(
            placed,
            new ErrorModel(new NormalLaw(FirstDeviation), default, 0, search.Sample.Junk, search.Sample.Resolution)
        );
        Configuration first = GrownStart.FromAnchors(search.Problem, placed.Clone(), guess, run);
        Consensus seen = search.Split.Assess(first.Clone());
        yield return first;
        if (seen.IsSignificant)
        {
            yield return GrownStart.FromAnchors(search.Problem, placed.Clone(), seen, run);
        }
    }
}
