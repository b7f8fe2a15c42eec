namespace TriangleMds;

/// <summary>Whether a measurement is a distance, or only a limit of it.</summary>
public enum Bound
{
    /// <summary>The value is the distance.</summary>
    None,

    /// <summary>The distance is the value or more, as for a pair out of radio range.</summary>
    AtLeast,

    /// <summary>The distance is the value or less, as for a contact within reach.</summary>
    AtMost,
}
