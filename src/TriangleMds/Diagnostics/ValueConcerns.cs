using TriangleMds.Estimation;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Diagnostics;

/// <summary>
/// What a finished fit shows about the values themselves: their unit, their offsets and their errors.
/// </summary>
internal static class ValueConcerns
{
    public static List<Finding> Of(
        Fit fit,
        Reliability reliability,
        AnchorSet? anchors,
        TmdsOptions options,
        RunContext run
    )
    {
        List<Finding> findings = [];
        if (options.Fit != FitKind.Ratio)
        {
            return findings;
        }

        // A factor and an offset can each imitate the other, so only the better one is named.
        Units units = fit.Problem.Links.Units;
        bool isScaleOpen = anchors is not null && options.Method != TmdsMethod.Robust;
        ScaleHint? otherUnit = isScaleOpen ? ScaleHint.For(fit, anchors!, ParameterTest.MinGainOfHint, run) : null;

        // An offset is an error that many links share. Among many links that are all free, it shows as one.
        Finding? shared = reliability == Reliability.Consistent ? SharedErrors.Find(fit, run) : null;
        bool wouldShow =
            fit.Misfit == Misfit.Noise && anchors is null && fit.Problem.LinkCount > ParameterTest.SampleLinks;
        bool isRuledOut = wouldShow && reliability == Reliability.Consistent && shared is null;
        BiasKind missingBias = isRuledOut ? BiasKind.None : BiasHint.For(fit, otherUnit?.Lead ?? 0, run);
        if (missingBias != BiasKind.None)
        {
            findings.Add(
                new(missingBias == BiasKind.Common ? ConcernKind.MissingCommonBias : ConcernKind.MissingPointBias)
            );
        }
        else if (otherUnit is not null)
        {
            findings.Add(new(ConcernKind.OtherUnit) { Figure = otherUnit.Factor });
        }

        if (anchors is not null && RangeScale.LooksLikeOtherUnit(anchors.Scale))
        {
            findings.Add(new(ConcernKind.OtherUnit) { Figure = anchors.Scale });
        }

        if (shared is not null)
        {
            findings.Add(shared);
        }

        if (options.Sigma is not null && NoiseOverStated(fit) is double factor)
        {
            findings.Add(new(ConcernKind.ContradictedSigma) { Figure = factor });
        }

        if (fit.Limit is double limit)
        {
            findings.Add(new(ConcernKind.InstrumentLimit) { Figure = units.ToCaller(limit) });
        }

        if (fit.Triangles is { LookSquared: true })
        {
            findings.Add(new(ConcernKind.SquaredValues));
        }

        return findings;
    }

    /// <summary>The residuals' noise over the stated one, if they contradict it.</summary>
    private static double? NoiseOverStated(Fit fit)
    {
        StatedNoise stated = fit.Problem.Links.StatedNoise;
        double redundancy = fit.Problem.LinkCount - fit.FreeParameters;
        if (fit is { Noise: { } noise, Misfit: not Misfit.NoConsensus })
        {
            double scatter = noise.ScatterAboutMean(noise.Scale.TypicalCount);
            double? factor = stated.Contradiction(noise.Sigma * noise.Sigma, redundancy, noise.Scale, scatter);

            // Residuals far below the stated noise leave no digits in the pooled one, and must be read directly.
            if (factor is not < 1)
            {
                return factor;
            }
        }

        double typicalWeight = Statistics.TypicalDistance(fit.Problem.Links.Weights);
        double squares = fit.Problem.LinkCount * typicalWeight * fit.Stress.RmsResidual * fit.Stress.RmsResidual;
        return stated.Contradiction(stated.Pool(squares, redundancy, default), redundancy, default);
    }
}
