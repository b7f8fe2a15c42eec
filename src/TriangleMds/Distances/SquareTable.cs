using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MathNet.Numerics.LinearAlgebra;
using static System.FormattableString;

namespace TriangleMds.Distances;

/// <summary>One view of the kinds of square table that callers pass, without copying them.</summary>
internal readonly struct SquareTable
{
    private readonly double[,]? _rectangular;
    private readonly double[][]? _jagged;
    private readonly Func<int, int, double>? _readCell;

    public SquareTable(double[,] table, [CallerArgumentExpression(nameof(table))] string parameter = "")
    {
        ArgumentNullException.ThrowIfNull(table, parameter);
        _rectangular = table;
        Size = RequireSquare(table.GetLength(0), table.GetLength(1), parameter);
    }

    public SquareTable(double[][] table, [CallerArgumentExpression(nameof(table))] string parameter = "")
    {
        ArgumentNullException.ThrowIfNull(table, parameter);
        int odd = Array.FindIndex(table, row => row?.Length != table.Length);
        if (odd >= 0)
        {
            throw new ArgumentException(
                "The matrix must be square: "
                    + Invariant($"it has {table.Length} rows, and row {odd} has {table[odd]?.Length ?? 0} values."),
                parameter
            );
        }

        _jagged = table;
        Size = RequireSquare(table.Length, table.Length, parameter);
    }

    public SquareTable(Matrix<double> table, [CallerArgumentExpression(nameof(table))] string parameter = "")
    {
        ArgumentNullException.ThrowIfNull(table, parameter);
        _readCell = table.At;
        Size = RequireSquare(table.RowCount, table.ColumnCount, parameter);
    }

    public SquareTable(NumberTable table, string parameter)
    {
        _readCell = table.Cell;
        Size = RequireSquare(table.Rows, table.Columns, parameter);
    }

    public int Size { get; }

    public double this[int i, int j]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if (_rectangular is not null)
            {
                return Cell(i, j);
            }

            return _jagged is not null ? _jagged[i][j] : _readCell!(i, j);
        }
    }

    /// <summary>Copies a row's cells from column <paramref name="first"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CopyRow(int i, int first, Span<double> cells)
    {
        if (_readCell is null)
        {
            Span<double> row = _jagged is null ? MemoryMarshal.CreateSpan(ref Cell(i, 0), Size) : _jagged[i];
            row.Slice(first, cells.Length).CopyTo(cells);
            return;
        }

        for (int k = 0; k < cells.Length; k++)
        {
            cells[k] = _readCell(i, first + k);
        }
    }

    /// <summary>
    /// Counting from the first cell also serves the one-based arrays that spreadsheet interop returns.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref double Cell(int i, int j) =>
        ref Unsafe.Add(
            ref Unsafe.As<byte, double>(ref MemoryMarshal.GetArrayDataReference(_rectangular!)),
            ((nint)i * Size) + j
        );

    private static int RequireSquare(int rows, int columns, string parameter)
    {
        if (rows != columns)
        {
            throw new ArgumentException(
                Invariant($"The matrix must be square, and it is {rows} x {columns}. ")
                    + "For a table of points use DistanceMatrix.FromPoints or FromVectors.",
                parameter
            );
        }

        return rows > 0 ? rows : throw new ArgumentException("The matrix is 0 x 0: there are no points.", parameter);
    }
}
