using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Solving;

namespace TriangleMds.Search;

/// <summary>The starts of a search, in the order in which they are tried. Each is made only if it is reached.</summary>
internal static class StartPlan
{
    // Random starts are worth about as much time as two searches of a full sample.
    private const int SlotsSpentOnRandomStarts = 110_000;
    private const int MaxRandomStarts = 12;

    // Each seed meets the thin places of a network from another side.
    private const int IncrementalStarts = 5;

    // The links of eight points.
    private const int MaxLinksToLeaveOut = 28;

    // Before anything is known of the errors, ranges that agree to within a few percent agree.
    private const double FirstSigma = 0.01;

    public static IEnumerable<Configuration> Free(Problem problem, TmdsOptions options, RunContext run)
    {
        IEnumerable<Configuration> informed = problem.IsNetwork
            ? OfNetwork(problem, options, run)
            : ClassicalStarts.All(problem, options, run);
        return informed.Concat(LeavingOneOut(problem, run)).Concat(RandomUnlessMetric(problem, options, run));
    }

    /// <summary>
    /// Leaves are found from the anchors alone. Joint points and biases couple them, and need more starts.
    /// </summary>
    public static IEnumerable<Configuration> Anchored(LocalSearch search, TmdsOptions options, RunContext run)
    {
        Problem problem = search.Problem;
        bool hasJointPoints = problem.Roles.Any(PointRole.Joint);
        if (hasJointPoints)
        {
            yield return AnchoredStart.Robust(problem, options, run);
        }

        // Grown under a guess at the noise, and again under the noise which that map shows.
        var guess = new Hypothesis(problem.NewMap(), search.Sample.Gaussian(FirstSigma), default);
        Configuration grown = IncrementalStart.FromAnchors(problem, guess, run);
        yield return grown;

        Hypothesis shown = search.Split.Assess(grown);
        if (shown.IsSignificant)
        {
            yield return IncrementalStart.FromAnchors(problem, shown, run);
        }

        foreach (Configuration start in hasJointPoints || problem.Frame.HasBias ? Random(problem, run) : [])
        {
            yield return start;
        }
    }

    /// <summary>
    /// Incremental and classical starts in turn, since they fail in different ways, first without false links.
    /// </summary>
    private static IEnumerable<Configuration> OfNetwork(Problem problem, TmdsOptions options, RunContext run)
    {
        Problem? screened = FalseLinks.Screen(problem, run);
        IEnumerable<Configuration> ofScreened = screened is null
            ? []
            : ClassicalStarts.Unfiltered(screened, run).Take(1);
        using IEnumerator<Configuration> classical = ofScreened
            .Concat(ClassicalStarts.All(problem, options, run))
            .GetEnumerator();
        for (int k = 0; k < IncrementalStarts; k++)
        {
            Problem grownOn = k % 2 == 0 && screened is not null ? screened : problem;
            if (IncrementalStart.FromSeed(grownOn, new SeededRandom(run.Seed, k), run) is { } grown)
            {
                yield return grown;
            }

            if (classical.MoveNext())
            {
                yield return classical.Current;
            }
        }
    }

    /// <summary>Among so few links one wrong value bends every start. So each link is left out of one.</summary>
    private static IEnumerable<Configuration> LeavingOneOut(Problem problem, RunContext run)
    {
        int slots = problem.Layout.PairCount;
        if (slots > MaxLinksToLeaveOut || problem.Frame.HasBias)
        {
            yield break;
        }

        for (int left = 0; left < slots; left++)
        {
            Links others = problem.Links.Select(
                (_, _, link) => link == left ? double.NaN : problem.Links.Values[link],
                run
            );
            yield return UnfoldedStart.Find(
                ClassicalStarts.CapWildValues(problem with { Links = others }, run),
                problem.Dimensions,
                run
            );
        }
    }

    /// <summary>Only gaps, biases and values that break triangles can mislead classical scaling.</summary>
    private static IEnumerable<Configuration> RandomUnlessMetric(Problem problem, TmdsOptions options, RunContext run)
    {
        bool isComplete = problem.IsComplete && problem.Frame == Frame.Free;
        bool isMetric = isComplete && ClassicalStarts.PaperFilter(problem, options, run)?.Counts.BrokenTriangles == 0;
        foreach (Configuration start in isMetric ? [] : Random(problem, run))
        {
            yield return start;
        }
    }

    private static IEnumerable<Configuration> Random(Problem problem, RunContext run)
    {
        int affordable = Math.Min(MaxRandomStarts, SlotsSpentOnRandomStarts / (problem.Layout.PairCount + 1));

        // A network that is larger than a sample never untangles from a random start.
        for (int k = 0; k < affordable && problem.PointCount <= MapSearch.SamplePoints; k++)
        {
            yield return Configuration.Random(
                problem.NewMap(),
                (point, axis) => problem.Frame.IsFixed(point, axis, problem.Dimensions),
                new SeededRandom(run.Seed, k)
            );
        }
    }
}
