using MathNet.Numerics.Statistics;
using TriangleMds.Estimation;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Search;
using TriangleMds.Solving;
using TriangleMds.Triangles;

namespace TriangleMds.Diagnostics;

/// <summary>Seeks the cause where no map fits a table at all, by reading a sample of it in other ways.</summary>
internal static class UselessMap
{
    // Kruskal (1964) calls a stress of 0.2 poor.
    private const double PoorStress = 0.2;

    // Between the values and the map's distances. Flat views of text embeddings reach the first, and random values the
    // second.
    private const double MinUsualCorrelation = 0.4;
    private const double MinUsefulCorrelation = 0.25;

    // Another reading must bring the stress down by this factor. Ranks alone bring that of any table down by some.
    private const double MinGainOfReversal = 1.3;
    private const double MinGainOfRanks = 3;

    // Those of forty points.
    private const int LinksInSample = 800;

    private static readonly SmacofOptions Trial = new()
    {
        Fit = FitKind.Ordinal,
        MaxIterations = 60,
        Tolerance = 1e-3,
    };

    /// <summary>The likely cause, or null if the map is of use or the sample shows none.</summary>
    public static Finding? Find(Fit fit, TmdsOptions options, RunContext run)
    {
        Problem problem = fit.Problem;
        bool mayBeUseless = fit.Misfit != Misfit.Noise && !problem.IsStatedMeasured && problem.HasRedundancy();
        if (!mayBeUseless || fit.Stress.Stress < PoorStress)
        {
            return null;
        }

        Link[] some = problem.Sample.Some(LinksInSample / 2);
        double correlation = Correlation.Spearman(
            some.Select(link => fit.Readings.Links.Values[link.Slot]),
            some.Select(link => fit.Points.Predict(link.I, link.J))
        );

        // Most tables with a poor stress are only flattened. Their triangles hold, and the map follows their values.
        bool isFlattened = correlation > MinUsualCorrelation && HoldsTriangles(fit, options, run);
        ConcernKind? cause =
            problem.IsComputed || isFlattened ? null : Cause(problem with { Links = fit.Readings.Links }, options, run);
        cause ??= correlation < MinUsefulCorrelation && fit.Rejected.Links is null ? ConcernKind.UnrelatedMap : null;
        return cause is { } kind ? new Finding(kind) { Figure = correlation } : null;
    }

    private static bool HoldsTriangles(Fit fit, TmdsOptions options, RunContext run)
    {
        if (fit.Triangles is { } known)
        {
            return known is { HasTriangles: true, IsChaotic: false };
        }

        Problem sample = Sampling.OfLinks(fit.Problem with { Links = fit.Readings.Links }, LinksInSample, run).Problem;
        var census = TriangleCensus.Of(sample, rejected: null, new TriangleRule(options.TriangleTolerance), run);
        return census is { HasTriangles: true, IsChaotic: false };
    }

    private static ConcernKind? Cause(Problem given, TmdsOptions options, RunContext run)
    {
        double Stress(StressProblem values, FitKind kind)
        {
            Solution solution = new Solver(values, given.Dimensions, Trial with { Fit = kind }, run).Solve(start: null);
            return StressReport.Of(solution.Problem, solution.Points, run).Stress;
        }

        var asGiven = StressProblem.Of(Sampling.OfLinks(given, LinksInSample, run).Problem.Links, Frame.Free);
        StressProblem reversed = asGiven with { Targets = Array.ConvertAll(asGiven.Targets, value => 1 / (1 + value)) };
        double ofRanks = Stress(asGiven, FitKind.Ordinal);
        if (MinGainOfReversal * Stress(reversed, FitKind.Ordinal) < ofRanks)
        {
            return ConcernKind.Similarities;
        }

        bool gainsByRanks = options.Fit != FitKind.Ordinal && MinGainOfRanks * ofRanks < Stress(asGiven, options.Fit);
        return gainsByRanks ? ConcernKind.OnlyRanks : null;
    }
}
