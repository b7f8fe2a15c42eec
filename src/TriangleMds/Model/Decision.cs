namespace TriangleMds.Model;

/// <summary>The model under which the robust method reads the values.</summary>
internal enum Route
{
    /// <summary>None: no link can check another.</summary>
    Unchecked,

    /// <summary>value = distance in the map + error.</summary>
    Measured,

    /// <summary>value = what the other values predict of it + error. The map is only a view.</summary>
    Table,
}

/// <summary>Why a route was taken.</summary>
internal enum Reason
{
    /// <summary>There are no more links than the map has parameters.</summary>
    NoRedundancy,

    /// <summary>Whoever gives anchors, a bias or a sigma knows that the values are measured.</summary>
    Stated,

    /// <summary>The library worked the values out itself.</summary>
    Computed,

    /// <summary>No map agrees with more values than one could by chance.</summary>
    NoConsensus,

    /// <summary>A fitted curve could have made the agreement.</summary>
    UnsureCurve,

    /// <summary>The values that the map misses do not break the triangles that errors would.</summary>
    TrianglesHold,

    /// <summary>The value of a neighbouring pair tells as much as the map does, or has the same residual.</summary>
    SmoothMisfit,

    /// <summary>Nothing refutes the map, and too little speaks for it.</summary>
    ThinEvidence,

    /// <summary>The residuals were shown to be errors.</summary>
    IndependentErrors,
}

/// <summary>A route and its reason.</summary>
internal readonly record struct Decision(Route Route, Reason Reason);
