using System.Runtime.CompilerServices;
using MathNet.Numerics.Distributions;
using TriangleMds.Model;

namespace TriangleMds.Estimation;

/// <summary>
/// A G-test of Gaussian noise beside outliers. If thousands of residuals pass, no other family can gain.
/// </summary>
internal static class Normality
{
    // G / 2. One Gaussian sample in five hundred exceeds it, and Student's t of eight degrees nearly always does.
    private const double MaxStatistic = 18;

    // In sigmas. The two open classes hold the outliers, whose rate was fitted to them, and are not tested.
    private static readonly double[] Edges = [-6, -4, -3, -2.5, -2, -1.5, -1, -0.5, 0, 0.5, 1, 1.5, 2, 2.5, 3, 4, 6];

    public static bool Holds(LinkSample sample, Hypothesis hypothesis)
    {
        NoiseModel noise = hypothesis.Noise;
        double leverage = sample.FreeParameters(hypothesis.Dimensions) / sample.Count;
        double residualSigma = noise.Sigma * Math.Sqrt(Math.Max(0, 1 - leverage));
        double[] predicted = sample.Predict(hypothesis.Points);
        double[] counts = new double[HalfSigmaBin(Edges[^1]) + 1];
        double outliersPerSigma = 0;
        for (int k = 0; k < sample.Count; k++)
        {
            double sigma = residualSigma * noise.Scale.At(sample.Problem.Links, sample.Lengths[k].Slot, predicted[k]);
            counts[HalfSigmaBin((sample.Values[k] - predicted[k]) / sigma)]++;
            outliersPerSigma += noise.OutlierRate * sigma / noise.Outliers.InverseDensity(predicted[k]);
        }

        double statistic = 0;
        for (int k = 1; k < Edges.Length; k++)
        {
            double share = Normal.CDF(0, 1, Edges[k]) - Normal.CDF(0, 1, Edges[k - 1]);
            double expected =
                (hypothesis.InlierShare * sample.Count * share) + (outliersPerSigma * (Edges[k] - Edges[k - 1]));

            // Half the Poisson deviance: E - O + O log(O / E).
            double observed = counts[HalfSigmaBin(Edges[k - 1])..HalfSigmaBin(Edges[k])].Sum();
            double logTerm = observed > 0 ? observed * Math.Log(observed / expected) : 0;
            statistic += expected - observed + logTerm;
        }

        return statistic < MaxStatistic;
    }

    /// <summary>Every edge lies on a half sigma, so a residual finds its class without a search.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int HalfSigmaBin(double z) =>
        z >= Edges[0] ? 1 + (int)(2 * (double.MinNative(z, Edges[^1]) - Edges[0])) : 0;
}
