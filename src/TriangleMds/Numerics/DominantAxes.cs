using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace TriangleMds.Numerics;

/// <summary>
/// The eigenpairs of largest size, of either sign, of a small symmetric matrix: by subspace iteration.
/// </summary>
/// <remarks>
/// A step refines the axes of the last one, so it suits a matrix that changes a little between steps.
/// </remarks>
/// <param name="Values">By falling size. There are fewer than were asked for if the matrix has a lower rank.</param>
/// <param name="Vectors">Of unit length.</param>
internal sealed record DominantAxes(double[] Values, double[][] Vectors)
{
    /// <summary>With this many axes more than are needed, the last of those converges as fast as the others.</summary>
    public const int Spare = 2;

    // Of an eigenvalue, as a share of the largest: below this it is rounding.
    private const double Negligible = 1e-10;

    public static DominantAxes None { get; } = new([], []);

    /// <summary>
    /// Multiplies these axes, and random ones up to the count, by a matrix, and takes the Ritz pairs.
    /// </summary>
    /// <param name="rows">The matrix.</param>
    /// <param name="count">The number of axes.</param>
    /// <param name="products">How often to multiply.</param>
    public DominantAxes Refined(double[][] rows, int count, int products)
    {
        var random = new SeededRandom(0, count);
        List<double[]> basis = [.. Vectors.Take(count)];
        while (basis.Count < count)
        {
            basis.Add(new double[rows.Length]);
            random.Fill(basis[^1]);
        }

        for (int product = 0; product < products; product++)
        {
            basis = Orthonormal(basis.ConvertAll(vector => Multiply(rows, vector)));
        }

        return basis.Count == 0 ? None : RitzPairs(rows, basis);
    }

    /// <summary>The first axes up to a count, less those that are only rounding.</summary>
    public DominantAxes Leading(int count)
    {
        int kept = Values.Take(count).Count(value => Math.Abs(value) > Negligible * Math.Abs(Values[0]));
        return new DominantAxes(Values[..kept], Vectors[..kept]);
    }

    public DominantAxes Where(Func<double[], bool> keeps)
    {
        int[] kept = [.. Enumerable.Range(0, Values.Length).Where(axis => keeps(Vectors[axis]))];
        return new DominantAxes(
            Array.ConvertAll(kept, axis => Values[axis]),
            Array.ConvertAll(kept, axis => Vectors[axis])
        );
    }

    /// <summary>The dot product of a vector with each of the rows.</summary>
    public static double[] Multiply(double[][] rows, double[] vector) =>
        Array.ConvertAll(rows, row => RowVectors.Dot(row, vector));

    private static List<double[]> Orthonormal(List<double[]> vectors)
    {
        List<double[]> basis = [];
        foreach (double[] vector in vectors)
        {
            if (ExtremeEigenpairs.Orthonormalize(vector, basis))
            {
                basis.Add(vector);
            }
        }

        return basis;
    }

    private static DominantAxes RitzPairs(double[][] rows, List<double[]> basis)
    {
        List<double[]> images = basis.ConvertAll(vector => Multiply(rows, vector));
        Matrix<double> projected = Matrix<double>.Build.Dense(basis.Count, basis.Count, (a, b) =>
            RowVectors.Dot(basis[a], images[b])
        );
        Evd<double> eigen = ((projected + projected.Transpose()) / 2).Evd(Symmetricity.Symmetric);
        int[] order = [.. Enumerable.Range(0, basis.Count).OrderByDescending(k => Math.Abs(eigen.EigenValues[k].Real))];
        return new DominantAxes(
            Array.ConvertAll(order, k => eigen.EigenValues[k].Real),
            Array.ConvertAll(order, k => ExtremeEigenpairs.Combine(basis, eigen.EigenVectors, k))
        );
    }
}
