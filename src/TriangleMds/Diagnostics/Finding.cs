namespace TriangleMds.Diagnostics;

/// <summary>
/// What a diagnosis found. It becomes a <see cref="Concern"/> only where the names of the settings are known.
/// </summary>
internal sealed record Finding(ConcernKind Kind, params int[] Points)
{
    /// <summary>The factor, value or count that the warning gives, if any.</summary>
    public double Figure { get; init; }

    /// <summary>Whether it is too small for a warning. It still bears on what the radii promise.</summary>
    public bool IsSlight { get; init; }
}
