namespace TriangleMds.Tests;

/// <summary>
/// One row of each kind whose target holds over many seeds, on seeds that the manual's tables do not use. The
/// experiments run every row.
/// </summary>
public class PooledTargetTests
{
    private const int FirstSeed = 101;

    private static readonly Dictionary<string, PooledTarget> Rows = new[]
    {
        RoomTargets.All,
        LawTargets.All,
        LawfulTargets.All,
        RangingTargets.All,
        TrackingTargets.All,
    }
        .SelectMany(rows => rows)
        .ToDictionary(row => row.Name);

    [Theory]
    [InlineData("Room, 8 nodes, noise alone", 30)]
    [InlineData("Room, 12 nodes, 7 typos", 30)]
    [InlineData("Room, 12 nodes, 20% blocked by 1 m", 30)]
    [InlineData("Room, 30 nodes, 60% blocked by 1 m", 12)]
    [InlineData("Room, 60 nodes, 50% blocked by 0.5 m", 4)]
    [InlineData("Law, Laplace, 60 nodes", 4)]
    [InlineData("Law, Student's t, 2 degrees, 12 nodes", 30)]
    [InlineData("Law, 30% with a half-normal excess, 30 nodes", 12)]
    [InlineData("Law, 30% with an excess on the short side, 30 nodes", 12)]
    [InlineData("Law, 30% with an excess that grows with distance, 60 nodes", 4)]
    [InlineData("Law, 30% blocked, and 30% missing, 30 nodes", 12)]
    [InlineData("300 cities by great circle, as wide as Africa, 10%", 2)]
    [InlineData("Published tables, a long value divided by ten, Ratio", 4)]
    public void Simulated_errors_meet_the_target(string name, int seeds) => ShouldMeetTarget(Rows[name], seeds);

    [Theory]
    [InlineData("Live tags on 8 anchors, 20% blocked by 1 m")]
    [InlineData("Published tables, clean, Ratio")]
    [InlineData("Published tables, clean, Ordinal")]
    [InlineData("Rectangle, 270 by 80, a fifth bounds")]
    [InlineData("Simplex classes, cosine")]
    [InlineData("Simplex classes, squared")]
    [InlineData("april, bias Common")]
    [InlineData("intel, height 1.4, bias None")]
    [InlineData("lias, height 0.964, bias Common")]
    [InlineData("lias, height 0.964, bias PerPoint")]
    [InlineData("seattle in 3-D, bias PerPoint, a fifth held out")]
    [InlineData("office1, smoothed")]
    [InlineData("office3, live on office1's model")]
    [InlineData("trolley-fast, second half live on the first's model")]
    public void Recordings_and_single_scenes_meet_the_target(string name) =>
        ShouldMeetTarget(Rows[name], Rows[name].Seeds <= 5 ? 1 : Rows[name].Seeds);

    private static void ShouldMeetTarget(PooledTarget row, int seeds)
    {
        row.Needs.ToList().ForEach(path => SharedData.PathOf(path));

        Reading reading = row.Measure(FirstSeed, seeds);

        reading
            .Met.Should()
            .BeTrue(
                $"the target is {row.Goal}, and the figures are {reading.Figure} "
                    + $"{string.Join(' ', reading.Details)} {reading.Note}"
            );
    }
}
