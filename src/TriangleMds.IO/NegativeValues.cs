namespace TriangleMds.IO;

/// <summary>
/// What a reader does with a negative value. One that is only rounding, such as -2e-16, is always zero.
/// </summary>
public enum NegativeValues
{
    /// <summary>A negative distance or weight is refused.</summary>
    Refuse,

    /// <summary>It is zero, as suits an estimate such as Fst.</summary>
    Zero,

    /// <summary>It is missing, as suits a radio's failed range.</summary>
    Missing,
}
