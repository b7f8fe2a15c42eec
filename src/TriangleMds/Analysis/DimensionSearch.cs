using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Search;
using TriangleMds.Solving;

namespace TriangleMds.Analysis;

/// <summary>Searches in each dimension, and chooses by the score.</summary>
internal static class DimensionSearch
{
    // In nats a link: an axis must lower the noise by about 15%. Real data gains a little from every axis.
    private const double CostOfAxis = 0.16;

    // A scree chart needs three digits.
    private static readonly SmacofOptions ScreeOptions = new() { Tolerance = 1e-5, MaxIterations = 200 };

    public static DimensionChoice Run(DistanceMatrix distances, int maxDimensions, TmdsOptions options, RunContext run)
    {
        maxDimensions = Math.Clamp(distances.Count - 1, 1, maxDimensions);
        var readings = Readings.From(distances, Units.Of(distances.Values), run);
        SearchResult best = SearchIn(1, readings, options, run);
        for (int dimensions = 2; dimensions <= maxDimensions && !FitsEveryLink(best.Best); dimensions++)
        {
            SearchResult found = SearchIn(dimensions, readings, options, run);
            best = Merit(found.Best) > Merit(best.Best) ? found : best;
        }

        Hypothesis chosen = best.Best;
        Links links = best.Sample.Problem.Links;
        StressProblem all = StressProblem.Of(links, Frame.Free) with { Weights = null };
        if (chosen.IsInformative)
        {
            return new DimensionChoice(
                chosen.Dimensions,
                Scree(all with { Excluded = Trimming.Beyond(links, chosen, run) }, chosen.Points, maxDimensions, run)
            );
        }

        // No dimension was enough, or the one that is has no spare link or no variety of values to show it.
        double[] stress = Scree(all, null, maxDimensions, run);
        int exact = Array.FindIndex(stress, value => value < NoiseModel.MinSigma);
        return new DimensionChoice(exact < 0 ? maxDimensions : exact + 1, stress);
    }

    private static bool FitsEveryLink(Hypothesis hypothesis) =>
        hypothesis is { IsExact: true, HasLowNoise: true, InlierShare: 1 };

    /// <summary>In nats a link, since each dimension has a sample of its own.</summary>
    private static double Merit(Hypothesis hypothesis) =>
        hypothesis.Score.PerLink - (CostOfAxis * hypothesis.Dimensions);

    /// <summary>A point that is underdetermined in one dimension may be what rules it out, so none is peeled.</summary>
    private static SearchResult SearchIn(int dimensions, Readings readings, TmdsOptions options, RunContext run)
    {
        Problem problem = Problem.From(readings.Links, Frame.Free, 0, run) with { Dimensions = dimensions };
        if (options.Fit != FitKind.Ratio)
        {
            problem = problem with { Links = readings.Through(CurveSearch.Find(problem, options.Fit, run), run).Links };
        }

        return new MapSearch(problem, options, run).OfFullSample();
    }

    private static double[] Scree(StressProblem kept, Configuration? chosen, int maxDimensions, RunContext run)
    {
        double[] stress = new double[maxDimensions];
        double lowest = double.MaxValue;
        for (int dimensions = 1; dimensions <= maxDimensions; dimensions++)
        {
            Solution solution = new Solver(kept, dimensions, ScreeOptions, run).Solve(
                dimensions == chosen?.Dimensions ? chosen : null
            );

            // A map is also a map in every higher dimension.
            lowest = Math.Min(lowest, StressReport.Of(solution.Problem, solution.Points, run).Stress);
            stress[dimensions - 1] = lowest;
        }

        return stress;
    }
}
