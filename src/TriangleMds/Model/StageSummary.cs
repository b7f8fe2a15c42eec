namespace TriangleMds.Model;

/// <summary>A stage of a fit.</summary>
internal enum Stage
{
    Search,
    Decision,
    Race,
    Estimation,
    LeastSquares,
}

/// <summary>Why a stage ended.</summary>
internal enum StopReason
{
    /// <summary>It was not needed.</summary>
    Skipped,

    /// <summary>The inliers fit as well as their digits allow.</summary>
    Exact,

    /// <summary>A test accepted the result, or a second start found the same one.</summary>
    Accepted,

    /// <summary>A further step gained too little.</summary>
    Converged,

    /// <summary>It ran out of starts, rounds or iterations.</summary>
    Exhausted,
}

/// <summary>What a stage did, so that a test or a maintainer can see which route a fit took.</summary>
/// <param name="Stage">The stage.</param>
/// <param name="Points">The number of points that it worked on.</param>
/// <param name="Score">The score of its result, if it scores one.</param>
/// <param name="Stop">Why it ended.</param>
internal sealed record StageSummary(Stage Stage, int Points, Score? Score, StopReason Stop)
{
    /// <summary>The route and its reason, at the stage that chose it.</summary>
    public Decision? Decision { get; private init; }

    public static StageSummary Of(Decision decision, int points) =>
        new(Stage.Decision, points, null, StopReason.Accepted) { Decision = decision };
}
