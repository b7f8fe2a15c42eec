using TriangleMds.Estimation;
using TriangleMds.Model;
using TriangleMds.NonEuclidean;
using TriangleMds.Numerics;
using TriangleMds.Search;
using TriangleMds.Triangles;

namespace TriangleMds.Methods;

/// <summary>
/// The default method: search for the map that most links agree on, and then ask what its residuals are.
/// </summary>
/// <remarks>
/// If they are independent errors, their distribution is learned with the map and says which values are outliers. If
/// they are structure that the map lacks, only a value that its triangles prove wrong is rejected.
/// </remarks>
internal static class RobustMethod
{
    public static Fit Run(Readings readings, Problem given, PaperCounts? counts, TmdsOptions options, RunContext run)
    {
        run.Report(TmdsStage.Refining, 0.05);
        if (!given.HasRedundancy())
        {
            return FitWithoutRedundancy(readings, given, options, run);
        }

        if (InstrumentLimit.Find(given, options, run) is not double limit)
        {
            return FitAsGiven(readings, given, counts, options, run);
        }

        Readings bounded = readings.WithLowerBoundsFrom(limit, run);
        return FitAsGiven(bounded, given with { Links = bounded.Links }, counts, options, run) with { Limit = limit };
    }

    private static Fit FitAsGiven(
        Readings readings,
        Problem given,
        PaperCounts? counts,
        TmdsOptions options,
        RunContext run
    )
    {
        Readings distances = readings;
        if (options.Fit != FitKind.Ratio)
        {
            MonotoneCurve curve = CurveSearch.Find(given, options.Fit, run);
            distances = readings.Through(curve, run);
        }

        Problem problem = given with { Links = distances.Links };
        var search = new MapSearch(problem, options, run);
        NeighbourTest? neighbours = NeighbourTest.Of(given, new TriangleRule(options.TriangleTolerance), run);
        var nonEuclidean = new NonEuclideanFit(readings, given, problem, neighbours, options, run);

        SearchResult found = search.First();
        var test = new MisfitTest(found, neighbours, options, run);
        if (!test.IsSmoothTable && search.Larger(found) is { } larger)
        {
            found = larger;
            test = new MisfitTest(found, neighbours, options, run);
        }

        run.Report(TmdsStage.Refining, RunContext.EndOfSearch);
        if (!found.Best.Score.IsFinite)
        {
            return FitWithoutRedundancy(readings, given, options, run).After(found.Summary);
        }

        if (test.IsSmoothTable)
        {
            return nonEuclidean.OfSmoothTable().After(found.Summary);
        }

        Race? race = test.MayBeNoise ? test.AsNoise(DistributionRace.Run(search.Complete(found), run)) : null;
        run.Report(TmdsStage.Refining, 0.6);
        if (race is null)
        {
            return nonEuclidean.Run(search, found, counts).After(found.Summary);
        }

        Fit fit = Estimator.Run(distances, problem, race, options, run).After(found.Summary);
        return options.Fit == FitKind.Ratio
            ? CallerWeights.Apply(fit, options, run)
            : RefitCurve(readings, given, fit, options, run);
    }

    /// <summary>
    /// Where no link can check another, only a pair's own repeats can show that one of them is wrong.
    /// </summary>
    private static Fit FitWithoutRedundancy(Readings readings, Problem given, TmdsOptions options, RunContext run)
    {
        run.ReportLastFit();
        Rejections strays = readings.Expand(links: null, confirms: (_, _) => true);
        return new LeastSquaresFit(readings, given, options, run).Run(strays);
    }

    /// <summary>
    /// The search's curve has served to name the outliers. The result is the usual fit of curve and map to the rest.
    /// </summary>
    private static Fit RefitCurve(Readings readings, Problem given, Fit robust, TmdsOptions options, RunContext run)
    {
        double tolerance = FinalTolerance.Apply(options, given, robust.Model!).Tolerance;
        TmdsOptions settings = options with { Tolerance = tolerance };
        var leastSquares = new LeastSquaresFit(readings, given, settings, run) { Start = robust.Points };
        Fit fit = leastSquares.Run(robust.Rejected);
        return fit.After(robust.Stages) with { Misfit = robust.Misfit, Model = robust.Model };
    }
}
