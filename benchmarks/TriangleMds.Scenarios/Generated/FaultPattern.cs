namespace TriangleMds.Scenarios;

/// <summary>What an instrument or a site does to the values, beside their independent noise and faults.</summary>
public enum FaultPattern
{
    /// <summary>Nothing.</summary>
    Independent,

    /// <summary>The longest 3 to 25% of the values stop at the instrument's limit.</summary>
    Limit,

    /// <summary>The values are rounded to a step of one to six times the noise.</summary>
    Rounding,

    /// <summary>A wall across part of the site lengthens every path through it by 5 to 30 times the noise.</summary>
    Wall,

    /// <summary>
    /// Each with a chance of a third: a thin shape, points that are measured from a few hubs only, faulty devices,
    /// rounding to a step that no digit shows, and a limit.
    /// </summary>
    Mixed,
}
