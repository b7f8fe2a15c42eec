namespace TriangleMds.Locating;

/// <summary>When the Gauss-Newton refinement of one point stops.</summary>
/// <param name="MaxSteps">The most steps.</param>
/// <param name="MinGain">It has converged once a step promises less than this.</param>
internal readonly record struct StepLimits(int MaxSteps, double MinGain)
{
    /// <summary>This gain leaves a point within a twentieth of its own uncertainty.</summary>
    public static StepLimits Usual => new(12, 1e-3);

    /// <summary>
    /// The caller's limits. A point's cost is of the order of 1, so a relative tolerance serves as a gain.
    /// </summary>
    public static StepLimits Of(TmdsOptions options) =>
        new(
            options.MaxIterations,
            options.Tolerance == SmacofOptions.DefaultTolerance ? Usual.MinGain : options.Tolerance
        );
}
