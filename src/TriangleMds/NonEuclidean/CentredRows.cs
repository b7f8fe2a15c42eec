using System.Numerics.Tensors;

namespace TriangleMds.NonEuclidean;

/// <summary>The filled rows of a panel, double-centred as in classical scaling: less the mean of each end.</summary>
internal sealed class CentredRows
{
    private readonly double[] _means;
    private readonly double _grandMean;

    /// <param name="filled">One row for each point, with no gap.</param>
    /// <param name="columns">The point of each column.</param>
    public CentredRows(double[][] filled, int[] columns)
    {
        _means = Array.ConvertAll(filled, row => TensorPrimitives.Sum<double>(row) / row.Length);
        double[] columnMeans = Array.ConvertAll(columns, point => _means[point]);
        _grandMean = columnMeans.Average();
        Rows = new double[filled.Length][];
        for (int point = 0; point < filled.Length; point++)
        {
            Rows[point] = new double[columns.Length];
            TensorPrimitives.Subtract<double>(filled[point], columnMeans, Rows[point]);
            TensorPrimitives.Subtract(Rows[point], _means[point] - _grandMean, Rows[point]);
        }

        OfColumns = Array.ConvertAll(columns, point => Rows[point]);
    }

    public double[][] Rows { get; }

    /// <summary>The rows of the columns' own points, which make a symmetric matrix.</summary>
    public double[][] OfColumns { get; }

    /// <summary>What the centring took off a pair's value.</summary>
    public double Baseline(int i, int j) => _means[i] + _means[j] - _grandMean;
}
