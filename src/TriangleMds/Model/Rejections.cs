namespace TriangleMds.Model;

/// <summary>Which measurements were rejected. Either array is null if none was.</summary>
/// <param name="Links">A mark for each link.</param>
/// <param name="Readings">A mark for each slot of the caller's matrix.</param>
internal sealed record Rejections(bool[]? Links, bool[]? Readings)
{
    public static Rejections None { get; } = new(null, null);
}
