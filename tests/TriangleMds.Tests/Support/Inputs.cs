using MathNet.Numerics.LinearAlgebra;

namespace TriangleMds.Tests;

/// <summary>The ways in which a caller can hand over the same distances.</summary>
public enum InputForm
{
    Rectangular,
    Jagged,
    Matrix,
    Condensed,
    PairList,
    Function,
}

/// <summary>Turns one square table into each form of input.</summary>
internal static class Inputs
{
    public static readonly int[] VectorWidths = [0, 128, 256, 512];

    public static readonly InputForm[] SquareForms = [InputForm.Rectangular, InputForm.Jagged, InputForm.Matrix];

    public static TmdsResult Embed(
        this InputForm form,
        double[,] table,
        int dimensions,
        TmdsOptions options,
        CancellationToken cancellation = default
    ) =>
        form switch
        {
            InputForm.Rectangular => Tmds.Embed(table, dimensions, options, null, cancellation),
            InputForm.Jagged => Tmds.Embed(table.ToMatrix().ToRowArrays(), dimensions, options, null, cancellation),
            InputForm.Matrix => Tmds.Embed(table.ToMatrix(), dimensions, options, null, cancellation),
            InputForm.Condensed => Tmds.Embed(
                DistanceMatrix.FromCondensed([.. table.ToPairs().Select(pair => pair.Distance)]),
                dimensions,
                options,
                null,
                cancellation
            ),
            InputForm.PairList => Tmds.Embed(
                table.ToPairs().Append(new MeasuredPair(0, 0, 0)),
                dimensions,
                options,
                null,
                cancellation
            ),
            _ => Tmds.Embed(table.GetLength(0), (i, j) => table[i, j], dimensions, options, null, cancellation),
        };

    public static Matrix<double> ToMatrix(this double[,] table) => Matrix<double>.Build.DenseOfArray(table);

    public static Matrix<double> ToMatrix(this double[][] rows) => Matrix<double>.Build.DenseOfRowArrays(rows);

    /// <summary>The upper triangle, with its missing pairs.</summary>
    public static MeasuredPair[] ToPairs(this double[,] table) =>
        [.. Layouts.Pairs(table.GetLength(0)).Select(pair => new MeasuredPair(pair.I, pair.J, table[pair.I, pair.J]))];

    /// <summary>A symmetric table with a zero diagonal. The function is called once for each i &lt; j.</summary>
    public static double[,] Symmetric(int count, Func<int, int, double> value)
    {
        double[,] table = new double[count, count];
        foreach ((int i, int j) in Layouts.Pairs(count))
        {
            table[i, j] = table[j, i] = value(i, j);
        }

        return table;
    }

    public static double[,] Select(this double[,] table, Func<double, double> change) =>
        Symmetric(table.GetLength(0), (i, j) => change(table[i, j]));

    /// <summary>A copy with one pair changed in both of its cells.</summary>
    public static double[,] With(this double[,] table, int i, int j, double value)
    {
        double[,] copy = (double[,])table.Clone();
        copy[i, j] = copy[j, i] = value;
        return copy;
    }

    /// <summary>Point k of the answer is point <c>order[k]</c> of the table.</summary>
    public static double[,] Reordered(this double[,] table, int[] order) =>
        Symmetric(order.Length, (i, j) => table[order[i], order[j]]);

    public static int[] Shuffled(int count, int seed)
    {
        int[] order = [.. Enumerable.Range(0, count)];
        new Random(seed).Shuffle(order);
        return order;
    }

    public static double[,] Shared(string relativePath) => SharedData.ReadTable(relativePath).ToMatrix().ToArray();
}
