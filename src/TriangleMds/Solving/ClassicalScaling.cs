using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Solving;
using static System.FormattableString;

namespace TriangleMds;

/// <summary>Classical (Torgerson) scaling, also called principal coordinates analysis.</summary>
public static class ClassicalScaling
{
    // Eigenvalues converge with the square of this, so they are right to rounding.
    private const double Tolerance = 1e-10;

    // The whole spectrum takes O(N³) time, and for this many points a few tenths of a second.
    private const int MaxPointsForSpectrum = 400;

    /// <summary>
    /// The top eigenvectors of the doubly centred squared distances, each scaled by the root of its eigenvalue.
    /// One wrong distance warps the whole map; for a robust one, pass <see cref="TmdsResult.RepairedDistances"/>.
    /// </summary>
    /// <param name="distances">A distance for every pair, without weights.</param>
    /// <param name="dimensions">
    /// The number of axes and eigenvalues. The time grows with it; N gives the whole spectrum.
    /// </param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// A pair is missing, the pairs have weights that differ, the dimension is below 1, or the eigenvalues overflow.
    /// </exception>
    public static ClassicalScalingResult Fit(
        DistanceMatrix distances,
        int dimensions,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(distances);
        OptionRules.CheckDimensions(dimensions, distances.Count);
        RequireCompleteAndUnweighted(distances, cancellationToken);

        var run = new RunContext(cancellation: cancellationToken);
        DistanceMatrix dense = distances.Layout.IsDense
            ? distances
            : distances.Among([.. Enumerable.Range(0, distances.Count)]);
        var units = Units.Of(dense.Values);
        var problem = StressProblem.Of(Links.From(dense, units, run), Frame.Free);
        (Configuration points, double[] eigenvalues, double smallest) = ClassicalStart.Decompose(
            problem,
            dimensions,
            Tolerance,
            refineSmallest: true,
            run
        );
        for (int axis = 0; axis < dimensions; axis++)
        {
            Configuration.Orient(points.Axis(axis));
        }

        double Restore(double eigenvalue) => eigenvalue * units.Length * units.Length;
        double sum = Restore(TensorPrimitives.SumOfSquares<double>(problem.Targets) / distances.Count);
        eigenvalues = Array.ConvertAll(eigenvalues, Restore);
        smallest = Restore(Math.Min(0, smallest));
        Finite.Require([.. eigenvalues, smallest, sum]);
        int[] order = PointOrder.Representative(problem.Layout, problem.Targets, run);
        DistanceMatrix sample = dense.Among(Statistics.EvenlySpaced(order, MaxPointsForSpectrum));
        return new ClassicalScalingResult(
            points.Scaled(units.Length).AsReadOnlyMatrix(),
            eigenvalues,
            smallest,
            sum,
            () => sum * PositiveOverTotal(sample),
            distances.Warnings
        );
    }

    /// <summary>The sum of the positive eigenvalues of -J D² J / 2, over the sum of all.</summary>
    private static double PositiveOverTotal(DistanceMatrix distances)
    {
        Matrix<double> lengths = Matrix<double>.Build.DenseOfArray(distances.ToArray());
        Matrix<double> squares = (lengths / lengths.Enumerate().Max()).PointwisePower(2);
        double[] means = [.. squares.RowSums() / distances.Count];
        double mean = means.Average();
        Matrix<double> centred = squares.MapIndexed(
            (i, j, square) => (means[i] + means[j] - mean - square) / 2,
            Zeros.Include
        );
        return centred.Evd(Symmetricity.Symmetric).EigenValues.Sum(value => Math.Max(0, value.Real)) / centred.Trace();
    }

    private static void RequireCompleteAndUnweighted(DistanceMatrix distances, CancellationToken cancellation)
    {
        for (int i = 0; i < distances.Count; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int j = i + 1; j < distances.Count; j++)
            {
                if (double.IsNaN(distances.Between(i, j)))
                {
                    string fault = distances.Bounds is null ? "missing" : "missing or only a limit";
                    throw new ArgumentException(
                        Invariant($"Classical scaling needs every distance, and {distances.Names.Cell(i, j)} ")
                            + Invariant($"is {fault}. Tmds.Embed allows gaps, and its RepairedDistances fills them."),
                        nameof(distances)
                    );
                }
            }
        }

        if (distances.Weights is [double first, ..] weights && Array.Exists(weights, weight => weight != first))
        {
            throw new ArgumentException(
                "Classical scaling cannot weigh pairs. Use Tmds.Embed or Smacof.Fit for weighted distances.",
                nameof(distances)
            );
        }
    }
}
