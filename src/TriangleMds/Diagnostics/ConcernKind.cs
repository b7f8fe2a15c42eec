using System.Text.Json.Serialization;

namespace TriangleMds;

/// <summary>What a <see cref="Concern"/> is about. Later releases may add kinds. JSON holds the name.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<ConcernKind>))]
public enum ConcernKind
{
    /// <summary>Some of the input was skipped, averaged or assumed.</summary>
    Input,

    /// <summary>Only a sample of the pairs was examined, and it holds outliers.</summary>
    Sampled,

    /// <summary>The ranges and the anchors seem to be in different units.</summary>
    OtherUnit,

    /// <summary>A frequent value, such as 0 or 9999, seems to stand for "unknown".</summary>
    Placeholder,

    /// <summary>The values seem to be similarities.</summary>
    Similarities,

    /// <summary>Only the ranks of the values fit a map.</summary>
    OnlyRanks,

    /// <summary>The map shows next to nothing of the values.</summary>
    UnrelatedMap,

    /// <summary>No map fits most of the values.</summary>
    NoMajority,

    /// <summary>The map may be turned or mirrored about its anchors.</summary>
    FrameNotFixed,

    /// <summary>The anchors lie nearly in one plane, across which a point may be mirrored.</summary>
    FlatAnchors,

    /// <summary>An ordinal fit has shrunk groups to spots.</summary>
    Collapse,

    /// <summary>The points lie beyond all others, where ranks cannot place them.</summary>
    FarPoints,

    /// <summary>The points lie off the space of the others, as spoiled samples do.</summary>
    OddPoints,

    /// <summary>Most distances of the points were rejected.</summary>
    Unsupported,

    /// <summary>The distances do not fix the points, or a tag at some times.</summary>
    NotLocalizable,

    /// <summary>The map may be folded at the points.</summary>
    Fold,

    /// <summary>The distances of the anchors agree on other positions than those given.</summary>
    MisplacedAnchor,

    /// <summary>One offset on every value would explain the distances much better.</summary>
    MissingCommonBias,

    /// <summary>An offset for each point would explain the distances much better.</summary>
    MissingPointBias,

    /// <summary>Neighbouring pairs err alike, which may bend the map by more than its radii.</summary>
    SharedErrors,

    /// <summary>The residuals contradict the stated noise.</summary>
    ContradictedSigma,

    /// <summary>Many values stop at one limit, and were taken for lower bounds.</summary>
    InstrumentLimit,

    /// <summary>The values seem to be squares of distances.</summary>
    SquaredValues,

    /// <summary>The fit ran out of iterations.</summary>
    NotConverged,

    /// <summary>There are too few check points to give radii that hold 95%.</summary>
    FewCheckPoints,

    /// <summary>The check points lie far from the map's points.</summary>
    FarCheckPoints,

    /// <summary>A placement rests on points that the map cannot vouch for.</summary>
    UnreliablePartners,

    /// <summary>The tags are not at the height that was given.</summary>
    OtherHeight,

    /// <summary>A log's ranges to the anchors, or a tracker's recent ones, were nearly all outliers.</summary>
    DisagreeingAnchor,

    /// <summary>A tracker's readings come so rarely or so often that their times may not be seconds.</summary>
    OtherTimeUnit,
}
