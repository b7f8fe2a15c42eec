using TriangleMds.Estimation;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Search;
using TriangleMds.Triangles;

namespace TriangleMds.NonEuclidean;

/// <summary>The fit of values that are no distances of a map in the dimension asked for.</summary>
/// <remarks>
/// A large residual proves nothing here. The best model in any dimension names the suspects, and unless that model is
/// exact, each must also fail a <see cref="TriangleTest"/>. The map is then a least-squares fit of the rest.
/// </remarks>
/// <param name="readings">The values as the caller gave them.</param>
/// <param name="given">Their links.</param>
/// <param name="problem">
/// The same as distances: in an interval or ordinal fit, through the curve that was found.
/// </param>
/// <param name="neighbours">The test of the given links, if they are a large and nearly full table.</param>
/// <param name="options">The settings.</param>
/// <param name="run">The call's threads and cancellation.</param>
internal sealed class NonEuclideanFit(
    Readings readings,
    Problem given,
    Problem problem,
    NeighbourTest? neighbours,
    TmdsOptions options,
    RunContext run
)
{
    // A residual is gross if it exceeds both: in median distances, and in tolerances of the noise.
    private const double MinGrossResidual = 0.5;
    private const double GrossInTolerances = 4;

    // With a smaller share of inliers, gross residuals mean that the curve is wrong, and not the values.
    private const double MinInlierShareBesideGross = 0.88;

    private readonly TriangleRule _rule = new(options.TriangleTolerance);

    private bool IsRatio => options.Fit == FitKind.Ratio;

    /// <param name="search">The search of the problem.</param>
    /// <param name="found">What it found in the dimension asked for.</param>
    /// <param name="counts">The paper's counts, if the values are distances.</param>
    public Fit Run(MapSearch search, SearchResult found, PaperCounts? counts)
    {
        if (counts?.Filter(run).Counts is { BrokenTriangles: 0 } tested && tested.Triangles >= problem.PointCount)
        {
            return FitRest(rejected: null, imputed: null);
        }

        found = search.BeyondPilot(found);
        Hypothesis best = new HigherDimensions(found.Search, _rule, run).Best(found.Best);
        Hypothesis model = Extension.ToAllPoints(problem, found, best, run);
        (bool[] marks, TriangleCensus census) = IsTrueModel(found.Search, best)
            ? (MarkByRule(model), default)
            : MarkByTriangles(model, found.Search.IsTiny);
        marks = WithGrossValues(marks, model);

        double Badness(Link link) => Math.Abs(problem.Links.Residual(link.Slot, model.Points.Predict(link.I, link.J)));
        var reconnection = Reconnection.Of(problem.Links, problem.Frame, problem.Dimensions, marks, Badness, run);

        // The gaps that the outliers leave would bend a flattened view, so a model of more dimensions fills them.
        Configuration? higher = IsRatio && best.Dimensions > problem.Dimensions ? model.Points : null;
        run.ReportLastFit();
        var leastSquares = new LeastSquaresFit(readings, given, options, run)
        {
            Imputed = higher is null ? null : given.Links.Imputed(reconnection.Rejected, higher, run),
        };
        Fit fit = leastSquares.Run(WithStrays(reconnection.Rejected));

        // A tiny table may have no informative map though nothing is wrong in it.
        bool agreesOnNothing = census.IsChaotic && !best.IsInformative && !found.Search.IsTiny;
        StopReason stop = best.IsExact ? StopReason.Exact : StopReason.Converged;
        var summary = new StageSummary(Stage.HigherDimensions, found.Sample.Points.Length, best.Score, stop);
        return fit.After(summary) with
        {
            Misfit = agreesOnNothing ? Misfit.NoConsensus : Misfit.Structure,
            Model = model,
            HigherModel = new Lazy<Configuration?>(higher),
            AreValuesSquared = IsRatio && census.LookSquared,
            Reconnected = reconnection.Points,
        };
    }

    /// <summary>
    /// The fit of a smooth table, in which only the values that their neighbours refute are rejected.
    /// </summary>
    public Fit OfSmoothTable()
    {
        bool[]? rejected = neighbours!.Gross.Contains(true) ? neighbours.Gross : null;
        Fit fit = FitRest(rejected, rejected is null ? null : neighbours.WithGrossImputed(given.Links, run));
        return fit with { AreValuesSquared = IsRatio && TriangleCensus.Of(given, rejected, _rule, run).LookSquared };
    }

    /// <summary>The fit where the outliers are known. A better model then matters only for filling in values.</summary>
    private Fit FitRest(bool[]? rejected, Links? imputed)
    {
        run.ReportLastFit();
        Fit fit = new LeastSquaresFit(readings, given, options, run) { Imputed = imputed }.Run(WithStrays(rejected));
        bool hasGaps = rejected is not null || !problem.IsComplete;

        // Locals, so that the lambda does not keep this object and its run alive.
        Problem searched = problem;
        TmdsOptions settings = options;
        return fit with
        {
            Misfit = Misfit.Structure,
            HigherModel = hasGaps && IsRatio ? new(() => FindHigherModel(searched, settings)) : null,
        };
    }

    /// <summary>It runs without the call's token, which is over by the time that anyone asks.</summary>
    private static Configuration? FindHigherModel(Problem problem, TmdsOptions options)
    {
        var run = new RunContext(options.Seed, options.MaxThreads);
        SearchResult found = new MapSearch(problem, options, run).OfFullSample();
        var rule = new TriangleRule(options.TriangleTolerance);
        Hypothesis best = new HigherDimensions(found.Search, rule, run).Best(found.Best);
        return best.Dimensions > problem.Dimensions ? Extension.ToAllPoints(problem, found, best, run).Points : null;
    }

    /// <summary>Whether a model is the data's own, so that whatever strays from it is wrong.</summary>
    private bool IsTrueModel(LocalSearch search, Hypothesis model) =>
        model.IsExact
        && model.HasLowNoise
        && (IsRatio || search.Sample.Count >= CurveSearch.MinLinksToTrustCurve)
        && Independence.LogOddsOfStructure(search, model, _rule, run) < Score.StrongLead;

    private bool[] MarkByRule(Hypothesis exact)
    {
        var marks = new OutlierMarks(Readings.Of(problem.Links));
        marks.JudgeMap(problem, Trimming.Inliers(problem, exact, run), Estimate.From(exact, problem).Hypothesis, run);
        return marks.ToRejections().Links!;
    }

    /// <summary>The model's suspects, held against what the triangles of the values as given do as a whole.</summary>
    private (bool[] Marks, TriangleCensus Census) MarkByTriangles(Hypothesis model, bool isTiny)
    {
        bool[] marks = TriangleTest.MarkOutliers(problem.Sample, model, _rule, run);
        var census = TriangleCensus.Of(given, marks, _rule, run);

        // Squares break triangles by themselves, and so can the curve of an interval or ordinal fit.
        if (census.AreSquared || !IsRatio)
        {
            bool NeedsNoProof(Link link) => !census.AreSquared && IsGross(model, link);
            marks = TriangleTest.ClearUnbroken(given, marks, inRoots: census.AreSquared, NeedsNoProof, _rule, run);
        }

        // In a tiny table one typo breaks so many of the triangles that the values look squared until it is found.
        if (isTiny)
        {
            marks = SmallTableTest.MarkOutliers(given, marks, _rule, run);
            return (marks, TriangleCensus.Of(given, marks, _rule, run));
        }

        Problem metric = given;
        if (census.AreSquared)
        {
            Links roots = given.Links.Select((_, _, link) => Math.Sqrt(given.Links.Values[link]), run);
            metric = given with { Links = roots };
        }

        return (SmallTableTest.MarkOutliers(metric, marks, _rule, run), census);
    }

    /// <summary>Adds the values that their neighbours refute, unless the model explains them as noise.</summary>
    /// <remarks>A wide misfit that neighbouring links share is no noise, though it covers any value.</remarks>
    private bool[] WithGrossValues(bool[] marks, Hypothesis model)
    {
        if (neighbours is null)
        {
            return marks;
        }

        bool[] gross = neighbours.Gross;
        bool isWideMisfit = !model.IsInformative && Trimming.Correlation(problem.Sample, model, run).IsSignificant;
        bool[] unexplained = isWideMisfit ? gross : Trimming.Beyond(problem.Links, model, run);
        return problem.Links.Mark(link => marks[link.Slot] || (gross[link.Slot] && unexplained[link.Slot]), run);
    }

    /// <summary>
    /// Values that are no distances may break no triangle however wrong they are. Beside low noise, no curve excuses
    /// this.
    /// </summary>
    private bool IsGross(Hypothesis model, Link link)
    {
        double residual = Math.Abs(problem.Links.Values[link.Slot] - model.Points.Distance(link.I, link.J));
        bool isModelSure = model.HasLowNoise && model.InlierShare > MinInlierShareBesideGross;
        return isModelSure && residual > Math.Max(MinGrossResidual, GrossInTolerances * model.Noise.TypicalTolerance);
    }

    /// <summary>
    /// A reading that is far from the others of its pair is rejected if it breaks a triangle that they do not.
    /// </summary>
    private Rejections WithStrays(bool[]? marks)
    {
        Lazy<TriangleWalk> walk = new(() =>
            TriangleWalk.OverKept(given, marks, _rule, TriangleWalk.ThirdsForProof, run)
        );
        bool BreaksMore(int slot, int link)
        {
            (int i, int j) = given.Layout.Ends(link);
            int Broken(double value) => walk.Value.Tally(i, j, new Side(value)).Broken;
            return Broken(readings.All.Values[slot]) > Broken(given.Links.Values[link]);
        }

        return readings.Expand(marks?.Contains(true) == true ? marks : null, BreaksMore);
    }
}
