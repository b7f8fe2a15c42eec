namespace TriangleMds.IO;

/// <summary>
/// How distances are laid out in a file. Text, workbooks, arrays and formats that declare themselves are always told
/// apart by their content.
/// </summary>
public enum DistanceFormat
{
    /// <summary>Worked out from the content.</summary>
    Automatic,

    /// <summary>A square table, either triangle, or a condensed vector.</summary>
    Matrix,

    /// <summary>One pair a line: two points and their distance.</summary>
    Pairs,

    /// <summary>The number of points, then a name and its distances for each, as PHYLIP and mothur write.</summary>
    Phylip,

    /// <summary>
    /// A table whose rows and columns are different points, such as tags by anchors. The rows become the first points
    /// and the columns the rest. In a list of pairs, the two columns of points then name different points.
    /// </summary>
    Rectangle,
}
