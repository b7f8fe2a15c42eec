using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Solving;

namespace TriangleMds.Search;

/// <summary>
/// Runs the local search from one start after another, until a hypothesis is exact, is found twice, or is good enough.
/// </summary>
internal static class MultiStart
{
    /// <summary>
    /// Two parts that each fit, but are mirrored against each other, hold fewer of the links than this.
    /// </summary>
    public const double MinShareOfOneMap = 0.7;

    // In nats a link: two hypotheses of a full table that are this close are the same map.
    private const double MaxScoreGapOfSameMap = 0.02;

    // Those of classical scaling, with and without the paper's filter. A pilot has no more.
    private const int StartsOfPilot = 2;

    /// <param name="sample">The points to search.</param>
    /// <param name="starts">The maps to start from, the most promising first.</param>
    /// <param name="run">The call's threads and cancellation.</param>
    /// <param name="isFutile">Given what a pilot's starts have found, says if there is no better map to find.</param>
    public static SearchResult Run(
        Subproblem sample,
        Func<LocalSearch, IEnumerable<Configuration>> starts,
        RunContext run,
        Func<SearchResult, bool>? isFutile = null
    )
    {
        var search = new LocalSearch(sample.Problem, run);
        bool isCostly =
            sample.Problem.LinkCount > MeshStep.LinksOfLargeNetwork
            && (sample.Problem.IsNetwork || sample.Problem.Frame.HasAnchors);

        // Best first.
        List<Outcome> outcomes = [];
        SearchResult Result(StopReason stop) =>
            new(sample, search, outcomes.ConvertAll(outcome => outcome.Hypothesis), stop);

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

            Hypothesis turned = TurnOver.Mend(search, search.From(start), run);
            Outcome found = MendFolds(search, turned, run);
            Outcome? earlier = outcomes.FirstOrDefault();
            outcomes = [.. outcomes.Append(found).OrderByDescending(outcome => outcome.Hypothesis.Score.LogRatio)];
            if (search.Problem.IsNetwork)
            {
                run.ReportStart();
            }

            if (IsConclusivelyExact(search, found.Hypothesis))
            {
                return Result(StopReason.Exact);
            }

            bool isConfirmed = earlier is not null && Confirms(search, found, earlier);
            if (isConfirmed || IsGoodEnough(search, outcomes[0], outcomes.Count))
            {
                return Result(StopReason.Accepted);
            }

            if (MayGiveUp(search, outcomes) && isFutile?.Invoke(Result(StopReason.Exhausted)) == true)
            {
                break;
            }
        }

        return Result(StopReason.Exhausted);
    }

    /// <summary>
    /// Whether a hypothesis has low noise, holds a share of the links, and has the rejected ones spread evenly.
    /// </summary>
    public static bool IsClear(LocalSearch search, Hypothesis hypothesis, double minInlierShare) =>
        hypothesis.HasLowNoise && hypothesis.InlierShare > minInlierShare && search.SupportOf(hypothesis).IsEven();

    /// <summary>The hypothesis next to a start, if it is clear and has no flaw.</summary>
    private static Outcome? AcceptIfClear(LocalSearch search, Configuration start, RunContext run)
    {
        Hypothesis near = search.Near(start);
        if (!IsClear(search, near, MinShareOfOneMap))
        {
            return null;
        }

        Outcome outcome = MendFolds(search, near, run);
        return HasFlaw(search, outcome) ? null : outcome;
    }

    /// <summary>Each overlap that remains counts as strongly against a map as a decisive lead does.</summary>
    private static Outcome MendFolds(LocalSearch search, Hypothesis found, RunContext run)
    {
        Hypothesis mended = new Regrowth(search, run).Mend(found);
        int overlaps = Folds.Overlaps(search.Problem, mended.Points, run.Cancellation).Length;
        Score score = mended.Score.Less(Score.DecisiveLead * overlaps * search.Sample.Share);
        return new Outcome(mended with { Score = score }, overlaps > 0);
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

    /// <summary>Two maps of a network seldom agree in every corner. So the best is taken if it shows no flaw.</summary>
    private static bool IsGoodEnough(LocalSearch search, Outcome best, int starts) =>
        search.Problem.IsNetwork
        && HasSpentBudget(search, starts)
        && best.Hypothesis is { HasLowNoise: true, InlierShare: > MinShareOfOneMap }
        && !HasFlaw(search, best);

    /// <summary>A folded network can pass for a table, but it still fits better than chance.</summary>
    private static bool MayGiveUp(LocalSearch search, List<Outcome> outcomes) =>
        search.Problem.IsNetwork
            ? HasSpentBudget(search, outcomes.Count) && !outcomes[0].Hypothesis.IsSignificant
            : outcomes.Count == StartsOfPilot && !search.IsTiny;

    /// <summary>Whether the starts have cost as much as one start of a large network does.</summary>
    private static bool HasSpentBudget(LocalSearch search, int starts) =>
        (long)starts * search.Problem.LinkCount > MeshStep.LinksOfLargeNetwork;

    private static bool HasFlaw(LocalSearch search, Outcome outcome) =>
        outcome.HasFolds || Tears.Exist(search.Problem, search.SupportOf(outcome.Hypothesis));

    private sealed record Outcome(Hypothesis Hypothesis, bool HasFolds);
}
