using TriangleMds.Model;

namespace TriangleMds.Estimation;

/// <summary>The <see cref="OwnShare"/> of each joint point. A link has the larger one of its two ends.</summary>
internal sealed class PointShares
{
    private readonly double[] _shares;

    /// <param name="problem">The values.</param>
    /// <param name="links">Some links of joint points.</param>
    /// <param name="errors">The error of each.</param>
    /// <param name="noise">The common model.</param>
    public PointShares(Problem problem, Link[] links, LeftOutError[] errors, NoiseModel noise)
    {
        double[] outliers = new double[problem.PointCount];
        int[] counts = new int[problem.PointCount];
        for (int k = 0; k < links.Length; k++)
        {
            double probability = 1 - noise.Evaluate(errors[k].Under(noise, problem.Links)).InlierProbability;
            outliers[links[k].I] += probability;
            outliers[links[k].J] += probability;
            counts[links[k].I]++;
            counts[links[k].J]++;
        }

        _shares = [.. outliers.Select((count, point) => OwnShare.Of(count, counts[point], noise.OutlierRate))];
    }

    public double Between(int i, int j) => Math.Max(_shares[i], _shares[j]);
}
