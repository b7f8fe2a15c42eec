namespace TriangleMds.Scenarios;

/// <summary>One scene of the sweep that asks whether a result's claims about itself are true.</summary>
/// <param name="Name">The scene in words.</param>
/// <param name="Make">Draws the points and their ranges.</param>
public sealed record TrustScene(string Name, Func<Random, Survey> Make)
{
    /// <summary>The data sets that the scene needs.</summary>
    public IReadOnlyList<string> Needs { get; init; } = [];

    /// <summary>
    /// The limit on the median error over the told fit's, where doubt is no answer and the map must be right.
    /// </summary>
    public double? MaxOverTold { get; init; }

    public TrustRun Run(int seed)
    {
        Survey survey = Make(new Random(seed));
        return TrustRun.Of(survey, survey.Embed());
    }

    public TrustTally Sweep(int firstSeed, int seeds) => new([.. Enumerable.Range(firstSeed, seeds).Select(Run)]);

    public bool IsMetBy(TrustTally tally) =>
        tally.MeetsSceneTargets && (MaxOverTold is not { } max || tally.MedianOverTold <= max);

    public override string ToString() => Name;
}
