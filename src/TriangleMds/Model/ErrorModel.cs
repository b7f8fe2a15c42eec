using System.Runtime.CompilerServices;

namespace TriangleMds.Model;

/// <summary>
/// How values stray from a map: a share of them are junk, and the rest have an error of one law, at a scale of their
/// own.
/// </summary>
/// <param name="Law">The law of the errors.</param>
/// <param name="Scale">How their size depends on length and weight.</param>
/// <param name="JunkShare">The share of the values that have nothing to do with their pairs.</param>
/// <param name="Junk">The law of those.</param>
/// <param name="Resolution">The last digit to which the values were written.</param>
internal sealed record ErrorModel(
    IErrorLaw Law,
    NoiseScale Scale,
    double JunkShare,
    JunkLaw Junk,
    Resolution Resolution
)
{
    /// <summary>Less noise than this is rounding: it covers values that went through single precision.</summary>
    public const double LeastDeviation = 1e-7;

    /// <summary>No value within this many deviations is an outlier, which keeps false alarms below 0.3%.</summary>
    public const double LeastCutoff = 3;

    // Junk is expected as if this much of it had been seen among this many more pairs, so that a clean table can still
    // have some.
    private const double PriorJunk = 0.3;
    private const double PriorPairs = 10;

    /// <summary>
    /// The deviations at which a value becomes likelier wrong than right, for rules that need no more than a tolerance.
    /// </summary>
    public double Cutoff { get; init; } = LeastCutoff;

    /// <summary>The share of their errors that the repeats of a pair have in common.</summary>
    public double RepeatCorrelation { get; init; } = 1;

    /// <summary>The noise of a typical value, in typical distances.</summary>
    public double Deviation => Law.Deviation;

    /// <summary>
    /// A step of x across a pair lengthens it by about x² / 2, so even a direction that no pair runs along is held this
    /// firmly.
    /// </summary>
    public double SidewaysPrecision => SidewaysPrecisionAt(Deviation);

    /// <summary>The odds that a value which agrees with a position is junk all the same.</summary>
    public double OddsOfChanceAgreement => JunkShare * Junk.Typical / ((1 - JunkShare) * Law.At(0).Density);

    /// <summary>
    /// In nats: what a parameter must earn. With few pairs to spare, a richer law wins by chance and costs accuracy.
    /// </summary>
    public static double ParameterCost(double checks) => 2 + (30 / Math.Max(1, checks));

    /// <summary>The rising curve of an interval or ordinal fit is only known to about 0.2%.</summary>
    public static double LeastDeviationOf(FitKind fit) => fit == FitKind.Ratio ? LeastDeviation : 0.002;

    public static double SidewaysPrecisionAt(double deviation) => 0.25 / deviation;

    public static double JunkShareOf(double junk, double pairs) => (junk + PriorJunk) / (pairs + PriorPairs);

    /// <summary>
    /// In nats: what the model must earn. Measured noise is seldom quite normal, so other laws get a start of a few to
    /// one, unless the pairs are so few that their scale could collapse.
    /// </summary>
    public double Cost(double checks) =>
        ((Law.ShapeParameters + Scale.Parameters) * ParameterCost(checks))
        + (Law is NormalLaw ? 0 : (25 / Math.Max(1, checks)) - 1.5);

    /// <summary>About how far a good value may be from its prediction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Tolerance(double target, double weight) =>
        Math.Max(Cutoff * Deviation * Scale.At(target, weight), Resolution.Slack(target));

    /// <summary>The tolerance of a typical value.</summary>
    public double Tolerance() => Tolerance(1, Scale.TypicalWeight);

    /// <summary>
    /// The response to one value, with its junk part. The density is relative to that of junk, so its logarithm is
    /// evidence for the map.
    /// </summary>
    /// <param name="target">The value.</param>
    /// <param name="error">The value less its prediction.</param>
    /// <param name="scale">From <see cref="Scale"/>.</param>
    /// <param name="widening">See <see cref="IErrorLaw"/>.</param>
    /// <param name="sound">The chance that the value is no junk.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Response At(double target, double error, double scale, double widening, out double sound)
    {
        Response law = Law.At(error / scale, widening);
        double good = (1 - JunkShare) * law.Density / (scale * Junk.Density(target));
        double ratio = good + JunkShare;
        sound = good / ratio;
        return sound > 0
            ? new Response(ratio, sound * law.Pull / scale, sound * law.Stiffness / (scale * scale), sound * law.Clear)
            : new Response(ratio, 0, 0, 0);
    }

    /// <summary>
    /// The one verdict: a value is an outlier if it is probably more than noise, and more than rounding.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsOutlier(double target, double error, double scale, double widening)
    {
        double least = LeastCutoff * Deviation * scale;
        return error * error > least * least * widening
            && At(target, error, scale, widening, out _).Clear < 0.5
            && Math.Abs(error) > Resolution.Slack(target);
    }
}
