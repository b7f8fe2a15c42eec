using TriangleMds.Model;

namespace TriangleMds.Robust;

/// <summary>What the robust method learned about the table as a whole.</summary>
internal enum Finding
{
    /// <summary>Nothing was checked.</summary>
    None,

    /// <summary>The values are the distances of a map in the dimension asked for, with independent errors.</summary>
    Fits,

    /// <summary>They are lawful, but no such map's.</summary>
    Structure,

    /// <summary>They agree on nothing.</summary>
    NoConsensus,
}

/// <summary>What a method decided, before the final fit.</summary>
/// <param name="Rejected">A mark for each rejected pair, or null if all are kept.</param>
internal sealed record Verdict(bool[]? Rejected)
{
    /// <summary>The verdict where no pair can check another.</summary>
    public static Verdict Unchecked { get; } = new(Rejected: null);

    public Finding Finding { get; init; }

    /// <summary>The best model of the values, in whatever dimension.</summary>
    public Consensus? Model { get; init; }

    /// <summary>
    /// Whether the model is the map, which the final fit only has to polish, and its errors are the map's own.
    /// </summary>
    public bool IsModelTheMap { get; init; }

    /// <summary>
    /// The weights and working targets under which least squares is the fit of a law that is not normal.
    /// </summary>
    public FitProblem? Weighted { get; init; }

    /// <summary>The learned spring from each point's bias to the mean one.</summary>
    public double BiasStiffness { get; init; } = 1;

    /// <summary>The finished positions, where each point was a problem of its own.</summary>
    public PointEstimates? Estimates { get; init; }

    /// <summary>Other maps of all points that explain the values nearly as well.</summary>
    public Configuration[] Rivals { get; init; } = [];

    /// <summary>
    /// A model of more dimensions than the map, if there is a better one, to fill in the rejected and missing values.
    /// It may be searched for on first use.
    /// </summary>
    public Lazy<Configuration?>? HigherModel { get; init; }

    public bool AreValuesSquared { get; init; }

    /// <summary>The offsets that would explain the values much better, though none were asked for.</summary>
    public BiasKind MissingBias { get; init; }

    /// <summary>The points for which rejected pairs were taken back, so that they can be placed.</summary>
    public int[] Reconnected { get; init; } = [];
}
