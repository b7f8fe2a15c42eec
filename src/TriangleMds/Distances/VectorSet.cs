using System.Numerics;
using System.Numerics.Tensors;
using TriangleMds.Numerics;
using static System.FormattableString;

namespace TriangleMds.Distances;

/// <summary>The caller's vectors under a metric. They stay where they are, in their own type of number.</summary>
internal sealed class VectorSet
{
    // Enough rows to be worth a thread's while, and few enough to stop soon when cancelled.
    private const int RowsPerPiece = 64;

    private readonly Func<int, double[]> _copyRow;

    private VectorSet(int count, Func<int, double[]> copyRow, bool isSingle, DistanceMetric metric, PointNames names)
    {
        _copyRow = copyRow;
        Count = count;
        IsSingle = isSingle;
        Metric = metric;
        Names = names;
    }

    public int Count { get; }

    /// <summary>Whether a float holds every value of the vectors' type.</summary>
    public bool IsSingle { get; }

    public DistanceMetric Metric { get; }

    public PointNames Names { get; }

    /// <exception cref="ArgumentException">There is none, or one does not suit the first or the metric.</exception>
    public static VectorSet Of<T>(
        IReadOnlyList<ReadOnlyMemory<T>> rows,
        DistanceMetric? metric,
        IReadOnlyList<string>? labels,
        string parameter,
        RunContext run
    )
        where T : INumber<T>
    {
        if (rows.Count == 0)
        {
            throw new ArgumentException("There are no points.", parameter);
        }

        var names = new PointNames(labels, rows.Count);
        bool isSingle = default(T) is float or Half or byte or sbyte or short or ushort;
        var set = new VectorSet(
            rows.Count,
            i => ToDoubles(rows[i].Span),
            isSingle,
            metric ?? DistanceMetric.Euclidean,
            names
        );
        ForEachRow(set.Count, run, i =>
        {
            if (set.FaultOf(set._copyRow(i), rows[0].Length) is string fault)
            {
                throw new ArgumentException($"Point {names.Point(i)} {fault}.", parameter);
            }
        });
        return set;
    }

    public static double[] ToDoubles<T>(ReadOnlySpan<T> vector)
        where T : INumber<T>
    {
        double[] doubles = new double[vector.Length];
        TensorPrimitives.ConvertChecked<T, double>(vector, doubles);
        return doubles;
    }

    /// <summary>A new copy of a vector, in the form that the metric measures.</summary>
    public double[] Prepared(int i)
    {
        double[] row = _copyRow(i);
        Metric.Prepare(row);
        return row;
    }

    /// <summary>Some of the vectors, numbered in the order given.</summary>
    public VectorSet Among(int[] points)
    {
        var names = new PointNames(Names.Labels is null ? null : Array.ConvertAll(points, Names.Label), points.Length);
        return new VectorSet(points.Length, k => _copyRow(points[k]), IsSingle, Metric, names);
    }

    /// <summary>Measures every pair, in double precision.</summary>
    public DistanceMatrix Table(RunContext run)
    {
        SizeLimits.RequireDense(Count, SizeLimits.BytesToHoldPair, "points");
        double[][] rows = [.. Enumerable.Range(0, Count).Select(Prepared)];
        return Measure(PairLayout.Dense(Count), i => rows[i], run);
    }

    /// <summary>Measures a few pairs for each point, in double precision.</summary>
    public DistanceMatrix Measure(PairLayout pairs, RunContext run) => Measure(pairs, Prepared, run);

    /// <summary>Of several failures, the first row's is thrown.</summary>
    private static void ForEachRow(int count, RunContext run, Action<int> visit) =>
        run.Team.Run(1 + ((count - 1) / RowsPerPiece), piece =>
        {
            for (int i = piece * RowsPerPiece; i < Math.Min(count, (piece + 1L) * RowsPerPiece); i++)
            {
                run.Cancellation.ThrowIfCancellationRequested();
                visit(i);
            }
        });

    private DistanceMatrix Measure(PairLayout pairs, Func<int, double[]> prepared, RunContext run)
    {
        double[] values = new double[pairs.PairCount];
        ForEachRow(Count, run, i =>
        {
            double[] row = prepared(i);
            double[] scratch = new double[row.Length];
            for (int slot = pairs.RowStart(i); slot < pairs.RowEnd(i); slot++)
            {
                values[slot] = Metric.Between<double>(row, prepared(pairs.Partner(i, slot)), scratch);
            }
        });
        string[] warnings = CellRules.AcceptAll(pairs, values, Names, "points");
        return new DistanceMatrix(pairs, values, null, Names, warnings) { IsComputed = true };
    }

    private string? FaultOf(double[] row, int expectedLength) =>
        row.Length switch
        {
            0 => "has no coordinates",
            _ when row.Length != expectedLength => Invariant(
                $"has {row.Length} coordinates, and the first point has {expectedLength}"
            ),
            _ => Metric.FaultOf(row),
        };
}
