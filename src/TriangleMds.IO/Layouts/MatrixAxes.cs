namespace TriangleMds.IO;

/// <summary>The points that the rows and columns of a matrix belong to.</summary>
/// <param name="Points">The number of points.</param>
/// <param name="Labels">Their labels, if the table has any.</param>
/// <param name="FirstRow">The point of the first row of values.</param>
/// <param name="FirstColumn">The point of the first column of values.</param>
/// <param name="ColumnOrder">The point of each column, if they are not in the order of the rows.</param>
/// <param name="Warning">What was assumed in matching the columns to the rows.</param>
internal sealed record MatrixAxes(
    int Points,
    string[]? Labels,
    int FirstRow = 0,
    int FirstColumn = 0,
    int[]? ColumnOrder = null,
    string? Warning = null
);
