using TriangleMds.Model;
using static System.FormattableString;

namespace TriangleMds;

/// <summary>What the robust method learned about the errors of the values, in their own unit.</summary>
/// <remarks>Immutable and safe to share between threads.</remarks>
public sealed class LearnedErrors
{
    // Less junk than this rounds to none.
    private const double LeastJunkToMention = 0.005;

    // Enough measurements to stand for the sizes of all.
    private const int ScalesInDensity = 64;

    private readonly ErrorModel _model;
    private readonly double _unit;
    private readonly double[] _scales;

    internal LearnedErrors(ErrorModel model, PairSample sample, double rejectedShare)
    {
        _model = model;
        _unit = sample.Problem.Unit;
        _scales =
        [
            .. Enumerable
                .Range(0, sample.Pairs.Length)
                .Where(k => k % (1 + (sample.Pairs.Length / ScalesInDensity)) == 0)
                .Select(k =>
                    _unit * model.Scale.At(Math.Min(sample.Targets[k], 2 * sample.Junk.Centre), sample.Weights[k])
                ),
        ];
        (ExcessShare, MeanExcess) = model.Law is ExcessLaw excess
            ? (excess.Share * (1 - model.JunkShare), excess.MeanExcess * _unit)
            : (0, 0);
        JunkShare = Math.Min(model.JunkShare, rejectedShare);
    }

    /// <summary>
    /// The standard deviation of the noise on a value of the median length, or its scale where it has heavy tails.
    /// </summary>
    public double Noise => _model.Deviation * _unit;

    /// <summary>
    /// The share of the values that have an excess beside the noise, as blocked paths and detours do.
    /// </summary>
    public double ExcessShare { get; }

    /// <summary>
    /// The mean of that excess on a value of the median length: positive if the values are too long, negative if too
    /// short, and 0 if there is none.
    /// </summary>
    public double MeanExcess { get; }

    /// <summary>
    /// The share of the values that have nothing to do with their pairs, such as typos and false links.
    /// </summary>
    public double JunkShare { get; }

    /// <summary>The probability density of an error over all the measurements, leaving out the junk.</summary>
    /// <param name="error">A value less the one that the map gives its pair.</param>
    public double Density(double error) =>
        _scales.Length == 0
            ? 0
            : (1 - JunkShare) * _scales.Average(scale => _model.Law.At(error / scale).Density / scale);

    /// <summary>In words, such as "noise 0.1; 31% of the values too long, by 0.5 on average".</summary>
    public override string ToString() =>
        string.Concat(
            _model.Deviation <= ErrorModel.LeastDeviation ? "no noise" : $"noise {Rounded(Noise)}",
            _model.Law is StudentLaw ? " with heavy tails" : "",
            _model.Scale.Growth > 0 && _model.Deviation > ErrorModel.LeastDeviation
                ? " at the median distance, and more at longer ones"
                : "",
            ExcessShare > 0
                ? Invariant(
                    $"; {100 * ExcessShare:0}% of the values too {(MeanExcess > 0 ? "long" : "short")}, by {Rounded(Math.Abs(MeanExcess))} on average"
                )
                : "",
            JunkShare >= LeastJunkToMention
                ? Invariant($"; {100 * JunkShare:0}% of the values unrelated to the map")
                : ""
        );

    /// <summary>Two digits, and no exponent for lengths such as 120.</summary>
    private static string Rounded(double length) =>
        length is >= 10 and < 1e6 ? Invariant($"{length:0}") : Invariant($"{length:G2}");
}
