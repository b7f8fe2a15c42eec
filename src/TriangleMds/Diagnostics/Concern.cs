namespace TriangleMds.Diagnostics;

/// <summary>What a warning is about.</summary>
internal enum ConcernKind
{
    NoMajority,
    Unsupported,
    NotLocalizable,
    Fold,
    MisplacedAnchor,
    FrameNotFixed,
    FlatAnchors,
    MissingCommonBias,
    MissingPointBias,
    SquaredValues,
    Collapse,
    OddPoints,
    NotConverged,
    SharedErrors,
    InstrumentLimit,
    OtherUnit,
    ContradictedSigma,
    FewCheckPoints,
}

/// <summary>A warning as a value. It becomes a sentence only where the names of the settings are known.</summary>
internal sealed record Concern(ConcernKind Kind, params int[] Points)
{
    /// <summary>The factor, value or count that the warning gives, if any.</summary>
    public double Figure { get; init; }
}
