using TriangleMds.Model;
using static System.FormattableString;

namespace TriangleMds;

/// <summary>What the robust method learned about the errors of the values, in their own unit.</summary>
/// <remarks>Immutable and safe to share between threads.</remarks>
public sealed class LearnedErrors
{
    // Enough links to stand for the scales of all.
    private const int ScalesInDensity = 64;

    private readonly NoiseModel _noise;
    private readonly double _unit;
    private readonly double[] _scales;

    internal LearnedErrors(NoiseModel noise, LinkSample sample, Configuration points, double rejectedShare)
    {
        Links links = sample.Problem.Links;
        _noise = noise;
        _unit = links.Units.Length;

        // A wild value says nothing of its pair's length.
        double ScaleOf(Link link) =>
            noise.Scale.At(links, link.Slot, Math.Min(links.Values[link.Slot], 2 * sample.Outliers.Centre));
        _scales = Array.ConvertAll(sample.Some(ScalesInDensity), link => _unit * ScaleOf(link));

        double ShareAt(double length) => noise.ExcessTrend.ShareAt(length, noise.Inliers.ExcessShare);
        double[] lengths = noise.ExcessTrend.Exists ? sample.Predict(points) : [1];
        ExcessShare = lengths.Select(ShareAt).DefaultIfEmpty().Average() * (1 - noise.OutlierRate);
        MeanExcess = noise.Inliers.MeanExcess * _unit;
        JunkShare = Math.Min(noise.OutlierRate, rejectedShare);
    }

    /// <summary>
    /// The standard deviation of the noise on a value of the median length, or its scale where it has heavy tails.
    /// </summary>
    public double Noise => _noise.ReadingSigma * _unit;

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
    public double Density(double error)
    {
        // One reading scatters more than the mean of a link's readings does.
        double inflation = Math.Pow(_noise.ReadingSigma / _noise.Sigma, 2);
        double DensityAt(double scale) => _noise.Inliers.Evaluate(error / scale, inflation).Density / scale;
        return (1 - JunkShare) * _scales.Select(DensityAt).DefaultIfEmpty().Average();
    }

    /// <summary>In words, such as "noise 0.1; 31% of the values too long, by 0.5 on average".</summary>
    public override string ToString()
    {
        bool hasNoise = _noise.ReadingSigma > NoiseModel.MinSigma;
        string text = hasNoise ? $"noise {Rounded(Noise)}" : "no noise";
        text += _noise.Inliers.HasHeavyTails ? " with heavy tails" : "";
        text += hasNoise && _noise.Scale.Growth > 0 ? " at the median distance, and more at longer ones" : "";
        if (ExcessShare > 0)
        {
            text += Invariant($"; {100 * ExcessShare:0}% of the values too {(MeanExcess > 0 ? "long" : "short")}");
            text += $", by {Rounded(Math.Abs(MeanExcess))} on average";
            text += _noise.ExcessTrend.Exists ? ", most of them at long distances" : "";
        }

        double junkPercent = Math.Round(100 * JunkShare, MidpointRounding.AwayFromZero);
        return junkPercent > 0 ? text + Invariant($"; {junkPercent:0}% of the values unrelated to the map") : text;
    }

    /// <summary>Two digits, and no exponent for lengths such as 120.</summary>
    private static string Rounded(double length) =>
        length is >= 10 and < 1e6 ? Invariant($"{length:0}") : Invariant($"{length:G2}");
}
