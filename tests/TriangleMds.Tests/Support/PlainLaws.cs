using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using TriangleMds.Model;

namespace TriangleMds.Tests;

/// <summary>One law of each kind, and what their definitions say of them.</summary>
internal static class PlainLaws
{
    public static readonly Dictionary<string, IErrorLaw> ByName = new()
    {
        ["normal"] = new NormalLaw(0.01),
        ["Student"] = new StudentLaw(0.01),
        ["too long"] = new ExcessLaw(0.01, 0.3, 0.08),
        ["too short"] = new ExcessLaw(0.01, 0.4, -0.06),
    };

    /// <summary>An excess is added to the noise by numerical convolution.</summary>
    public static double Density(IErrorLaw law, double error, double widening = 1)
    {
        double deviation = law.Deviation * Math.Sqrt(widening);
        double along = law is ExcessLaw { MeanExcess: < 0 } ? -error : error;
        return law switch
        {
            StudentLaw => StudentT.PDF(0, deviation, 3, error),
            ExcessLaw(_, double share, double mean) => ((1 - share) * Normal.PDF(0, deviation, error))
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

    public static double Draw(IErrorLaw law, Random random, double widening = 1) =>
        (
            law.Deviation
            * Math.Sqrt(widening)
            * (law is StudentLaw ? StudentT.Sample(random, 0, 1, 3) : Normal.Sample(random, 0, 1))
        )
        + (
            law is ExcessLaw excess && random.NextDouble() < excess.Share
                ? excess.MeanExcess * Exponential.Sample(random, 1)
                : 0
        );

    /// <summary>The integral over errors of up to 300 deviations.</summary>
    public static double Integral(IErrorLaw law, Func<double, double> function) =>
        Enumerable.Range(-3000, 6001).Sum(k => function(k * law.Deviation / 10)) * law.Deviation / 10;
}
