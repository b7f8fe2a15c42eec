using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Search;

/// <summary>
/// Splits a map's residuals into Gaussian noise and outliers, however few the inliers are, and scores the map.
/// </summary>
/// <remarks>
/// It tries every cutoff and every scale model, and the split under which the values are likeliest wins, so it needs no
/// first guess. A map can fit as many links as it has parameters for free, so those earn nothing.
/// </remarks>
internal sealed class InlierSplit
{
    // Residuals are binned by their exponent and two bits of mantissa: quarter octaves from 2^-32 to 2^8.
    private const int BinShift = 50;
    private const int FirstBin = (1023 - 32) * 4;
    private const int BinCount = 40 * 4;

    private readonly LinkSample _sample;
    private readonly Links _links;

    // For each scale model and link: -log(outlier density × scale), which the link gains by being an inlier.
    private readonly double[][] _gains;

    public InlierSplit(LinkSample sample)
    {
        _sample = sample;
        _links = sample.Problem.Links;
        double[] inverseDensities = Array.ConvertAll(sample.Values, sample.Outliers.InverseDensity);
        _gains = Array.ConvertAll(sample.Scales, scale => Gains(scale, inverseDensities));
    }

    /// <summary>
    /// A map with its best noise model. If it has too few links to be checked, the model accepts them all.
    /// </summary>
    public Hypothesis Assess(Configuration points)
    {
        double[] predicted = _sample.Predict(points);
        double parameters = _sample.FreeParameters(points.Dimensions);
        double[] sizes = GC.AllocateUninitializedArray<double>(predicted.Length);
        Split best = default;
        for (int k = 0; k < _gains.Length; k++)
        {
            ScaledResiduals.OfSample(_sample, predicted, _sample.Scales[k], sizes);
            Split split = BestSplit(sizes, _sample.Scales[k], _gains[k], parameters);
            best = split.IsBetterThan(best) ? split : best;
        }

        if (!best.Exists)
        {
            return new Hypothesis(points, _sample.Gaussian(double.PositiveInfinity), ScoreOf(double.NegativeInfinity));
        }

        double outlierRate = 1 - (best.Inliers.Count / _sample.Count);
        NoiseModel noise = _sample.Gaussian(best.Sigma, outlierRate, best.Scale) with
        {
            Cutoff = Cutoff(best, parameters),
        };
        Score score = ScoreOf(best.LogRatio - CostOfBounds(points, noise));
        return new Hypothesis(points, noise, score)
        {
            Spread = _sample.SpreadOfInliers(predicted, noise),
            IsExact = best.Sigma == _links.NoiseFloor,
        };
    }

    /// <summary>The size that a share of a map's residuals stay below.</summary>
    public double ResidualQuantile(Configuration points, double share)
    {
        double[] sizes = _sample.Predict(points);
        TensorPrimitives.Subtract<double>(sizes, _sample.Values, sizes);
        TensorPrimitives.Abs<double>(sizes, sizes);
        return sizes.Length == 0 ? 0 : Statistics.Quantile(Statistics.Sample(sizes), share);
    }

    /// <summary>The mean log of the noise's density at its peak over the outlier density.</summary>
    private static double PeakGain(Totals inliers, double sigma) =>
        (inliers.Gain / inliers.Count) - Math.Log(sigma * Math.Sqrt(Math.Tau));

    private static double Entropy(double share) =>
        share < 1 ? -(share * Math.Log(share)) - ((1 - share) * Math.Log(1 - share)) : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int BinOf(double size) =>
        (int)Math.Clamp((BitConverter.DoubleToInt64Bits(size) >> BinShift) - FirstBin, 0, BinCount - 1);

    private Score ScoreOf(double logRatio) => new(ScoreKind.Penalized, _sample.Count, logRatio);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Gains(ScaleModel scale, double[] inverseDensities)
    {
        double[] values = _sample.Values;
        Link[] lengths = _sample.Lengths;
        double[] gains = GC.AllocateUninitializedArray<double>(values.Length);
        for (int k = 0; k < gains.Length; k++)
        {
            gains[k] = inverseDensities[k] / scale.At(_links, lengths[k].Slot, values[k]);
        }

        TensorPrimitives.Log<double>(gains, gains);
        return gains;
    }

    /// <summary>Takes the bins as inliers one by one from the smallest, and returns the best stop.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Split BestSplit(ReadOnlySpan<double> sizes, ScaleModel scale, double[] gains, double parameters)
    {
        Span<Totals> bins = stackalloc Totals[BinCount];
        for (int k = 0; k < gains.Length; k++)
        {
            double size = sizes[k];
            bins[BinOf(size)] += new Totals(1, size * size, gains[k]);
        }

        Totals inliers = default;
        Split best = default;
        foreach (Totals bin in bins)
        {
            inliers += bin;
            double degreesOfFreedom = inliers.Count - parameters;
            if (bin.Count == 0 || degreesOfFreedom <= 0.5)
            {
                continue;
            }

            double variance = inliers.Squares / degreesOfFreedom;
            double pooled = _links.StatedNoise.Pool(inliers.Squares, degreesOfFreedom, scale);
            double sigma = Math.Max(Math.Sqrt(pooled), _links.NoiseFloor);
            double gain = degreesOfFreedom * (PeakGain(inliers, sigma) - (variance / (2 * sigma * sigma)));
            double costOfLabels = gains.Length * Entropy(inliers.Count / gains.Length);
            double costOfScale = scale.Parameters * NoiseModel.ParameterPenalty(degreesOfFreedom);
            double costOfSigma = _links.StatedNoise.Cost(sigma, scale);
            var split = new Split(inliers, scale, sigma, gain - costOfLabels - costOfScale - costOfSigma);
            best = split.IsBetterThan(best) ? split : best;
        }

        return best;
    }

    /// <summary>
    /// The z at which an inlier and an outlier are equally likely. It is widened for the map's own error, and as
    /// Student's t is where few links pin down sigma.
    /// </summary>
    private double Cutoff(Split split, double parameters)
    {
        double odds = split.Inliers.Count / (_sample.Count - split.Inliers.Count + 1);
        double breakEven = 2 * (Math.Log(odds) + PeakGain(split.Inliers, split.Sigma));
        double squaredZ = Math.Max(NoiseModel.MinCutoff * NoiseModel.MinCutoff, breakEven);
        double inflation = 1 + (parameters / split.Inliers.Count);
        double degreesOfFreedom =
            ((split.Inliers.Count - parameters) / _sample.Share) + _links.StatedNoise.DegreesOfFreedom;
        double studentFactor = 1 + (squaredZ / (4 * degreesOfFreedom));
        return Math.Sqrt(squaredZ * inflation) * studentFactor;
    }

    /// <summary>A bound that the map violates must be an outlier, and one that it keeps earns nothing.</summary>
    private double CostOfBounds(Configuration points, NoiseModel noise)
    {
        bool IsViolated(Link bound)
        {
            double residual = _links.Residual(bound.Slot, points.Predict(bound.I, bound.J));
            return Math.Abs(residual) > noise.Tolerance(_links, bound.Slot);
        }

        int violated = _sample.Bounds.Count(IsViolated);
        double rate = ((noise.OutlierRate * _sample.Count) + violated) / (_sample.Count + _sample.Bounds.Length);
        return violated == 0 ? 0 : -violated * Math.Log(rate);
    }

    private readonly record struct Totals(double Count, double Squares, double Gain)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Totals operator +(Totals a, Totals b) =>
            new(a.Count + b.Count, a.Squares + b.Squares, a.Gain + b.Gain);
    }

    private readonly record struct Split(Totals Inliers, ScaleModel Scale, double Sigma, double LogRatio)
    {
        public bool Exists => Inliers.Count > 0;

        public bool IsBetterThan(Split other) =>
            Exists && LogRatio > (other.Exists ? other.LogRatio : double.NegativeInfinity);
    }
}
