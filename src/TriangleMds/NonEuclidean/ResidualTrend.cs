using System.Runtime.CompilerServices;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.NonEuclidean;

/// <summary>The usual residual of a table, and its spread, at each distance of a map that does not fit it.</summary>
/// <remarks>
/// Squared distances, great circles and flattened views all stray from a map by a curve. Only a value that stands out
/// from that curve is suspect.
/// </remarks>
internal sealed class ResidualTrend
{
    // Bins of distance are a quarter of an octave wide, or as much wider as it takes to hold this many links.
    private const double BinRatio = 1.19;
    private const int MinLinksInBin = 24;

    private readonly Links _links;
    private readonly Hypothesis _model;
    private readonly Bin[] _bins;
    private readonly double[] _boundaries;

    public ResidualTrend(LinkSample sample, Hypothesis model)
    {
        double[] lengths = sample.Predict(model.Points);
        double[] residuals = [.. sample.Values.Zip(lengths, (value, length) => value - length)];
        RadixSort.Sort<double>(lengths, residuals);

        List<Bin> bins = RisingBins(lengths, residuals);
        _links = sample.Problem.Links;
        _model = model;
        _bins = bins.Count > 0 ? [.. bins] : [default];
        _boundaries = [.. bins.Skip(1).Select(bin => (lengths[bin.First - 1] + lengths[bin.First]) / 2)];
    }

    /// <summary>
    /// A link with its residual from the trend, which is its suspicion too if it is beyond the spread there.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Side ToSide(Link link)
    {
        double value = _links.Values[link.Slot];
        double predicted = _model.Points.Predict(link.I, link.J);
        double tolerance = _model.Noise.Tolerance((value + predicted) / 2, 1);
        if (!(Math.Abs(value - predicted) > tolerance))
        {
            return new Side(value, (float)(value - predicted));
        }

        int found = Array.BinarySearch(_boundaries, predicted);
        Bin bin = _bins[found < 0 ? ~found : found];
        double residual = value - Math.Max(0, predicted + bin.Residual);
        bool standsOut = Math.Abs(residual) > Math.Max(tolerance, NoiseModel.MinCutoff * bin.Sigma);
        return new Side(value, (float)residual, standsOut ? (float)Math.Abs(residual) : 0);
    }

    /// <summary>
    /// The curve rises. Where it clearly falls, outliers that the map put side by side have taken over a bin, so
    /// adjacent bins are pooled as in isotonic regression.
    /// </summary>
    private static List<Bin> RisingBins(double[] lengths, double[] residuals)
    {
        List<Bin> bins = [];
        for (int first = 0; first < lengths.Length; first = bins[^1].End)
        {
            int end = first + MinLinksInBin;
            while (end < lengths.Length && lengths[end] <= BinRatio * lengths[first])
            {
                end++;
            }

            // Too few links for a last bin of their own join this one.
            if (end > lengths.Length - MinLinksInBin)
            {
                end = lengths.Length;
            }

            var next = Bin.Of(lengths, residuals, first, end);
            while (bins.Count > 0 && FallsClearly(bins[^1], next))
            {
                next = Bin.Of(lengths, residuals, bins[^1].First, next.End);
                bins.RemoveAt(bins.Count - 1);
            }

            bins.Add(next);
        }

        return bins;
    }

    private static bool FallsClearly(Bin before, Bin after) =>
        before.Value - after.Value > NoiseModel.MinCutoff * Math.Max(before.Sigma, after.Sigma);

    /// <summary>
    /// A run of the links in the order of their lengths, with its median value and residual, and its sigma.
    /// </summary>
    private readonly record struct Bin(int First, int End, double Value, double Residual, double Sigma)
    {
        public static Bin Of(double[] lengths, double[] residuals, int first, int end)
        {
            double median = Statistics.Quantile(residuals.AsSpan(first..end), 0.5);
            double[] gaps = [.. residuals[first..end].Select(residual => Math.Abs(residual - median))];
            double sigma = Statistics.Quantile(gaps, 1.0 / 3) / GaussianQuantile.LowerTercile;
            return new Bin(first, end, lengths[(first + end) / 2] + median, median, sigma);
        }
    }
}
