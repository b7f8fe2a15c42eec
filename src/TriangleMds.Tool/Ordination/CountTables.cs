using MathNet.Numerics.LinearAlgebra;
using TriangleMds.IO;

namespace TriangleMds.Tool;

/// <summary>Reads the tables of --points: the one that is mapped, and then new points in the same terms.</summary>
internal sealed class CountTables(bool isTransposed, CountTransform? transform, double pseudocount)
{
    // The first table, before its transform.
    private Matrix<double>? _mapped;

    public bool Transforms => transform is not null;

    public LabelledTable Read(Stream stream, ReadOptions options)
    {
        LabelledTable table = isTransposed ? ReadTransposed(stream, options) : PointFile.Read(stream, options);
        if (!isTransposed)
        {
            PointTableSigns.WarnOfSamplesInColumns(table, options);
        }

        if (transform is not { } kind)
        {
            return table;
        }

        Matrix<double> counts = table.ToMatrix().Map(count => count < 0 ? count : count + pseudocount, Zeros.Include);
        _mapped ??= counts;
        try
        {
            Matrix<double> values = Counts.TransformLike(_mapped, counts, kind, table.Labels, table.ColumnNames);
            return new LabelledTable(values.ToRowArrays(), table.Labels, table.ColumnNames);
        }
        catch (ArgumentException fault) when (fault.Message.Contains(Counts.AdviceForZero, StringComparison.Ordinal))
        {
            int advice = fault.Message.IndexOf(Counts.AdviceForZero, StringComparison.Ordinal);
            throw new UsageException($"{fault.Message[..advice]}Give --pseudocount 1, or use --transform hellinger.");
        }
    }

    private static LabelledTable ReadTransposed(Stream stream, ReadOptions options)
    {
        LabelledTable table = PointFile.Read(stream, options with { Labels = null });
        if (options.Labels is { } labels && labels.Count != table.ColumnCount)
        {
            throw new DataFileException(
                Invariant($"The file has {table.ColumnCount} columns of points, and {labels.Count} labels were given."),
                nameof(options.Labels)
            );
        }

        if (table.ColumnNames is [.., string last] && ColumnNames.IsSummary(last))
        {
            options.Warn(
                $"The last column, {Cell.Quote(last)}, was read as a point. If it sums up the others, remove it."
            );
        }

        return new LabelledTable(table.ToMatrix().ToColumnArrays(), options.Labels ?? table.ColumnNames, table.Labels);
    }
}
