using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace TriangleMds.Numerics;

/// <summary>The largest eigenvalues of a symmetric operator, with their vectors, and its smallest eigenvalue.</summary>
/// <remarks>
/// Block Lanczos with thick restarts: the basis grows by the residuals of the wanted vectors. It ranks by value
/// and not by size, so the large negative eigenvalues of non-Euclidean data cannot crowd out the positive ones.
/// </remarks>
internal sealed record ExtremeEigenpairs(double[] Largest, double[][] Vectors, double Smallest)
{
    // A basis of this many blocks converges well, and its own decomposition stays cheap.
    private const int BlocksBeforeRestart = 12;
    private const int BlocksKeptAtRestart = 4;
    private const int MostSteps = 400;

    // A vector that shrinks to this while it is made orthogonal holds only rounding.
    private const double Vanished = 1e-10;

    /// <summary>
    /// Finds the pairs until each residual is within <paramref name="tolerance"/> of the operator's norm.
    /// </summary>
    /// <param name="size">The operator's number of rows.</param>
    /// <param name="count">How many of the largest to find; no more than <paramref name="size"/> are returned.</param>
    /// <param name="multiply">Applies the operator to a vector.</param>
    /// <param name="tolerance">The relative residual at which a pair is done.</param>
    /// <param name="refineSmallest">Whether the smallest eigenvalue must meet the tolerance too.</param>
    public static ExtremeEigenpairs Find(
        int size,
        int count,
        Func<double[], double[]> multiply,
        double tolerance,
        bool refineSmallest
    )
    {
        count = Math.Min(count, size);
        var random = new SeededRandom(0);
        List<double[]> basis = [];
        List<double[]> images = [];
        List<double[]> projected = [];
        List<double[]> fresh = [.. Enumerable.Range(0, count).Select(_ => new double[size])];
        fresh.ForEach(vector => random.Fill(vector));
        for (int step = 0; ; step++)
        {
            int before = basis.Count;
            foreach (double[] vector in fresh.Where(vector => basis.Count < size && Orthonormalize(vector, basis)))
            {
                Append(vector, multiply(vector));
            }

            int m = basis.Count;
            Evd<double> small = Matrix<double>
                .Build.Dense(m, m, (r, c) => projected[Math.Max(r, c)][Math.Min(r, c)])
                .Evd(Symmetricity.Symmetric);
            double[] values = [.. small.EigenValues.Select(value => value.Real)];
            int[] Wanted(int largest) =>
                [.. Enumerable.Range(0, Math.Min(largest, m)).Select(k => m - 1 - k).Union(refineSmallest ? [0] : [])];
            (double[] Vector, double[] Image) Ritz(int k) =>
                (Combine(basis, small.EigenVectors, k), Combine(images, small.EigenVectors, k));

            double limit = tolerance * Math.Max(values[^1], -values[0]);
            int[] wanted = Wanted(count);
            (double[] Vector, double[] Image)[] pairs = [.. wanted.Select(Ritz)];
            fresh = [];
            for (int k = 0; k < pairs.Length; k++)
            {
                TensorPrimitives.MultiplyAdd(pairs[k].Vector, -values[wanted[k]], pairs[k].Image, pairs[k].Image);
                if (TensorPrimitives.Norm<double>(pairs[k].Image) > limit)
                {
                    fresh.Add(pairs[k].Image);
                }
            }

            if (fresh.Count == 0 || m == before || step == MostSteps)
            {
                return new(
                    [.. wanted.Take(count).Select(k => values[k])],
                    [.. pairs.Take(count).Select(pair => pair.Vector)],
                    values[0]
                );
            }

            if (m >= BlocksBeforeRestart * (count + 1))
            {
                pairs = [.. Wanted(BlocksKeptAtRestart * (count + 1)).Select(Ritz)];
                basis = [];
                images = [];
                projected = [];
                Array.ForEach(pairs, pair => Append(pair.Vector, pair.Image));
            }
        }

        void Append(double[] vector, double[] image)
        {
            basis.Add(vector);
            images.Add(image);
            projected.Add([.. basis.Select(earlier => TensorPrimitives.Dot<double>(earlier, image))]);
        }
    }

    /// <summary>
    /// Makes a vector a unit one at right angles to the basis, and says whether more than rounding was left of it.
    /// </summary>
    public static bool Orthonormalize(double[] vector, List<double[]> basis)
    {
        double original = TensorPrimitives.Norm<double>(vector);

        // The second pass removes what rounding left of the first.
        for (int pass = 0; pass < 2; pass++)
        {
            foreach (double[] earlier in basis)
            {
                TensorPrimitives.MultiplyAdd(earlier, -TensorPrimitives.Dot<double>(earlier, vector), vector, vector);
            }
        }

        double left = TensorPrimitives.Norm<double>(vector);
        TensorPrimitives.Multiply(vector, 1 / left, vector);
        return left > Vanished * original;
    }

    private static double[] Combine(List<double[]> vectors, Matrix<double> coefficients, int column)
    {
        double[] sum = new double[vectors[0].Length];
        for (int k = 0; k < vectors.Count; k++)
        {
            TensorPrimitives.MultiplyAdd(vectors[k], coefficients.At(k, column), sum, sum);
        }

        return sum;
    }
}
