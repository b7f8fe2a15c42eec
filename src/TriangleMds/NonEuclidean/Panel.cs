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
    // A row with fewer values than this predicts nothing.
    private const int MinKnownPerRow = 8;

    // Further axes of a real table are noise, or belong to a few points.
    private const int MaxAxes = 15;
    private const int KnownPerAxis = 4;

    // In median values. Larger ones are cut down to this, since a sentinel's rounding error would drown all the rest.
    private const double MaxValue = 1e4;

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
        double knownPerRow = ofColumns.Sum(row => row.Length - row.AsSpan().Count(double.NaN)) / (double)points.Length;
        if (!(knownPerRow >= MinKnownPerRow) || problem.Sample.Count == 0)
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
                (link.I, link.J, Math.Min(links.Values[link.Slot], MaxValue))
            ),
        };
    }

    /// <summary>A new row for each point, from its number.</summary>
    public T[] ForEachRow<T>(RunContext run, Func<int, T> make)
    {
        var made = new T[Rows.Length];
        ForEachRow(made.Length, run, point => made[point] = make(point));
        return made;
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
            row[column] =
                link >= 0 && !links.IsBound(link) ? double.MinNative(links.Values[link], MaxValue) : double.NaN;
        }

        return row;
    }
}
