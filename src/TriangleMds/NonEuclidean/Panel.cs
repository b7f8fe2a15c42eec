using System.Runtime.CompilerServices;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.NonEuclidean;

/// <summary>
/// Every point's values to some points that stand for all. The model of a table is learned from these columns, so its
/// cost grows with the number of points and not with its square.
/// </summary>
/// <param name="Points">The point of each column.</param>
/// <param name="Rows">One for each point. NaN marks a gap, a bound, and a point's value to itself.</param>
internal sealed record Panel(int[] Points, double[][] Rows)
{
    /// <summary>
    /// In median values. Larger ones are cut down to this, since a sentinel's rounding error would drown all the rest.
    /// </summary>
    public const double MaxValue = 1e4;

    // A row with fewer values than the first predicts nothing, and two with fewer in common cannot be compared.
    private const int MinKnownPerRow = 8;
    private const int MinSharedPerPair = 7;

    // Further axes of a real table are noise, or belong to a few points.
    private const int MaxAxes = 15;
    private const int KnownPerAxis = 4;

    // Enough for a median to within a twentieth.
    private const int MaxProbes = 600;

    public int Columns => Points.Length;

    /// <summary>The number of values in a typical row.</summary>
    public double KnownPerRow { get; private init; }

    /// <summary>
    /// A few hundred values of the whole table. Most lie outside a narrow panel, where predictions err more.
    /// </summary>
    public (int I, int J, double Value)[] Probes { get; private init; } = [];

    /// <summary>The most axes that the values can be trusted to show.</summary>
    public int MaxRank => Math.Min(MaxAxes, (int)KnownPerRow / KnownPerAxis);

    /// <summary>The panel, or null if the table is too small or too sparse to predict its values.</summary>
    public static Panel? Of(Problem problem, int maxColumns, RunContext run)
    {
        Links links = problem.Links;
        int[] points = Statistics.EvenlySpaced(problem.RepresentativeOrder(run), maxColumns);
        double[][] ofColumns = Array.ConvertAll(points, point => RowOf(links, point, points));
        double[] known = Array.ConvertAll<double[], double>(ofColumns, row =>
            row.Length - row.AsSpan().Count(double.NaN)
        );
        double knownPerRow = known.Length == 0 ? 0 : Statistics.Quantile(known, 0.5);
        if (knownPerRow < MinKnownPerRow || SharedPerPair(ofColumns) < MinSharedPerPair || problem.Sample.Count == 0)
        {
            return null;
        }

        double[][] rows = new double[problem.PointCount][];
        for (int column = 0; column < points.Length; column++)
        {
            rows[points[column]] = ofColumns[column];
        }

        ForEachRow(rows.Length, run, point => rows[point] ??= RowOf(links, point, points));
        return new Panel(points, rows)
        {
            KnownPerRow = knownPerRow,
            Probes = Array.ConvertAll(problem.Sample.Some(MaxProbes), link =>
                (link.I, link.J, Capped(links.Values[link.Slot]))
            ),
        };
    }

    /// <summary>A value as the panel would hold it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Capped(double value) => double.MinNative(value, MaxValue);

    /// <summary>A new row for each point, from its number.</summary>
    public T[] ForEachRow<T>(RunContext run, Func<int, T> make)
    {
        var made = new T[Rows.Length];
        ForEachRow(made.Length, run, point => made[point] = make(point));
        return made;
    }

    /// <summary>
    /// The columns that two rows both know. In a rectangle half of the pairs have none, hence the quartile.
    /// </summary>
    private static double SharedPerPair(double[][] rows)
    {
        static double Shared(double[] first, double[] second) =>
            first.Where((value, k) => !double.IsNaN(value + second[k])).Count();

        return Statistics.Quantile([.. rows.Zip(rows.Skip(1), Shared)], 0.75);
    }

    private static void ForEachRow(int count, RunContext run, Action<int> visit)
    {
        // Fewer rows take less time than waking a thread does.
        const int RowsInPiece = 64;
        run.Team.Run((count + RowsInPiece - 1) / RowsInPiece, piece =>
        {
            for (int point = piece * RowsInPiece; point < Math.Min(count, (piece + 1) * RowsInPiece); point++)
            {
                visit(point);
            }
        });
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] RowOf(Links links, int point, int[] columns)
    {
        double[] row = new double[columns.Length];
        for (int column = 0; column < row.Length; column++)
        {
            int link = links.Between(point, columns[column]);
            row[column] = link >= 0 && !links.IsBound(link) ? Capped(links.Values[link]) : double.NaN;
        }

        return row;
    }
}
