using TriangleMds.Numerics;

namespace TriangleMds.Locating;

/// <summary>
/// Tests whether a point's ranges have a second mode, such as its mirror image, that is nearly as good.
/// </summary>
internal sealed class FlipAmbiguity(RangeSet ranges)
{
    /// <summary>
    /// In ranges: a mode is refuted by one residual beyond the tolerance, or by several smaller ones.
    /// </summary>
    public const double MinLead = 0.6;

    /// <summary>With this many inliers an axis, no other set of the ranges is likely to agree as well.</summary>
    public const int SafeInliersPerAxis = 4;

    private readonly PointSolver<GemanMcClureLoss> _solver = new(
        ranges,
        new GemanMcClureLoss(ranges),
        StepLimits.Usual
    );

    public MirrorPlane Plane { get; } = new(ranges);

    /// <summary>The other place that the last test found.</summary>
    public double[] Alternative { get; } = new double[ranges.Axes];

    /// <inheritdoc cref="RobustLocator.Cost"/>
    public double Cost(ReadOnlySpan<double> place) => _solver.Loss.Cost(place);

    /// <summary>Whether the loaded ranges leave no place but the given one.</summary>
    public bool IsUnique(ReadOnlySpan<double> place)
    {
        int inliers = Plane.Fit(place);
        Plane.Reflect(place, Alternative);
        if (inliers < ranges.Axes || ranges.Count <= ranges.Axes)
        {
            return false;
        }

        bool mayHaveOtherInliers = inliers < Math.Min(ranges.Count, SafeInliersPerAxis * ranges.Axes);
        bool isImageClose = Cost(Alternative) < Cost(place) + (2 * (ranges.Axes + 1) * MinLead);
        if (!mayHaveOtherInliers && !isImageClose)
        {
            return true;
        }

        int draws = mayHaveOtherInliers ? RansacPlan.DrawsForAllModes : 0;
        var plan = new RansacPlan(MinDraws: draws, MaxDraws: draws, Margin: 2 * MinLead, MinInlierShare: 0);
        Modes modes = _solver.FindModes(place, plan, new SeededRandom(0));
        if (isImageClose)
        {
            _solver.AddModeNear(Alternative, 2 * ranges.Noise.TypicalTolerance);
        }

        for (int mode = 1; mode < modes.Count; mode++)
        {
            if (modes.Cost(mode) < modes.Cost(0) + MinLead)
            {
                modes.Place(mode).CopyTo(Alternative);
                return false;
            }
        }

        return true;
    }
}
