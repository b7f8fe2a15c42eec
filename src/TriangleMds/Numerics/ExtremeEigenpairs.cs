using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace TriangleMds.Numerics;

/// <summary>The largest eigenvalues of a symmetric operator, with their vectors, and its smallest eigenvalue.</summary>
/// <remarks>
/// Block Lanczos with thick restarts (Wu and Simon 2000): the basis grows by the residuals of the wanted vectors. It
/// ranks by value and not by size, so the large negative eigenvalues of non-Euclidean data cannot crowd out the
/// positive ones.
/// </remarks>
internal sealed record ExtremeEigenpairs(double[] Largest, double[][] Vectors, double Smallest)
{
    // A basis of this many blocks converges well, and its own decomposition stays cheap.
    private const int BlocksBeforeRestart = 12;
    private const int BlocksKeptAtRestart = 4;
    private const int MaxSteps = 400;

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
        var subspace = new Subspace();
        List<double[]> fresh = RandomVectors(count, size);
        for (int step = 0; ; step++)
        {
            int before = subspace.Basis.Count;
            foreach (double[] vector in fresh)
            {
                if (subspace.Basis.Count < size && Orthonormalize(vector, subspace.Basis))
                {
                    subspace.Add(vector, multiply(vector));
                }
            }

            Evd<double> projected = subspace.Decompose();
            double smallest = projected.EigenValues[0].Real;
            double norm = Math.Max(projected.EigenValues[^1].Real, -smallest);
            RitzPair[] wanted = subspace.RitzPairs(projected, count, refineSmallest);
            fresh =
            [
                .. wanted
                    .Select(pair => pair.Residual())
                    .Where(residual => TensorPrimitives.Norm<double>(residual) > tolerance * norm),
            ];

            bool hasStalled = subspace.Basis.Count == before;
            if (fresh.Count == 0 || hasStalled || step == MaxSteps)
            {
                double[] values = [.. wanted.Take(count).Select(pair => pair.Value)];
                double[][] vectors = [.. wanted.Take(count).Select(pair => pair.Vector)];
                return new ExtremeEigenpairs(values, vectors, smallest);
            }

            if (subspace.Basis.Count >= BlocksBeforeRestart * (count + 1))
            {
                RitzPair[] kept = subspace.RitzPairs(projected, BlocksKeptAtRestart * (count + 1), refineSmallest);
                subspace = new Subspace();
                foreach (RitzPair pair in kept)
                {
                    subspace.Add(pair.Vector, pair.Image);
                }
            }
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
                RowVectors.AddMultiple(vector, -RowVectors.Dot(earlier, vector), earlier);
            }
        }

        double left = TensorPrimitives.Norm<double>(vector);
        TensorPrimitives.Multiply(vector, 1 / left, vector);
        return left > Vanished * original;
    }

    /// <summary>The sum of the vectors, each times its coefficient in a column.</summary>
    public static double[] Combine(List<double[]> vectors, Matrix<double> coefficients, int column)
    {
        double[] sum = new double[vectors[0].Length];
        for (int k = 0; k < vectors.Count; k++)
        {
            RowVectors.AddMultiple(sum, coefficients.At(k, column), vectors[k]);
        }

        return sum;
    }

    private static List<double[]> RandomVectors(int count, int size)
    {
        var random = new SeededRandom(0);
        List<double[]> vectors = [];
        for (int k = 0; k < count; k++)
        {
            vectors.Add(new double[size]);
            random.Fill(vectors[k]);
        }

        return vectors;
    }

    /// <summary>An approximate eigenpair (θ, v) of the operator A, with the image A v.</summary>
    private readonly record struct RitzPair(double Value, double[] Vector, double[] Image)
    {
        /// <summary>A v - θ v.</summary>
        public double[] Residual()
        {
            double[] residual = new double[Vector.Length];
            TensorPrimitives.MultiplyAdd(Vector, -Value, Image, residual);
            return residual;
        }
    }

    /// <summary>An orthonormal basis V, its images A V, and the lower triangle of Vᵀ A V.</summary>
    private sealed class Subspace
    {
        private readonly List<double[]> _images = [];
        private readonly List<double[]> _projected = [];

        public List<double[]> Basis { get; } = [];

        public void Add(double[] vector, double[] image)
        {
            Basis.Add(vector);
            _images.Add(image);
            _projected.Add([.. Basis.Select(earlier => RowVectors.Dot(earlier, image))]);
        }

        /// <summary>The eigenpairs of Vᵀ A V, by rising value.</summary>
        public Evd<double> Decompose()
        {
            double Entry(int row, int column) => _projected[Math.Max(row, column)][Math.Min(row, column)];
            return Matrix<double>.Build.Dense(Basis.Count, Basis.Count, Entry).Evd(Symmetricity.Symmetric);
        }

        /// <summary>The largest pairs by falling value, and then the smallest if it is asked for.</summary>
        public RitzPair[] RitzPairs(Evd<double> projected, int largest, bool withSmallest)
        {
            RitzPair Pair(int k) =>
                new(
                    projected.EigenValues[k].Real,
                    Combine(Basis, projected.EigenVectors, k),
                    Combine(_images, projected.EigenVectors, k)
                );
            IEnumerable<int> chosen = Enumerable.Range(0, Basis.Count).Reverse().Take(largest);
            return [.. chosen.Union(withSmallest ? [0] : []).Select(Pair)];
        }
    }
}
