using TriangleMds.Estimation;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Solving;

namespace TriangleMds.Diagnostics;

/// <summary>Estimates the scale in value = scale × distance + biases, where anchors give the true unit.</summary>
internal static class RangeScale
{
    // In logs. Radios and tapes are off by less, and the nearest pair of units, the yard and the metre, by 0.089.
    private const double MaxOfInstrument = 0.08;

    // With fewer links to spare, a scale can take up a wrong value and leave nothing that could show it.
    private const int MinRedundancy = 4;

    public static bool LooksLikeOtherUnit(double scale) => Math.Abs(Math.Log(scale)) > MaxOfInstrument;

    /// <summary>The scale, or null unless the ranges show one. A sample proposes, and all links estimate.</summary>
    /// <param name="fit">With no scale.</param>
    /// <param name="anchors">Its anchors.</param>
    /// <param name="fitUnder">Fits the map under a given scale.</param>
    /// <param name="run">The call's threads and cancellation.</param>
    public static double? Find(Fit fit, AnchorSet anchors, Func<double, Fit> fitUnder, RunContext run)
    {
        // A factor and an offset can each imitate the other. An offset is the usual cause, so the factor must lead it.
        ScaleHint? hint = ScaleHint.For(fit, anchors, Score.ClearLeadPerValue, run);
        double margin = Score.ClearLead(Math.Min(fit.Problem.LinkCount, ParameterTest.SampleLinks));
        if (hint is null || BiasHint.For(fit, hint.Lead - margin, run) != BiasKind.None)
        {
            return null;
        }

        // Two anchors cannot tell a small scale from an error in their own survey.
        bool isCheckable = anchors.Points.Length > 2 && fit.Problem.LinkCount - fit.FreeParameters >= MinRedundancy;
        if (!isCheckable && !LooksLikeOtherUnit(hint.Factor))
        {
            return null;
        }

        Fit scaled = fitUnder(hint.Factor);
        if (scaled.Learned is not { } learned)
        {
            return null;
        }

        var working = new WorkingProblem(scaled.Problem, run);
        working.ReweighAll(scaled.Points, learned.Noise);
        working.ReweighBiases(scaled.Bias, scaled.Points, learned.Noise);
        return hint.Factor * Stretch.Of(working.LeastSquares, scaled.Points, run).Best;
    }
}
