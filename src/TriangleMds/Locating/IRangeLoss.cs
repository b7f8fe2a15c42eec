namespace TriangleMds.Locating;

/// <summary>The cost of a place, given the ranges that are loaded in a <see cref="RangeSet"/>.</summary>
/// <remarks>
/// A <c>slack</c> is added to the tolerance of the ranges. The larger it is, the nearer the loss is to convex.
/// </remarks>
internal interface IRangeLoss
{
    /// <summary>The length of a place.</summary>
    int Unknowns { get; }

    /// <summary>
    /// How far an unknown bias may put the intersection of some spheres from the minimum that it belongs to.
    /// </summary>
    double ProposalSlack { get; }

    double Cost(ReadOnlySpan<double> place, double slack = 0);

    /// <summary>Writes the lower triangle of the Gauss-Newton Hessian, and minus the gradient.</summary>
    void Linearize(ReadOnlySpan<double> place, double slack, Span<double> hessian, Span<double> descent);

    /// <summary>About the share of the ranges that agree with a place of the given cost.</summary>
    double InlierShare(ReadOnlySpan<double> place, double cost);
}
