using System.Numerics.Tensors;
using TriangleMds.Distances;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Solving;

/// <summary>Classical scaling as the start of a fit. A pair that is left out has no influence on it.</summary>
internal static class ClassicalStart
{
    // Enough landmarks to average out noise and detours; a set this small is its own landmarks.
    private const int MinLandmarks = 128;
    private const int LandmarksPerDimension = 4;

    // The descent corrects a start that is this near.
    private const double StartTolerance = 1e-5;

    // An eigenvalue this far below the largest is rounding, and its axis stays zero.
    private const double NegligibleEigenvalue = 1e-12;

    // A few roundings: enough to give a gradient a direction.
    private const double MaxNudge = 1e-14;

    public static Configuration Find(StressProblem problem, int dimensions, RunContext run)
    {
        StressProblem lengths = problem.LengthsOnly();
        Configuration points = lengths.IsComplete
            ? Decompose(lengths, dimensions, StartTolerance, refineSmallest: false, run).Points
            : FromLandmarks(lengths, dimensions, run);
        return points.WithBias(problem.Frame.HasBias);
    }

    /// <summary>
    /// Classical scaling of a complete dense problem: each axis is an eigenvector times the root of its eigenvalue.
    /// </summary>
    public static (Configuration Points, double[] Eigenvalues, double Smallest) Decompose(
        StressProblem problem,
        int dimensions,
        double tolerance,
        bool refineSmallest,
        RunContext run
    )
    {
        var squares = new CentredSquares(problem, run);
        ExtremeEigenpairs eigen = ExtremeEigenpairs.Find(
            problem.PointCount,
            dimensions,
            squares.Multiply,
            tolerance,
            refineSmallest
        );
        var points = new Configuration(problem.PointCount, dimensions);
        double[] eigenvalues = new double[dimensions];
        double Restore(double value) =>
            Math.Abs(value) > NegligibleEigenvalue * eigen.Largest[0] ? value * squares.Unit * squares.Unit : 0;
        for (int axis = 0; axis < eigen.Largest.Length; axis++)
        {
            eigenvalues[axis] = Restore(eigen.Largest[axis]);
            double length = Math.Sqrt(Math.Max(0, eigenvalues[axis]));
            TensorPrimitives.Multiply(eigen.Vectors[axis], length, points.Axis(axis));
        }

        return (points, eigenvalues, Restore(eigen.Smallest));
    }

    /// <summary>
    /// Landmark MDS (de Silva and Tenenbaum 2004): classical scaling of a few points, and every point placed by a
    /// linear map of its squared distances to those. Only the landmarks' rows have to be filled in.
    /// </summary>
    private static Configuration FromLandmarks(StressProblem problem, int dimensions, RunContext run)
    {
        int wanted = Math.Max(MinLandmarks, LandmarksPerDimension * dimensions);
        int[] landmarks = Statistics.EvenlySpaced(
            PointOrder.Representative(problem.Layout, problem.Targets, run),
            wanted
        );
        double[][] rows = LandmarkRows.Fill(problem, landmarks, run);
        StressProblem among = Symmetrize(rows, landmarks);
        (Configuration placed, double[] eigenvalues, _) = Decompose(
            among,
            dimensions,
            StartTolerance,
            refineSmallest: false,
            run
        );

        // x = -½ sum over the landmarks of (d² - mean d²) · position / eigenvalue.
        var points = new Configuration(problem.PointCount, dimensions);
        for (int a = 0; a < landmarks.Length; a++)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            double[] squares = rows[a];
            TensorPrimitives.Multiply<double>(squares, squares, squares);
            double mean = 0;
            foreach (int landmark in landmarks)
            {
                mean += squares[landmark] / landmarks.Length;
            }

            TensorPrimitives.Subtract(squares, mean, squares);
            for (int axis = 0; axis < dimensions && eigenvalues[axis] > 0; axis++)
            {
                double coefficient = -0.5 * placed[a, axis] / eigenvalues[axis];
                TensorPrimitives.MultiplyAdd(squares, coefficient, points.Axis(axis), points.Axis(axis));
            }
        }

        // The rows hold centred squares by now.
        double reach = rows.Max(row => Math.Sqrt(Math.Abs(TensorPrimitives.MaxMagnitude<double>(row))));
        Nudge(points);
        Clamp(points, reach);
        return points;
    }

    /// <summary>
    /// Sets the two estimates of each distance between landmarks to their mean, and returns the problem of those.
    /// </summary>
    private static StressProblem Symmetrize(double[][] rows, int[] landmarks)
    {
        var layout = PairLayout.Dense(landmarks.Length);
        double[] targets = new double[layout.PairCount];
        for (int a = 0; a < landmarks.Length; a++)
        {
            for (int b = a + 1; b < landmarks.Length; b++)
            {
                double mean = (rows[a][landmarks[b]] + rows[b][landmarks[a]]) / 2;
                rows[a][landmarks[b]] = mean;
                rows[b][landmarks[a]] = mean;
                targets[layout.DenseSlot(a, b)] = mean;
            }
        }

        return new StressProblem(layout, targets);
    }

    /// <summary>
    /// Two points with equal rows get the very same position, where the gradient could not part them whatever their own
    /// distance.
    /// </summary>
    private static void Nudge(Configuration points)
    {
        var random = new SeededRandom(0);
        foreach (ref double coordinate in points.Values.AsSpan())
        {
            coordinate *= 1 + (MaxNudge * random.NextDouble());
        }
    }

    /// <summary>
    /// The linear map squares a wild value, and would throw its point farther than any distance reaches.
    /// </summary>
    private static void Clamp(Configuration points, double reach)
    {
        foreach (ref double coordinate in points.Values.AsSpan())
        {
            coordinate = Math.Clamp(coordinate, -2 * reach, 2 * reach);
        }
    }
}
