using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace TriangleMds.Distances;

/// <summary>A copy of a few vectors, against which any number of others are measured. Immutable.</summary>
/// <remarks>Floats are kept and measured as floats, of which an instruction takes twice as many.</remarks>
internal sealed class VectorPanel
{
    private readonly float[][]? _singles;
    private readonly double[][]? _doubles;

    /// <param name="rows">In the form that the metric measures.</param>
    /// <param name="isSingle">Whether to round them to floats.</param>
    /// <param name="metric">How to measure.</param>
    public VectorPanel(double[][] rows, bool isSingle, DistanceMetric metric)
    {
        _singles = isSingle ? Array.ConvertAll(rows, ToSingles) : null;
        _doubles = isSingle ? null : rows;
        Count = rows.Length;
        Length = rows[0].Length;
        Metric = metric;
    }

    public int Count { get; }

    /// <summary>The number of coordinates of each vector.</summary>
    public int Length { get; }

    public DistanceMetric Metric { get; }

    public bool IsSingle => _singles is not null;

    public static VectorPanel Of(VectorSet vectors) =>
        new([.. Enumerable.Range(0, vectors.Count).Select(vectors.Prepared)], vectors.IsSingle, vectors.Metric);

    public double[] Row(int k) => _singles is null ? [.. _doubles![k]] : VectorSet.ToDoubles<float>(_singles[k]);

    /// <summary>Measures a block of vectors against the whole panel.</summary>
    /// <param name="block">In the form that the metric measures.</param>
    /// <param name="values">Gets a row for each vector of the block.</param>
    public void Measure(double[][] block, double[][] values)
    {
        if (_singles is null)
        {
            Measure(block, _doubles!, values);
        }
        else
        {
            Measure(Array.ConvertAll(block, ToSingles), _singles, values);
        }
    }

    private static float[] ToSingles(double[] row)
    {
        float[] singles = new float[row.Length];
        TensorPrimitives.ConvertTruncating<double, float>(row, singles);
        return singles;
    }

    /// <summary>The block stays in the cache, so the panel is read only once for all of it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Measure<T>(T[][] block, T[][] panel, double[][] values)
        where T : IBinaryFloatingPointIeee754<T>
    {
        var scratch = new T[Length];
        for (int k = 0; k < panel.Length; k++)
        {
            for (int row = 0; row < block.Length; row++)
            {
                values[row][k] = Metric.Between<T>(block[row], panel[k], scratch);
            }
        }
    }
}
