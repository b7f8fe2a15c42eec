using MathNet.Numerics;
using TriangleMds.Model;

namespace TriangleMds.Robust;

/// <summary>
/// A test of fit for normal noise beside junk. Where thousands of residuals pass it, no other law has anything left to
/// explain.
/// </summary>
internal static class Normality
{
    // In nats. With these classes, one normal sample in five hundred exceeds it, and Student's t of eight degrees
    // nearly always does.
    private const double MostSurprise = 18;

    private static readonly double[] Edges = [-6, -4, -3, -2.5, -2, -1.5, -1, -0.5, 0, 0.5, 1, 1.5, 2, 2.5, 3, 4, 6];

    public static bool Holds(PairSample sample, Consensus map)
    {
        ErrorModel errors = map.Errors;
        double leverage = sample.Problem.FreeUnknowns(map.Dimensions) * sample.Share / sample.Pairs.Length;
        double deviation = errors.Deviation * Math.Sqrt(Math.Max(0, 1 - leverage));
        double[] counts = new double[Edges.Length + 1];
        double junkPerDeviation = 0;
        for (int k = 0; k < sample.Pairs.Length; k++)
        {
            double predicted = map.Points.Predict(sample.Pairs[k].I, sample.Pairs[k].J);
            double unit = deviation * errors.Scale.At(predicted, sample.Weights[k]);
            int found = Array.BinarySearch(Edges, (sample.Targets[k] - predicted) / unit);
            counts[found < 0 ? ~found : found]++;
            junkPerDeviation += errors.JunkShare * errors.Junk.Density(predicted) * unit;
        }

        // The two open classes hold the junk, whose share was fitted to them.
        double surprise = 0;
        for (int k = 1; k < Edges.Length; k++)
        {
            double noise =
                (
                    SpecialFunctions.Erf(Edges[k] * Constants.Sqrt1Over2)
                    - SpecialFunctions.Erf(Edges[k - 1] * Constants.Sqrt1Over2)
                ) / 2;
            double expected =
                (map.InlierShare * sample.Pairs.Length * noise) + (junkPerDeviation * (Edges[k] - Edges[k - 1]));
            surprise += expected - counts[k] + (counts[k] > 0 ? counts[k] * Math.Log(counts[k] / expected) : 0);
        }

        return surprise < MostSurprise;
    }
}
