namespace TriangleMds.Tests;

/// <summary>Scenes whose factors are drawn at random. The limits allow for the chance in so few.</summary>
public class RandomSceneTests
{
    [Theory]
    [InlineData(FaultPattern.Independent, 1, 0)]
    [InlineData(FaultPattern.Rounding, 2, 1)]
    [InlineData(FaultPattern.Limit, 2, 1)]
    public void Few_of_twenty_maps_are_off_and_fewer_silently(FaultPattern pattern, int maxOff, int maxSilent)
    {
        SceneOutcome[] outcomes = [.. SceneOutcome.Of(pattern, Enumerable.Range(5000, 20)).Select(run => run.Outcome)];

        outcomes.Count(outcome => outcome.IsOff).Should().BeLessThanOrEqualTo(maxOff);
        outcomes.Count(outcome => outcome.IsSilentlyOff).Should().BeLessThanOrEqualTo(maxSilent);
        outcomes.Count(outcome => outcome.SaysErrorsAreShared).Should().BeLessThanOrEqualTo(1);
    }
}
