using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TriangleMds.NonEuclidean;

/// <summary>
/// Finds the columns of a panel whose points' rows are most like a given point's, by the city block distance. One wrong
/// value cannot fake that likeness.
/// </summary>
/// <remarks>Only the order of the distances matters, so they are taken in single precision.</remarks>
internal sealed class LikeRows
{
    // So many vectors of candidates share each value of the given row.
    private const int Abreast = 2;

    private readonly int[] _points;
    private readonly double[][] _rows;

    // The candidates' rows, transposed: for each group of candidates, their values in one column after another.
    private readonly Vector<float>[] _candidates;

    /// <param name="rows">One for each point, with no gap.</param>
    /// <param name="points">The point of each column.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LikeRows(double[][] rows, int[] points)
    {
        _rows = rows;
        _points = points;
        _candidates = new Vector<float>[Groups * points.Length * Abreast];
        Span<float> values = MemoryMarshal.Cast<Vector<float>, float>(_candidates.AsSpan());
        for (int candidate = 0; candidate < points.Length; candidate++)
        {
            (int group, int lane) = Math.DivRem(candidate, GroupSize);
            double[] row = rows[points[candidate]];
            for (int column = 0; column < row.Length; column++)
            {
                values[(((group * row.Length) + column) * GroupSize) + lane] = (float)row[column];
            }
        }
    }

    private static int GroupSize => Abreast * Vector<float>.Count;

    private int Groups => (_points.Length + GroupSize - 1) / GroupSize;

    /// <summary>So many columns other than the point's own, the most alike first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] Of(int point, int count)
    {
        Span<float> gaps = stackalloc float[Groups * GroupSize];
        Measure(_rows[point], MemoryMarshal.Cast<float, Vector<float>>(gaps));

        int[] nearest = new int[count];
        Span<float> least = stackalloc float[count];
        least.Fill(float.PositiveInfinity);
        for (int column = 0; column < _points.Length; column++)
        {
            float gap = gaps[column];
            if (gap >= least[^1] || _points[column] == point)
            {
                continue;
            }

            int place = count - 1;
            for (; place > 0 && least[place - 1] > gap; place--)
            {
                (least[place], nearest[place]) = (least[place - 1], nearest[place - 1]);
            }

            (least[place], nearest[place]) = (gap, column);
        }

        return nearest;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Measure(double[] row, Span<Vector<float>> gaps)
    {
        Span<float> own = stackalloc float[row.Length];
        for (int column = 0; column < own.Length; column++)
        {
            own[column] = (float)row[column];
        }

        Vector<float>[] candidates = _candidates;
        for (int first = 0, at = 0; first < gaps.Length; first += Abreast)
        {
            Vector<float> left = default;
            Vector<float> right = default;
            foreach (float value in own)
            {
                var values = new Vector<float>(value);
                left += Vector.Abs(values - candidates[at++]);
                right += Vector.Abs(values - candidates[at++]);
            }

            (gaps[first], gaps[first + 1]) = (left, right);
        }
    }
}
