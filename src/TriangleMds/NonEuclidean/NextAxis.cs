using System.Numerics.Tensors;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.NonEuclidean;

/// <summary>
/// Notices a thin axis that a map lacks, which breaks no triangle and differs even between near points.
/// </summary>
/// <remarks>
/// An axis z adds (z[i] - z[j])² to each squared distance, and once centred that is a matrix of rank one. The largest
/// eigenvalue of independent errors holds only about 4 / k of their squares, with k links a point.
/// </remarks>
internal static class NextAxis
{
    // Enough for chance to hold a small share.
    private const int MaxPoints = 40;

    // A fitted map leaves fewer directions free, so twice the usual is allowed.
    private const double ShareByChanceTimesLinks = 8;

    /// <summary>The share of the inliers' misfit that lies along one axis, less what chance may put there.</summary>
    public static double ShareOfMisfit(Problem problem, Configuration map, bool[] trimmed)
    {
        int[] points = Statistics.EvenlySpaced([.. Enumerable.Range(0, problem.PointCount)], MaxPoints);
        double Misfit(int i, int j)
        {
            int link = problem.Links.Between(i, j);
            bool isInlier = link >= 0 && !trimmed[link] && !problem.Links.IsBound(link);
            double distance = map.Distance(i, j);
            double value = isInlier ? problem.Links.Values[link] : distance;
            return (value - distance) * (value + distance);
        }

        double[][] misfits = Array.ConvertAll(points, i => Array.ConvertAll(points, j => Misfit(i, j)));
        double[][] centred = new CentredRows(misfits, [.. Enumerable.Range(0, points.Length)]).Rows;
        double linksPerPoint = misfits.Average(row => row.Length - row.AsSpan().Count(0));
        double squares = centred.Sum(row => TensorPrimitives.SumOfSquares<double>(row));
        double[] largest = DominantAxes.None.Refined(centred, count: 2, products: 4).Values;
        if (largest is not [< 0 and var ofAxis, ..])
        {
            return 0;
        }

        // The large errors of a far point make a pair of eigenvalues ±λ, so a positive one shows what chance does.
        double opposite = Math.Max(0, largest[^1]);
        double byChance = Math.Max(ShareByChanceTimesLinks / linksPerPoint, opposite * opposite / squares);
        return (ofAxis * ofAxis / squares) - byChance;
    }
}
