using System.Runtime.CompilerServices;
using TriangleMds.Numerics;

namespace TriangleMds.NonEuclidean;

/// <summary>The squared values of a table, as far as some axes of its centred columns hold them.</summary>
/// <param name="centred">The squared values.</param>
/// <param name="axes">Of the rows that are columns too.</param>
internal sealed class Projection(CentredRows centred, DominantAxes axes)
{
    private readonly double[] _eigenvalues = axes.Values;
    private readonly double[][] _scores = Array.ConvertAll(centred.Rows, row =>
        DominantAxes.Multiply(axes.Vectors, row)
    );

    /// <summary>
    /// Nyström's formula: the baseline, plus the sum over the axes of score(i) score(j) / eigenvalue.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Square(int i, int j)
    {
        double square = centred.Baseline(i, j);
        for (int axis = 0; axis < _eigenvalues.Length; axis++)
        {
            square += _scores[i][axis] * _scores[j][axis] / _eigenvalues[axis];
        }

        return square;
    }
}
