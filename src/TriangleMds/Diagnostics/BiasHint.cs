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
    // As a share of the values as given: 10 cm in a room. Ratings and samples are not so consistent under any biases.
    private const double MaxSigmaOfRanges = 0.015;

    // A quick look neither converges nor sets outliers aside, so it may leave this much more noise than a fit.
    private const double SlackOfQuickLook = 3;

    // Its loss must set blocked values aside, which no bias can shorten.
    private const double CutoffInSigmas = 2;

    /// <summary>The simplest biases that pass the <see cref="ParameterTest"/>, and leave the noise of ranges.</summary>
    /// <param name="fit">The fit.</param>
    /// <param name="otherLead">In nats: what another explanation gains, which they must beat.</param>
    /// <param name="run">The call's threads and cancellation.</param>
    public static BiasKind For(Fit fit, double otherLead, RunContext run)
    {
        Frame frame = fit.Problem.Frame;
        bool isSettled = frame.Bias == BiasKind.PerPoint || fit.Learned is { IsExact: true } || fit.Problem.IsComputed;
        if (isSettled || fit.Misfit == Misfit.Unchecked || !fit.Problem.IsPhysical)
        {
            return BiasKind.None;
        }

        // A delay may dwarf the map, and then the map that was found without it is no start.
        var test = ParameterTest.Of(fit, run);
        double offset = frame == Frame.Free ? Units.WithOffset(test.Sample.Links.Values, minLength: 0).Offset : 0;
        Problem shifted = offset == 0 ? test.Sample : test.Sample with { Links = LessOffset(test.Sample, offset, run) };
        bool isNearlyRight = offset == 0 && (test.Present.IsInformative || frame.HasAnchors);
        Configuration start = isNearlyRight ? test.Present.Points : ClassicalStarts.Unfiltered(shifted, run).First();
        if (!test.Present.Score.IsFinite || !MayHelp(shifted, start, offset, run))
        {
            return BiasKind.None;
        }

        (BiasKind Bias, double Lead) best = (BiasKind.None, Math.Max(0, otherLead));
        foreach (BiasKind bias in Enum.GetValues<BiasKind>().Where(bias => bias > frame.Bias))
        {
            var search = new LocalSearch(shifted with { Frame = frame with { Bias = bias } }, run);
            Configuration biased = start.WithBias(hasBias: true);
            Hypothesis found = isNearlyRight ? search.Refit(biased) : search.From(biased);
            double lead = LooksLikeRanges(search, found, offset, run)
                ? test.Lead(test.Fit(search.Problem, found.Points))
                : 0;

            // Among anchors the values are ranges, whose one delay the free points can absorb in part and so hide.
            double gain = frame.HasAnchors && bias == BiasKind.Common ? 0 : ParameterTest.MinGainOfHint;
            best = lead > best.Lead + test.LeadNeeded(gain) ? (bias, lead) : best;
        }

        return best.Bias;
    }

    /// <summary>A quick look: whether free biases take much off the residuals, and leave them narrow.</summary>
    private static bool MayHelp(Problem problem, Configuration start, double offset, RunContext run)
    {
        double Sigma(Configuration points) =>
            GaussianQuantile.Sigma([.. problem.Sample.Predict(points).Zip(problem.Sample.Values, Gap)]);
        static double Gap(double predicted, double value) => Math.Abs(value - predicted);

        double cutoff = CutoffInSigmas * Sigma(start);
        (Configuration Points, double Loss) Fitted(Frame frame)
        {
            double[]? weights = frame.Bias == BiasKind.PerPoint ? new double[problem.PointCount] : null;
            StressProblem fit = StressProblem.Of(problem.Links, frame) with { Weights = null, BiasWeights = weights };
            Configuration points = start.WithBias(frame.HasBias).Clone();
            var descent = new Descent(fit, points.Dimensions, run);
            return (points, descent.Run(points, Descent.RoughIterations, Descent.RoughTolerance, cutoff).Loss);
        }

        (Configuration biased, double loss) = Fitted(problem.Frame with { Bias = BiasKind.PerPoint });
        bool isNarrow = problem.Frame.HasAnchors || Sigma(biased) * (1 - offset) < SlackOfQuickLook * MaxSigmaOfRanges;
        return isNarrow && (offset > 0 || loss < Math.Exp(-ParameterTest.MinGainOfHint) * Fitted(problem.Frame).Loss);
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
    private static Links LessOffset(Problem problem, double offset, RunContext run)
    {
        Links links = problem.Links;
        var shift = new Units(1 - offset, offset);
        return links.Select((_, _, link) => shift.ToModel(links.Values[link]), run) with
        {
            Units = new Units(shift.Length * links.Units.Length, links.Units.ToCaller(offset)),
            Resolution = Resolution.Unlimited,
            NoiseFloor = links.NoiseFloor / shift.Length,
        };
    }
}
