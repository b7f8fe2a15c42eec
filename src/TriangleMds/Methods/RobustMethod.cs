using TriangleMds.Estimation;
using TriangleMds.Model;
using TriangleMds.NonEuclidean;
using TriangleMds.Numerics;
using TriangleMds.Search;
using TriangleMds.Triangles;

namespace TriangleMds.Methods;

/// <summary>The default method: search for the map that most links agree on, and ask what its residuals are.</summary>
/// <remarks>
/// If they are shown to be errors, their distribution is learned with the map and says which values are outliers.
/// Otherwise the values are a table, and each is held against what the others predict of it.
/// </remarks>
internal sealed class RobustMethod
{
    private readonly Readings _readings;
    private readonly Problem _given;
    private readonly TmdsOptions _options;
    private readonly RunContext _run;
    private readonly TriangleRule _rule;
    private readonly Copies _copies;
    private readonly Lazy<TableModel> _table;

    private RobustMethod(Readings readings, Problem given, TmdsOptions options, RunContext run)
    {
        _readings = readings;
        _given = given;
        _options = options;
        _run = run;
        _rule = new TriangleRule(options.TriangleTolerance);
        _copies = new Copies(given, run);
        _table = new(() => TableModel.Of(_copies.Originals, _rule, run));
    }

    public static Fit Run(Readings readings, Problem given, TmdsOptions options, RunContext run)
    {
        run.Report(TmdsStage.Refining, 0.05);
        if (!MayHaveOutliers(given) || InstrumentLimit.Find(given, options, run) is not double limit)
        {
            return new RobustMethod(readings, given, options, run).Run();
        }

        Readings bounded = readings.WithLowerBoundsFrom(limit, run);
        return new RobustMethod(bounded, given with { Links = bounded.Links }, options, run).Run() with
        {
            Limit = limit,
        };
    }

    private static bool MayHaveOutliers(Problem problem) =>
        problem.HasRedundancy() && (problem.IsStatedMeasured || !problem.IsComputed);

    private Fit Run()
    {
        bool isSearched = MayHaveOutliers(_copies.Originals);
        Readings distances = isSearched ? AsDistances() : _readings;
        Problem whole = _given with { Links = distances.Links };
        Problem problem = _copies.AmongOriginals(whole, _run);
        var search = new MapSearch(problem, _options, _run);
        Evidence EvidenceOf(SearchResult? result) => Evidence.Of(problem, result, _options, _run);
        SearchResult? found = isSearched ? search.First(isFutile: soFar => IsSoundTable(EvidenceOf(soFar))) : null;
        Evidence evidence = EvidenceOf(found);
        if (found is not null && !IsSoundTable(evidence) && search.Larger(found) is { } larger)
        {
            found = larger;
            evidence = EvidenceOf(found);
        }

        _run.Report(TmdsStage.Refining, RunContext.EndOfSearch);
        Decision decision = Routes.Choose(evidence);
        Fit fit = decision.Route switch
        {
            Route.Measured => FitMeasured(distances, whole, WithCopies(search.Complete(found!), whole), evidence),
            Route.Table => FitTable(problem, search, found, evidence),
            _ => FitUnchecked(),
        };
        fit = fit.After(StageSummary.Of(decision, whole.PointCount));
        return found is null ? fit : fit.After(found.Summary);
    }

    /// <summary>The values of an interval or ordinal fit go through the curve that most of them agree on.</summary>
    private Readings AsDistances() =>
        _options.Fit == FitKind.Ratio
            ? _readings
            : _readings.Through(CurveSearch.Find(_given, _options.Fit, _run), _run);

    /// <summary>A pilot can miss a map only among many wrong values. Elsewhere its failure is final.</summary>
    private bool IsSoundTable(Evidence evidence) =>
        Routes.Choose(evidence).Route == Route.Table
        && !_table.Value.Wrong.AreCommon
        && (_table.Value.IsPredictable || evidence.Consensus!.LogOddsOfStructure > Score.DecisiveLead);

    private Fit FitTable(Problem problem, MapSearch search, SearchResult? found, Evidence evidence)
    {
        TableModel table = _table.Value;
        if (evidence.Consensus is { } consensus && MapAsWitness.IsNeeded(table, found!.Best, consensus))
        {
            Hypothesis map = search.Complete(found).Hypotheses[0];
            bool[]? doubted = MapAsWitness.Doubted(problem, table, map, _rule, _run);
            table = doubted is null ? table : table.Without(doubted);
        }

        return new TableFit(_readings, _given, _copies, _options, _run).Run(table, found);
    }

    private Candidates WithCopies(Candidates found, Problem whole)
    {
        Hypothesis Lift(Hypothesis hypothesis) => hypothesis with { Points = _copies.Lift(hypothesis.Points) };
        return _copies.Exist ? new Candidates(Subproblem.Whole(whole), [.. found.Hypotheses.Select(Lift)]) : found;
    }

    private Fit FitMeasured(Readings distances, Problem problem, Candidates candidates, Evidence evidence)
    {
        Race race = DistributionRace.Run(candidates, _run);
        _run.Report(TmdsStage.Refining, 0.6);

        // A flexible family can call any misfit its errors. So it needs broken triangles, a map that cannot bend to
        // every value, and in high noise a clear lead.
        if (evidence.Consensus is { } consensus)
        {
            bool canBend = _options.Fit != FitKind.Ratio && !problem.IsPhysical;
            race = consensus.BreaksNoTriangle || canBend ? race.WithGaussianOnly() : race;
            race = candidates.Hypotheses[0].HasHighNoise ? race.WithClearWinnersOnly() : race;
        }

        Fit fit = Estimator.Run(distances, problem, race, _options, _run);
        return _options.Fit == FitKind.Ratio ? CallerWeights.Apply(fit, _options, _run) : RefitCurve(fit);
    }

    /// <summary>
    /// Where no link can check another, only a pair's own repeats can show that one of them is wrong.
    /// </summary>
    private Fit FitUnchecked()
    {
        _run.ReportLastFit();
        Rejections strays = _readings.Expand(links: null, confirms: (_, _) => true);
        return new LeastSquaresFit(_readings, _given, _options, _run).Run(strays);
    }

    /// <summary>
    /// The search's curve has served to name the outliers. The result is the usual fit of curve and map to the rest.
    /// </summary>
    private Fit RefitCurve(Fit robust)
    {
        double tolerance = FinalTolerance.Apply(_options, _given, robust.Model!).Tolerance;
        TmdsOptions settings = _options with { Tolerance = tolerance };
        var leastSquares = new LeastSquaresFit(_readings, _given, settings, _run) { Start = robust.Points };
        Fit fit = leastSquares.Run(robust.Rejected);
        return fit.After(robust.Stages) with { Misfit = robust.Misfit, Model = robust.Model };
    }
}
