namespace TriangleMds.Tests;

/// <summary>Scenes whose factors are drawn at random. The limits allow for the chance in so few.</summary>
public class RandomSceneTests
{
    [Theory]
    [InlineData(FaultPattern.Independent, 3, 1)]
    [InlineData(FaultPattern.Rounding, 4, 1)]
    [InlineData(FaultPattern.Limit, 6, 2)]
    [InlineData(FaultPattern.Wall, 54, 18)]
    public void Few_of_sixty_maps_are_off_and_fewer_silently(FaultPattern pattern, int maxOff, int maxSilent)
    {
        SceneOutcome[] outcomes = [.. SceneOutcome.Of(pattern, Enumerable.Range(5000, 60)).Select(run => run.Outcome)];

        outcomes.Count(outcome => outcome.IsOff).Should().BeLessThanOrEqualTo(maxOff);
        outcomes.Count(outcome => outcome.IsSilentlyOff).Should().BeLessThanOrEqualTo(maxSilent);
        if (pattern != FaultPattern.Wall)
        {
            outcomes.Count(outcome => outcome.SaysErrorsAreShared).Should().BeLessThanOrEqualTo(1);
        }
    }
}
