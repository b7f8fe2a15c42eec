namespace TriangleMds;

/// <summary>
/// The stages of an embedding, in the order in which they run. A method skips those it does not need.
/// </summary>
public enum TmdsStage
{
    /// <summary>Counting the broken triangles of each pair.</summary>
    CountingTriangles,

    /// <summary>Giving each pair its final verdict.</summary>
    Refining,

    /// <summary>Fitting the map to the kept pairs.</summary>
    Fitting,

    /// <summary>The result is ready.</summary>
    Done,
}

/// <summary>How far a call has come.</summary>
/// <param name="Stage">The stage that is running.</param>
/// <param name="Fraction">A rough share of the whole call that is done, from 0 to 1. It never falls.</param>
public readonly record struct TmdsProgress(TmdsStage Stage, double Fraction);
