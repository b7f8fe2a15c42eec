using TriangleMds.Estimation;
using TriangleMds.Numerics;
using TriangleMds.Triangles;

namespace TriangleMds.NonEuclidean;

/// <summary>Each object's height, held against the heights of the others.</summary>
/// <param name="Scores">In robust deviations above the median height.</param>
internal sealed record Outlyingness(double[] Scores)
{
    // About one object in 150 of real tables is beyond this.
    private const double MinClear = 9;

    // Heights have a long upper tail, since a diffuse class is high too. So the deviation is taken on that side.
    private const double OneDeviationUp = 0.84;

    // Heights in many dimensions are all alike, and those in few are all 0. So a deviation is at least this share of
    // the median height, and this share of the median value.
    private const double MinShareOfHeight = 0.05;
    private const double MinShareOfValue = 0.03;

    /// <summary>The objects that are odd beyond doubt, in rising order.</summary>
    public int[] Clear => [.. Enumerable.Range(0, Scores.Length).Where(point => Scores[point] > MinClear)];

    /// <summary>
    /// Off the map where that is the true space or the values are too few for another, and else off the axes.
    /// </summary>
    public static Outlyingness Of(Fit fit, TriangleRule rule, RunContext run)
    {
        Outlyingness? OffAxes()
        {
            var table = TableModel.Of(fit.Problem with { Links = fit.Readings.Links }, rule, run);
            return table.Panel is null ? null : table.OffAxes(fit.Problem.IsComputed ? null : table.Wrong.Mark());
        }

        bool isMapTrue = fit.Misfit == Misfit.Noise || fit.Problem.IsStatedMeasured;
        return (isMapTrue ? null : OffAxes()) ?? Heights.AboveMap(fit.Problem.Links, fit.Points);
    }

    public static Outlyingness Of(double[] heights)
    {
        double median = Statistics.Quantile([.. heights], 0.5);
        double deviation = Statistics.Quantile([.. heights], OneDeviationUp) - median;
        deviation = Math.Max(deviation, Math.Max(MinShareOfHeight * median, MinShareOfValue));
        return new Outlyingness(Array.ConvertAll(heights, height => (height - median) / deviation));
    }
}
