namespace TriangleMds.Scenarios;

/// <summary>How the default method did on a <see cref="RandomScene"/>.</summary>
/// <param name="OverInformed">The map's RMS error, as a multiple of the informed fit's.</param>
/// <param name="Result">The result.</param>
public sealed record SceneOutcome(double OverInformed, TmdsResult Result)
{
    public bool IsOff => OverInformed > TrustRun.WrongOverTold;

    public bool SaysErrorsAreShared => Result.Concerns.Any(concern => concern.Kind == ConcernKind.SharedErrors);

    /// <summary>Off, and yet consistent with no warning but the note on an instrument's limit.</summary>
    public bool IsSilentlyOff =>
        IsOff
        && Result.Reliability == Reliability.Consistent
        && Result.Concerns.All(concern => concern.Kind == ConcernKind.InstrumentLimit);

    /// <summary>The outcomes of consecutive seeds, less the scenes that even the informed fit could not map.</summary>
    public static IEnumerable<(RandomScene Scene, SceneOutcome Outcome)> Of(
        FaultPattern pattern,
        IEnumerable<int> seeds
    ) =>
        from seed in seeds
        let scene = new RandomScene(seed, pattern)
        where scene.Survey.LargestPart().Points.Length == scene.Survey.Points.Length
        select (scene, Of(scene.Survey));

    private static SceneOutcome Of(Survey survey)
    {
        TmdsResult result = survey.Embed();
        return new SceneOutcome(survey.RmsError(result) / survey.RmsError(survey.ToldMap()), result);
    }
}
