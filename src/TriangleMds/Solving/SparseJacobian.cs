using System.Numerics;
using System.Runtime.CompilerServices;
using TriangleMds.Numerics;

namespace TriangleMds.Solving;

/// <summary>
/// A sparse matrix J, and solutions of JᵀJ x = b by conjugate gradients, with a right-hand side in each vector lane.
/// </summary>
internal sealed class SparseJacobian(int columns)
{
    // The softest modes of a long network have a part of about this size in a random right-hand side.
    private const double Tolerance = 1e-5;

    // A mesh gives those modes their full weight in the residual.
    private const double ToleranceWithMesh = 1e-3;
    private const int MostIterations = 2000;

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
        var forces = new Vector<double>[columns];
        Span<double> signs = stackalloc double[Vector<double>.Count];
        for (int row = 0, k = 0; row < _rowEnds.Count; row++)
        {
            for (int lane = 0; lane < signs.Length; lane++)
            {
                signs[lane] = (2 * random.Next(2)) - 1;
            }

            for (; k < _rowEnds[row]; k++)
            {
                forces[_entries[k].Column] += _entries[k].Slope * new Vector<double>(signs);
            }
        }

        return forces;
    }

    /// <summary>Solves for the given right-hand sides, which it overwrites.</summary>
    /// <param name="rest">The right-hand sides.</param>
    /// <param name="addMeshStep">
    /// Adds to its second argument the smooth answer to its first, if the matrix is that of a large network.
    /// </param>
    /// <param name="cancellation">Stops the work.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vector<double>[] Solve(
        Vector<double>[] rest,
        Action<Vector<double>[], Vector<double>[]>? addMeshStep,
        CancellationToken cancellation
    )
    {
        static Vector<double> Ratio(Vector<double> top, Vector<double> bottom) =>
            Vector.ConditionalSelect(Vector.GreaterThan(bottom, default), top / bottom, default);
        double[] compliance = Array.ConvertAll(_diagonal, stiffness => stiffness > 0 ? 1 / stiffness : 0);
        Vector<double>[] solution = new Vector<double>[columns];
        Vector<double>[] direction = new Vector<double>[columns];
        Vector<double>[] image = new Vector<double>[columns];
        Vector<double> energy = default;
        Vector<double> enough = default;
        double tolerance = addMeshStep is null ? Tolerance : ToleranceWithMesh;
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            cancellation.ThrowIfCancellationRequested();

            // The image is spent, and holds the first answer to the residual until the next product.
            Vector<double>[] answer = image;
            for (int c = 0; c < columns; c++)
            {
                answer[c] = rest[c] * compliance[c];
            }

            addMeshStep?.Invoke(rest, answer);
            Vector<double> last = energy;
            energy = default;
            for (int c = 0; c < columns; c++)
            {
                energy += rest[c] * answer[c];
            }

            enough = iteration == 0 ? energy * (tolerance * tolerance) : enough;
            if (!Vector.GreaterThanAny(energy, enough))
            {
                break;
            }

            Vector<double> keep = Ratio(energy, last);
            for (int c = 0; c < columns; c++)
            {
                direction[c] = answer[c] + (keep * direction[c]);
            }

            Vector<double> step = Vector.ConditionalSelect(
                Vector.GreaterThan(energy, enough),
                Ratio(energy, Multiply(direction, image)),
                default
            );
            for (int c = 0; c < columns; c++)
            {
                solution[c] += step * direction[c];
                rest[c] -= step * image[c];
            }
        }

        return solution;
    }

    /// <summary>Writes JᵀJ x, and returns |J x|².</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector<double> Multiply(Vector<double>[] x, Vector<double>[] image)
    {
        ReadOnlySpan<(int Column, double Slope)> entries = System.Runtime.InteropServices.CollectionsMarshal.AsSpan(
            _entries
        );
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
