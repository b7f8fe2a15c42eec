using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using static System.FormattableString;

namespace TriangleMds.Distances;

/// <summary>Shows a table of any type of number as one of doubles, without copying it.</summary>
internal readonly record struct NumberTable(int Rows, int Columns, Func<int, int, double> Cell)
{
    public static NumberTable Of<T>(T[,] table, [CallerArgumentExpression(nameof(table))] string parameter = "")
        where T : INumber<T>
    {
        ArgumentNullException.ThrowIfNull(table, parameter);

        // Spreadsheet interop returns one-based arrays.
        int top = table.GetLowerBound(0);
        int left = table.GetLowerBound(1);
        double Cell(int i, int j) => double.CreateChecked(table[top + i, left + j]);
        return new NumberTable(table.GetLength(0), table.GetLength(1), Cell);
    }

    public static NumberTable Of<T>(Tensor<T> table, [CallerArgumentExpression(nameof(table))] string parameter = "")
        where T : INumber<T>
    {
        ArgumentNullException.ThrowIfNull(table, parameter);
        if (table.Rank != 2)
        {
            string shape = string.Join(", ", table.Lengths.ToArray());
            throw new ArgumentException(
                Invariant($"The tensor must have rank 2, with one row for each point. Its shape is [{shape}]."),
                parameter
            );
        }

        double Cell(int i, int j) => double.CreateChecked(table[i, j]);
        return new NumberTable(checked((int)table.Lengths[0]), checked((int)table.Lengths[1]), Cell);
    }

    public double[][] ToRows()
    {
        double[][] rows = new double[Rows][];
        for (int i = 0; i < Rows; i++)
        {
            rows[i] = new double[Columns];
            for (int j = 0; j < Columns; j++)
            {
                rows[i][j] = Cell(i, j);
            }
        }

        return rows;
    }
}
