using TriangleMds.Estimation;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Triangles;

namespace TriangleMds.Methods;

/// <summary>
/// Algorithm 1 of Blouvshtein and Cohen-Or (2018): least squares without the pairs that break many triangles.
/// </summary>
internal static class PaperMethod
{
    public static Fit Run(Readings readings, Problem problem, PaperCounts counts, TmdsOptions options, RunContext run)
    {
        TriangleFilter filter = counts.Filter(run);

        // A point that the filter would cut loose keeps its pairs with the fewest broken triangles.
        var reconnection = Reconnection.Of(
            readings.All,
            problem.Frame,
            problem.FreeAxes,
            filter.Marks(),
            link => filter.Counts.PerPair[link.Slot],
            run
        );

        run.ReportLastFit();
        Fit fit = new LeastSquaresFit(readings, problem, options, run).Run(readings.Reduce(reconnection.Rejected));
        return fit with { Reconnected = reconnection.Points };
    }
}
