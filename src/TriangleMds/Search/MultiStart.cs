using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Solving;

namespace TriangleMds.Search;

/// <summary>
/// Runs the local search from one start after another, until a hypothesis is exact or is found twice.
/// </summary>
internal static class MultiStart
{
    /// <summary>
    /// Two parts that each fit, but are mirrored against each other, hold fewer of the links than this.
    /// </summary>
    public const double MinShareOfOneMap = 0.7;

    // In nats a link: two hypotheses of a full table that are this close are the same map.
    private const double MaxScoreGapOfSameMap = 0.02;

    public static SearchResult Run(
        Subproblem sample,
        Func<LocalSearch, IEnumerable<Configuration>> starts,
        RunContext run
    )
    {
        var search = new LocalSearch(sample.Problem, run);
        bool isCostly =
            sample.Problem.LinkCount > MeshStep.LinksOfLargeNetwork
            && (sample.Problem.IsNetwork || sample.Problem.Frame.HasAnchors);
        List<Outcome> outcomes = [];
        SearchResult Result(StopReason stop) =>
            new(
                sample,
                search,
                [.. outcomes.Select(outcome => outcome.Hypothesis).OrderByDescending(found => found.Score.LogRatio)],
                stop
            );

        // The caller's start is taken only if it leaves no doubt, so a poor one costs time and nothing else.
        if (sample.Problem.Start is { } warm && !search.IsTiny && AcceptIfClear(search, warm, run) is { } near)
        {
            outcomes.Add(near);
            return Result(StopReason.Accepted);
        }

        foreach (Configuration start in starts(search))
        {
            if (isCostly && outcomes.Count == 0 && AcceptIfClear(search, start, run) is { } accepted)
            {
                outcomes.Add(accepted);
                return Result(StopReason.Accepted);
            }

            Outcome found = PenalizeFolds(search, search.From(start), run);
            Outcome? earlier = outcomes.MaxBy(outcome => outcome.Hypothesis.Score.LogRatio);
            outcomes.Add(found);
            if (search.Problem.IsNetwork)
            {
                run.ReportStart();
            }

            if (IsConclusivelyExact(search, found.Hypothesis))
            {
                return Result(StopReason.Exact);
            }

            if (earlier is not null && Confirms(search, found, earlier))
            {
                return Result(StopReason.Accepted);
            }
        }

        return Result(StopReason.Exhausted);
    }

    /// <summary>
    /// Whether a hypothesis has low noise, holds a share of the links, and has the rejected ones spread evenly.
    /// </summary>
    public static bool IsClear(LocalSearch search, Hypothesis hypothesis, double minInlierShare) =>
        hypothesis.HasLowNoise && hypothesis.InlierShare > minInlierShare && search.SupportOf(hypothesis).IsEven();

    /// <summary>The hypothesis next to a start, if it is clear and has no fold.</summary>
    private static Outcome? AcceptIfClear(LocalSearch search, Configuration start, RunContext run)
    {
        Hypothesis near = search.Near(start);
        if (!IsClear(search, near, MinShareOfOneMap))
        {
            return null;
        }

        Outcome outcome = PenalizeFolds(search, near, run);
        return outcome.HasFolds ? null : outcome;
    }

    /// <summary>Each overlap counts as strongly against a map as a decisive lead does.</summary>
    private static Outcome PenalizeFolds(LocalSearch search, Hypothesis hypothesis, RunContext run)
    {
        int overlaps = Folds.Overlaps(search.Problem, hypothesis.Points, run.Cancellation).Length;
        Score score = hypothesis.Score.Less(Score.DecisiveLead * overlaps * search.Sample.Share);
        return new Outcome(hypothesis with { Score = score }, overlaps > 0);
    }

    /// <summary>
    /// A fold through a network or a tiny table costs only a few links, so there every link must fit.
    /// </summary>
    private static bool IsConclusivelyExact(LocalSearch search, Hypothesis hypothesis)
    {
        double minInlierShare = search.Problem.IsNetwork || search.IsTiny ? 1 : MinShareOfOneMap;
        return hypothesis.InlierShare >= minInlierShare && search.IsPerfect(hypothesis);
    }

    private static bool Confirms(LocalSearch search, Outcome found, Outcome earlier)
    {
        double gap = Math.Abs(found.Hypothesis.Score.LeadOver(earlier.Hypothesis.Score));
        bool isSameMap =
            gap < (search.Problem.IsNetwork ? Score.StrongLead : MaxScoreGapOfSameMap * search.Sample.Count);
        return isSameMap && found.Hypothesis.HasLowNoise && !search.IsTiny && !found.HasFolds && !earlier.HasFolds;
    }

    private sealed record Outcome(Hypothesis Hypothesis, bool HasFolds);
}
