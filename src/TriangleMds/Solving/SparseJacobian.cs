using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TriangleMds.Numerics;

namespace TriangleMds.Solving;

/// <summary>
/// A sparse matrix J, and solutions of JᵀJ x = b by preconditioned conjugate gradients (Hestenes and Stiefel 1952),
/// with a right-hand side in each vector lane.
/// </summary>
internal sealed class SparseJacobian(int columns)
{
    // The lowest modes of a long network have a part of about this size in a random right-hand side.
    private const double Tolerance = 1e-5;

    // A mesh gives those modes their full weight in the residual.
    private const double ToleranceWithMesh = 1e-3;
    private const int MaxIterations = 2000;

    private readonly List<(int Column, double Slope)> _entries = [];
    private readonly List<int> _rowEnds = [];
    private readonly double[] _diagonal = new double[columns];

    public int Columns => columns;

    /// <summary>Adds to the row that is being written.</summary>
    public void Add(int column, double slope)
    {
        _entries.Add((column, slope));
        _diagonal[column] += slope * slope;
    }

    public void EndRow() => _rowEnds.Add(_entries.Count);

    /// <summary>
    /// Jᵀ z for random signs z. Its covariance is JᵀJ, so the solution for it has the covariance of the fit.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vector<double>[] RandomGradients(SeededRandom random)
    {
        var gradients = new Vector<double>[columns];
        Span<double> signs = stackalloc double[Vector<double>.Count];
        for (int row = 0, k = 0; row < _rowEnds.Count; row++)
        {
            for (int lane = 0; lane < signs.Length; lane++)
            {
                signs[lane] = (2 * random.Next(2)) - 1;
            }

            for (; k < _rowEnds[row]; k++)
            {
                gradients[_entries[k].Column] += _entries[k].Slope * new Vector<double>(signs);
            }
        }

        return gradients;
    }

    /// <summary>Solves for the given right-hand sides, which it overwrites.</summary>
    /// <param name="residual">The right-hand sides.</param>
    /// <param name="addMeshStep">
    /// For a large network: adds the <see cref="MeshStep"/> of its first argument to its second.
    /// </param>
    /// <param name="cancellation">Stops the work.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vector<double>[] Solve(
        Vector<double>[] residual,
        Action<Vector<double>[], Vector<double>[]>? addMeshStep,
        CancellationToken cancellation
    )
    {
        double[] inverseDiagonal = Array.ConvertAll(_diagonal, diagonal => diagonal > 0 ? 1 / diagonal : 0);
        double tolerance = addMeshStep is null ? Tolerance : ToleranceWithMesh;
        var solution = new Vector<double>[columns];
        var direction = new Vector<double>[columns];

        // Never needed at the same time, so they share an array.
        var preconditioned = new Vector<double>[columns];
        Vector<double>[] image = preconditioned;

        // rᵀ M r, for the residual r and the preconditioner M.
        Vector<double> norm = default;
        Vector<double> targetNorm = default;
        for (int iteration = 0; iteration < MaxIterations; iteration++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int c = 0; c < columns; c++)
            {
                preconditioned[c] = residual[c] * inverseDiagonal[c];
            }

            addMeshStep?.Invoke(residual, preconditioned);

            Vector<double> lastNorm = norm;
            norm = default;
            for (int c = 0; c < columns; c++)
            {
                norm += residual[c] * preconditioned[c];
            }

            if (iteration == 0)
            {
                targetNorm = norm * (tolerance * tolerance);
            }

            if (!Vector.GreaterThanAny(norm, targetNorm))
            {
                break;
            }

            Vector<double> beta = RatioOrZero(norm, lastNorm);
            for (int c = 0; c < columns; c++)
            {
                direction[c] = preconditioned[c] + (beta * direction[c]);
            }

            Vector<double> curvature = Multiply(direction, image);
            Vector<long> isUnfinished = Vector.GreaterThan(norm, targetNorm);
            Vector<double> alpha = Vector.ConditionalSelect(isUnfinished, RatioOrZero(norm, curvature), default);
            for (int c = 0; c < columns; c++)
            {
                solution[c] += alpha * direction[c];
                residual[c] -= alpha * image[c];
            }
        }

        return solution;
    }

    private static Vector<double> RatioOrZero(Vector<double> top, Vector<double> bottom) =>
        Vector.ConditionalSelect(Vector.GreaterThan(bottom, default), top / bottom, default);

    /// <summary>Writes JᵀJ x, and returns |J x|².</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector<double> Multiply(Vector<double>[] x, Vector<double>[] image)
    {
        ReadOnlySpan<(int Column, double Slope)> entries = CollectionsMarshal.AsSpan(_entries);
        Array.Clear(image);
        Vector<double> squares = default;
        int first = 0;
        foreach (int end in _rowEnds)
        {
            Vector<double> sum = default;
            foreach ((int column, double slope) in entries[first..end])
            {
                sum += slope * x[column];
            }

            foreach ((int column, double slope) in entries[first..end])
            {
                image[column] += slope * sum;
            }

            squares += sum * sum;
            first = end;
        }

        return squares;
    }
}
