namespace TriangleMds.IO;

/// <summary>Which side of a square table's diagonal holds the values.</summary>
public enum MatrixHalf
{
    /// <summary>Both, unless they are plainly two different quantities, which is refused.</summary>
    Automatic,

    /// <summary>Below the diagonal. The cells above it may hold anything.</summary>
    Lower,

    /// <summary>Above the diagonal. The cells below it may hold anything.</summary>
    Upper,

    /// <summary>Both, averaged however much they differ.</summary>
    Both,
}
