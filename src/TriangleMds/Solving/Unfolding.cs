using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Solving;

/// <summary>Tells when an interval or ordinal fit is of a rectangle, and when such a fit has collapsed.</summary>
internal static class Unfolding
{
    // The quartiles of the distances in a map of k axes lie about 1 / sqrt(k) of their length apart.
    private const double MinRise = 0.05;

    /// <summary>Whether the points fall into two sets, with every used pair joining one of each.</summary>
    public static bool IsRectangle(StressProblem problem)
    {
        int[] sides = new int[problem.PointCount];
        Queue<int> waiting = [];
        foreach (int root in Enumerable.Range(0, sides.Length).Where(point => sides[point] == 0))
        {
            sides[root] = 1;
            waiting.Enqueue(root);
            while (waiting.TryDequeue(out int point))
            {
                foreach ((int other, _) in problem.Layout.Neighbours(point).Where(next => problem.IsUsed(next.Pair)))
                {
                    if (sides[other] == sides[point])
                    {
                        return false;
                    }

                    if (sides[other] == 0)
                    {
                        sides[other] = -sides[point];
                        waiting.Enqueue(other);
                    }
                }
            }
        }

        return true;
    }

    /// <summary>Whether a curve gives the middle half of the values one length, though they differ.</summary>
    public static bool IsFlat(MonotoneCurve curve, ReadOnlySpan<double> values, ReadOnlySpan<bool> excluded = default)
    {
        if (Statistics.PositiveSample(values, excluded) is not [_, ..] sample)
        {
            return false;
        }

        return AreAlike(Array.ConvertAll(sample, curve.ToDistance), sample);
    }

    /// <summary>Whether the middle half of some lengths are about equal, and that of their values are not.</summary>
    public static bool AreAlike(double[] lengths, double[] values)
    {
        static double Quartile(double[] all, double share) => Statistics.Quantile([.. all], share);
        return Quartile(values, 0.25) < Quartile(values, 0.75)
            && Quartile(lengths, 0.25) >= (1 - MinRise) * Quartile(lengths, 0.75);
    }
}
