namespace TriangleMds.Diagnostics;

/// <summary>What a warning is about, in the order in which the warnings are given.</summary>
internal enum ConcernKind
{
    OtherUnit,
    Placeholder,
    Similarities,
    OnlyRanks,
    UnrelatedMap,
    NoMajority,
    FrameNotFixed,
    FlatAnchors,
    Collapse,
    OddPoints,
    OffSpace,
    Unsupported,
    NotLocalizable,
    Fold,
    MisplacedAnchor,
    MissingCommonBias,
    MissingPointBias,
    SharedErrors,
    ContradictedSigma,
    InstrumentLimit,
    SquaredValues,
    NotConverged,
    FewCheckPoints,
    FarCheckPoints,
}

/// <summary>A warning as a value. It becomes a sentence only where the names of the settings are known.</summary>
internal sealed record Concern(ConcernKind Kind, params int[] Points)
{
    /// <summary>The factor, value or count that the warning gives, if any.</summary>
    public double Figure { get; init; }
}
