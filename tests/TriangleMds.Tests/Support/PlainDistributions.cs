using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using TriangleMds.Model;

namespace TriangleMds.Tests;

/// <summary>One distribution of each kind, and what their definitions say of them.</summary>
internal static class PlainDistributions
{
    public static readonly Dictionary<string, IErrorDistribution> ByName = new()
    {
        ["Gaussian"] = new GaussianDistribution(0.01),
        ["Student"] = new StudentDistribution(0.01),
        ["too long"] = new OneSidedMixture(0.01, 0.3, 0.08),
        ["too short"] = new OneSidedMixture(0.01, 0.4, -0.06),
    };

    /// <summary>An excess is added to the noise by numerical convolution.</summary>
    public static double Density(IErrorDistribution distribution, double error, double inflation = 1)
    {
        double deviation = distribution.Sigma * Math.Sqrt(inflation);
        double along = distribution is OneSidedMixture { MeanExcess: < 0 } ? -error : error;
        return distribution switch
        {
            StudentDistribution => StudentT.PDF(0, deviation, 3, error),
            OneSidedMixture(_, double share, double mean) => ((1 - share) * Normal.PDF(0, deviation, error))
                + (
                    share
                    * Integrate.GaussLegendre(
                        excess =>
                            Exponential.PDF(1 / Math.Abs(mean), excess) * Normal.PDF(0, deviation, along - excess),
                        Math.Max(0, along - (9 * deviation)),
                        Math.Max(0, along) + (9 * deviation),
                        64
                    )
                ),
            _ => Normal.PDF(0, deviation, error),
        };
    }

    public static double Draw(IErrorDistribution distribution, Random random, double inflation = 1) =>
        (
            distribution.Sigma
            * Math.Sqrt(inflation)
            * (distribution is StudentDistribution ? StudentT.Sample(random, 0, 1, 3) : Normal.Sample(random, 0, 1))
        )
        + (
            distribution is OneSidedMixture excess && random.NextDouble() < excess.ExcessShare
                ? excess.MeanExcess * Exponential.Sample(random, 1)
                : 0
        );

    /// <summary>The integral over errors of up to 300 deviations.</summary>
    public static double Integral(IErrorDistribution distribution, Func<double, double> function) =>
        Enumerable.Range(-3000, 6001).Sum(k => function(k * distribution.Sigma / 10)) * distribution.Sigma / 10;
}
