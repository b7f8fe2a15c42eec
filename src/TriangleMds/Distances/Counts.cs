using System.Diagnostics;
using MathNet.Numerics.LinearAlgebra;
using TriangleMds.Distances;
using static System.FormattableString;

namespace TriangleMds;

/// <summary>Prepares counts or abundances for measuring, as vegan's decostand does.</summary>
public static class Counts
{
    internal const string AdviceForZero = "Add a pseudocount, such as 1, to every count.";

    /// <summary>A new table of the transformed counts.</summary>
    /// <param name="counts">One row for each sample. Transpose a table that has the samples in its columns.</param>
    /// <param name="transform">What to do.</param>
    /// <param name="labels">One name for each sample, used in messages.</param>
    /// <exception cref="ArgumentException">
    /// A count is negative or not finite, a sample has no counts to take shares of, or a log-ratio meets a zero.
    /// </exception>
    public static Matrix<double> Transform(
        Matrix<double> counts,
        CountTransform transform,
        IReadOnlyList<string>? labels = null
    )
    {
        ArgumentNullException.ThrowIfNull(counts);
        return TransformLike(counts, counts, transform, labels, columnNames: null);
    }

    /// <summary>The same for further samples, with the columns' largest counts taken from an earlier table.</summary>
    internal static Matrix<double> TransformLike(
        Matrix<double> earlier,
        Matrix<double> counts,
        CountTransform transform,
        IReadOnlyList<string>? labels,
        IReadOnlyList<string>? columnNames
    )
    {
        if (!Enum.IsDefined(transform))
        {
            throw new ArgumentException($"The transform has the unknown value {transform}.", nameof(transform));
        }

        var names = new PointNames(labels, counts.RowCount);
        double[][] rows = counts.ToRowArrays();
        if (FirstFault(rows, transform, names, new PointNames(columnNames, counts.ColumnCount)) is string fault)
        {
            throw new ArgumentException(fault, nameof(counts));
        }

        double[] largest = [.. earlier.EnumerateColumns().Select(column => column.Maximum())];
        return Matrix<double>.Build.DenseOfRowArrays(rows.Select(row => OfSample(row, transform, largest)));
    }

    private static double[] OfSample(double[] sample, CountTransform transform, double[] largest) =>
        transform switch
        {
            CountTransform.Proportions => Shares(sample),
            CountTransform.SquareRoot => Array.ConvertAll(sample, Math.Sqrt),
            CountTransform.Log => Array.ConvertAll(sample, double.LogP1),
            CountTransform.Hellinger => Array.ConvertAll(Shares(sample), Math.Sqrt),
            CountTransform.Wisconsin => Shares([.. sample.Zip(largest, OverLargest)]),
            CountTransform.CentredLogRatio => Centred(Array.ConvertAll(sample, Math.Log)),
            _ => throw new UnreachableException(),
        };

    /// <summary>A further sample may hold what the earlier table lacks, and is then the largest itself.</summary>
    private static double OverLargest(double count, double largest) => largest > 0 ? count / largest : Math.Sign(count);

    private static double[] Shares(double[] sample)
    {
        double total = sample.Sum();
        return Array.ConvertAll(sample, count => count / total);
    }

    private static double[] Centred(double[] logs)
    {
        double mean = logs.Average();
        return Array.ConvertAll(logs, log => log - mean);
    }

    private static string? FirstFault(double[][] rows, CountTransform transform, PointNames samples, PointNames columns)
    {
        bool takesShares =
            transform is CountTransform.Proportions or CountTransform.Hellinger or CountTransform.Wisconsin;
        for (int i = 0; i < rows.Length; i++)
        {
            double[] row = rows[i];
            string Cell(int j) => Invariant($"Sample {samples.Point(i)} has {row[j]} in column {columns.Point(j)}");

            if (Array.FindIndex(row, count => count is not (>= 0 and < double.PositiveInfinity)) is >= 0 and int wrong)
            {
                return $"{Cell(wrong)}, and a transform needs finite counts of at least 0.";
            }

            if (transform == CountTransform.CentredLogRatio && Array.IndexOf(row, 0) is >= 0 and int zero)
            {
                return $"{Cell(zero)}, and the centred log-ratio takes its logarithm. {AdviceForZero}";
            }

            if (takesShares && row.Sum() == 0)
            {
                return $"Sample {samples.Point(i)} has only zeros, and so no proportions. Remove it.";
            }
        }

        return null;
    }
}
