using MathNet.Numerics.LinearAlgebra;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Robust;

namespace TriangleMds.Tests;

/// <summary>Builds the internal model from known positions, in the unit that they are given in.</summary>
internal static class Models
{
    public static Configuration ToConfiguration(this double[][] points) =>
        new(points.Length, points[0].Length, points.ToMatrix().ToColumnMajorArray());

    public static FitProblem ToProblem(this IEnumerable<MeasuredPair> pairs)
    {
        var distances = DistanceMatrix.FromPairs(pairs);
        return FitProblem.From(distances, new RunContext()) with { Targets = [.. distances.Values], Unit = 1 };
    }

    public static ErrorModel Errors(IErrorLaw law, double junkShare) =>
        new(law, default, junkShare, new JunkLaw(0.5, 0.25), Resolution.Unlimited);

    public static Consensus Map(double[][] points, IErrorLaw law, double junkShare = 0.01) =>
        new(points.ToConfiguration(), Errors(law, junkShare)) { Evidence = 1, Spread = 0.25 };

    /// <summary>One point's ranges to the first points of a map.</summary>
    public static Ranges RangesTo(this Consensus map, IEnumerable<Measurement> readings)
    {
        var ranges = new Ranges(map.Dimensions, map.Points.Count);
        foreach ((int partner, Measurement reading) in readings.Index())
        {
            ranges.Add(map, partner, reading, 0, null);
        }

        return ranges;
    }

    public static Measurement[] ExactReadings(double[][] partners, double[] point) =>
        Array.ConvertAll(partners, partner => new Measurement(Layouts.Distance(partner, point)));

    /// <summary>
    /// The slope of each pair's distance in every coordinate, point after point. Those of the first points are zero.
    /// </summary>
    public static Matrix<double> Jacobian(double[][] points, MeasuredPair[] pairs, int fixedPoints = 0)
    {
        int axes = points[0].Length;
        Matrix<double> slopes = Matrix<double>.Build.Dense(pairs.Length, points.Length * axes);
        foreach ((int row, MeasuredPair pair) in pairs.Index())
        {
            foreach ((int i, int j) in new[] { (pair.I, pair.J), (pair.J, pair.I) })
            {
                for (int axis = 0; axis < axes && i >= fixedPoints; axis++)
                {
                    slopes[row, (i * axes) + axis] =
                        (points[i][axis] - points[j][axis]) / Layouts.Distance(points[i], points[j]);
                }
            }
        }

        return slopes;
    }

    /// <summary>Of a symmetric matrix whose null space is exact but for rounding.</summary>
    public static Matrix<double> PseudoInverse(Matrix<double> matrix)
    {
        var parts = matrix.Evd(Symmetricity.Symmetric);
        return parts
            .EigenVectors.MapIndexed((_, k, entry) => parts.D[k, k] > 1e-9 ? entry / parts.D[k, k] : 0)
            .TransposeAndMultiply(parts.EigenVectors);
    }
}
