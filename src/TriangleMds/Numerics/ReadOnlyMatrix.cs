using MathNet.Numerics.LinearAlgebra.Double;
using MathNet.Numerics.LinearAlgebra.Storage;

namespace TriangleMds.Numerics;

/// <summary>A Math.NET matrix that refuses writes, so that a result can hand it out without copying.</summary>
internal sealed class ReadOnlyMatrix(int rows, int columns, double[] columnMajor)
    : Matrix(new Cells(rows, columns, columnMajor))
{
    public static ReadOnlyMatrix CopyOf(MathNet.Numerics.LinearAlgebra.Matrix<double> matrix) =>
        new(matrix.RowCount, matrix.ColumnCount, matrix.ToColumnMajorArray());

    private sealed class Cells(int rows, int columns, double[] columnMajor) : MatrixStorage<double>(rows, columns)
    {
        public override bool IsDense => true;

        public override bool IsFullyMutable => false;

        public override bool IsMutableAt(int row, int column) => false;

        public override double At(int row, int column) => columnMajor[(column * RowCount) + row];

        public override void At(int row, int column, double value) =>
            throw new NotSupportedException(
                "A result's matrix is read-only. Call Clone() for a copy that you can change."
            );
    }
}
