namespace TriangleMds;

/// <summary>Which offsets are fitted, in value = distance + bias[i] + bias[j].</summary>
public enum BiasKind
{
    /// <summary>The values have no offset.</summary>
    None,

    /// <summary>Every value has the same offset, such as the antenna delay of identical radios.</summary>
    Common,

    /// <summary>Each point adds an offset of its own, which is shrunk towards the common one.</summary>
    PerPoint,
}
