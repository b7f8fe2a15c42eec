using TriangleMds.Estimation;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Search;

namespace TriangleMds.Diagnostics;

/// <summary>
/// The likelihood-ratio test of a parameter that a fit has held: a bias, a scale, or the place of an anchor.
/// </summary>
/// <remarks>
/// A hint proposes a value by cheap means. Both sides are then fitted to one sample under every family of errors,
/// since blocked paths can pass for any of those parameters.
/// </remarks>
/// <param name="sample">The links, with the parameter as it was held.</param>
/// <param name="map">The fit's map of them.</param>
/// <param name="run">The call's threads and cancellation.</param>
internal sealed class ParameterTest(Problem sample, Configuration map, RunContext run)
{
    /// <summary>Enough to show whatever is worth a warning.</summary>
    public const int SampleLinks = 500;

    /// <summary>In nats a link: a parameter that is only suggested must take about a quarter off the noise.</summary>
    public const double MinGainOfHint = 0.3;

    public Problem Sample => sample;

    /// <summary>The map as it is, under Gaussian noise.</summary>
    public Hypothesis Present { get; } = new InlierSplit(sample.Sample).Assess(map);

    /// <summary>The best fit with the parameter held.</summary>
    public Hypothesis Held => field ??= Fit(sample, map);

    public static ParameterTest Of(Fit fit, RunContext run)
    {
        Subproblem part = Sampling.OfLinks(fit.Problem, SampleLinks, run);
        return new ParameterTest(part.Problem, part.Restrict(fit.Points), run);
    }

    /// <summary>The best fit near a map, of the sample with the parameter changed or freed.</summary>
    public Hypothesis Fit(Problem changed, Configuration start)
    {
        Hypothesis first = new InlierSplit(changed.Sample).Assess(start);
        return first.Score.IsFinite ? DistributionRace.Rank(changed.Sample, [first], run)[0].Hypothesis : first;
    }

    /// <summary>In nats: how much likelier the sample is under such a fit.</summary>
    public double Lead(Hypothesis changed) => changed.Score.LogRatio - Held.Score.LogRatio;

    /// <summary>What a lead must pass, if the parameter is to gain so many nats a link.</summary>
    public double LeadNeeded(double gain) => Math.Max(Score.DecisiveLead, gain * sample.Sample.Count);
}
