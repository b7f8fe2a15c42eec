using MathNet.Numerics.LinearAlgebra;
using TriangleMds.Locating;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Tests;

/// <summary>Builds the internal model from known positions, in the unit that they are given in.</summary>
internal static class Models
{
    public static Configuration ToConfiguration(this double[][] points) =>
        new(points.Length, points[0].Length, points.ToMatrix().ToColumnMajorArray());

    public static Readings ToReadings(this IEnumerable<MeasuredPair> pairs) =>
        Readings.From(DistanceMatrix.FromPairs(pairs), Units.Identity, new RunContext());

    /// <summary>A free map, with values of unlimited resolution.</summary>
    public static Problem ToProblem(this IEnumerable<MeasuredPair> pairs, int dimensions = 2)
    {
        var run = new RunContext();
        var links = Links.From(DistanceMatrix.FromPairs(pairs), Units.Identity, run);
        return Problem.From(links, Frame.Free, dimensions, run);
    }

    /// <summary>The survey's ranges, with its anchors fixed where they are.</summary>
    public static Problem ToProblem(this Survey survey, BiasKind bias = BiasKind.None)
    {
        double[][] known =
        [
            .. survey.Points.Select((point, i) => i < survey.AnchorCount ? point : new double[point.Length]),
        ];
        var frame = new Frame(bias);
        if (survey.AnchorCount > 0)
        {
            frame = frame with
            {
                Fixed = [.. known.Select((_, i) => i < survey.AnchorCount)],
                Known = known.ToConfiguration(),
            };
        }

        return Problem.From(survey.Ranges.ToReadings().Links, frame, survey.Dimensions, new RunContext());
    }

    /// <summary>The least-squares problem of a free map, in the unit of its median distance.</summary>
    public static StressProblem Stress(DistanceMatrix distances, out double unit)
    {
        var units = Units.Of(distances.Values);
        unit = units.Length;
        return StressProblem.Of(Links.From(distances, units, new RunContext()), Frame.Free);
    }

    public static double[][] ToRows(this Configuration map) => [.. Enumerable.Range(0, map.Count).Select(map.Position)];

    public static NoiseModel Noise(IErrorDistribution inliers, double outlierRate) =>
        new(inliers, outlierRate, default) { Outliers = new OutlierDistribution(0.5, 0.25) };

    public static Hypothesis Map(double[][] points, IErrorDistribution inliers, double outlierRate = 0.01) =>
        new(points.ToConfiguration(), Noise(inliers, outlierRate), new Score(ScoreKind.Penalized, 1, 1))
        {
            Spread = 0.25,
        };

    public static PointModel ToPointModel(this Hypothesis map) =>
        new(map.Points, Frame.Free, map.Noise, new BiasPrior(0, 0, 0, 0), StepLimits.Usual, 1);

    /// <summary>One point's ranges to the points of a map.</summary>
    public static RangeSet RangesTo(this Hypothesis map, IEnumerable<Measurement> measurements)
    {
        var ranges = new RangeSet(map.Points, Frame.Free, map.Noise, map.Points.Count);
        foreach (Measurement measurement in measurements)
        {
            ranges.Add(measurement, 0);
        }

        return ranges;
    }

    public static Measurement[] ExactRanges(double[][] partners, double[] point) =>
        [.. partners.Select((partner, k) => new Measurement(k, Layouts.Distance(partner, point)))];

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
