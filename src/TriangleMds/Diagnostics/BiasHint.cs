using TriangleMds.Estimation;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Search;
using TriangleMds.Solving;

namespace TriangleMds.Diagnostics;

/// <summary>
/// Tries the biases that the caller did not ask for. Fitting them unasked overfits small sets, so they are only
/// suggested.
/// </summary>
internal static class BiasHint
{
    /// <summary>The size of the sample on which a hint is tried.</summary>
    public const int SampleLinks = 500;

    /// <summary>In nats a link: a hint must take about a quarter off the noise.</summary>
    public const double MinGain = 0.3;

    // As a share of the values as given: 10 cm in a room. Ratings and samples are not so consistent under any biases.
    private const double MaxSigmaOfRanges = 0.015;

    /// <summary>
    /// The simplest biases under which a sample of the links has low noise, and is much likelier than it is now.
    /// </summary>
    /// <param name="fit">The fit.</param>
    /// <param name="otherGain">In nats a link: what another explanation gains, which they must beat.</param>
    /// <param name="run">The call's threads and cancellation.</param>
    public static BiasKind For(Fit fit, double otherGain, RunContext run)
    {
        Frame frame = fit.Problem.Frame;
        bool isSettled = frame.Bias == BiasKind.PerPoint || fit.Learned is { IsExact: true };
        if (isSettled || fit.Misfit == Misfit.Unchecked || !fit.Problem.IsPhysical)
        {
            return BiasKind.None;
        }

        Subproblem sample = Sampling.OfLinks(fit.Problem, SampleLinks, run);
        var search = new LocalSearch(sample.Problem, run);
        Hypothesis present = search.Split.Assess(sample.Restrict(fit.Points));

        // A delay may dwarf the map, and then the map that was found without it is no start.
        double offset = frame == Frame.Free ? Units.WithOffset(sample.Problem.Links.Values, minLength: 0).Offset : 0;
        bool isNearlyRight = offset == 0 && (present.IsInformative || frame.HasAnchors);
        if (!present.Score.IsFinite || (isNearlyRight && !DoBiasesLowerLoss(sample.Problem, present, run)))
        {
            return BiasKind.None;
        }

        Links shifted = offset == 0 ? sample.Problem.Links : LessOffset(sample.Problem.Links, offset, run);
        Lazy<Score> baseline = new(() => search.Near(present.Points).Score);
        double gainToBeat = Math.Max(fit.GainOverGaussian, otherGain);
        BiasKind best = BiasKind.None;
        foreach (BiasKind bias in Enum.GetValues<BiasKind>().Where(bias => bias > frame.Bias))
        {
            Problem withBias = sample.Problem with { Links = shifted, Frame = frame with { Bias = bias } };
            var biased = new LocalSearch(withBias, run);
            Hypothesis found = isNearlyRight
                ? biased.Refit(present.Points.WithBias(hasBias: true))
                : biased.From(ClassicalStarts.Unfiltered(biased.Problem, run).First());
            double gain = LooksLikeRanges(biased, found, offset, run)
                ? found.Score.PerLink - baseline.Value.PerLink
                : 0;

            // Among anchors the values are ranges, whose one delay the free points can absorb in part and so hide.
            double minGain = frame.HasAnchors && bias == BiasKind.Common ? 0 : MinGain;
            if (gain > gainToBeat + Math.Max(minGain, Score.DecisiveLead / search.Sample.Count))
            {
                best = bias;
                gainToBeat = gain;
            }
        }

        return best;
    }

    /// <summary>
    /// Whether the biases leave what an instrument would: narrow noise, on most links, and not shared by neighbouring
    /// ones. A bias for each point also fits the far pairs of any table of classes.
    /// </summary>
    private static bool LooksLikeRanges(LocalSearch search, Hypothesis found, double offset, RunContext run)
    {
        if (search.Problem.Frame.HasAnchors && found.HasLowNoise)
        {
            return true;
        }

        // Beside a delay that dwarfs the site, the noise may be wide against the map and still narrow against the
        // values.
        double noise = found.Noise.Sigma * (1 - offset);
        bool isNarrow = found.HasLowNoise
            ? noise < MaxSigmaOfRanges
            : !found.HasHighNoise && 2 * noise < MaxSigmaOfRanges;
        return isNarrow
            && found.InlierShare > MultiStart.MinShareOfOneMap
            && (found.IsExact || !Trimming.Correlation(search.Sample, found, run).IsSignificant);
    }

    /// <summary>The values with an offset taken off, and their median brought back to 1.</summary>
    private static Links LessOffset(Links links, double offset, RunContext run)
    {
        var shift = new Units(1 - offset, offset);
        return links.Select((_, _, link) => shift.ToModel(links.Values[link]), run) with
        {
            Units = new Units(shift.Length * links.Units.Length, links.Units.ToCaller(offset)),
            Resolution = Resolution.Unlimited,
            NoiseFloor = links.NoiseFloor / shift.Length,
        };
    }

    /// <summary>A quick look: whether free biases take enough off the squared residuals to be worth a search.</summary>
    private static bool DoBiasesLowerLoss(Problem problem, Hypothesis present, RunContext run)
    {
        double Loss(StressProblem fit)
        {
            Configuration points = present.Points.WithBias(fit.Frame.HasBias).Clone();
            var descent = new Descent(fit, present.Dimensions, run);
            return descent.Run(points, Descent.RoughIterations, Descent.RoughTolerance).Loss;
        }

        StressProblem inliers = Trimming.Inliers(problem, present, run);
        StressProblem biased = inliers with
        {
            Frame = problem.Frame with { Bias = BiasKind.PerPoint },
            BiasWeights = new double[problem.PointCount],
        };
        return Loss(biased) < Math.Exp(-MinGain) * Loss(inliers);
    }
}
