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
}
