namespace TriangleMds.Tests;

/// <summary>A few seeds of each scene of the trust sweep, which the manual's table does not use.</summary>
public class TrustSweepTests
{
    private const int FirstSeed = 201;

    private static readonly Dictionary<string, TrustScene> Scenes = TrustScenes.All.ToDictionary(scene => scene.Name);

    private static readonly Dictionary<string, Lazy<TrustTally>> Tallies = Scenes.Values.ToDictionary(
        scene => scene.Name,
        scene => new Lazy<TrustTally>(() => scene.Sweep(FirstSeed, scene.Needs.Count > 0 ? 1 : 3))
    );

    public static TheoryData<string> Names => [.. Scenes.Keys];

    /// <summary>A scene may fail one run in twenty, so one of these few may, and no second.</summary>
    [Theory]
    [MemberData(nameof(Names))]
    public void No_scene_keeps_calling_wrong_maps_right(string name)
    {
        Scenes[name].Needs.ToList().ForEach(path => SharedData.PathOf(path));

        TrustTally tally = Tallies[name].Value;

        tally.SilentFailures.Should().BeLessThanOrEqualTo(tally.Runs.Count > 1 ? 1 : 0);
        tally.Misnamed.Should().Be(0);
        if (Scenes[name].MaxOverTold is { } max)
        {
            tally.MedianOverTold.Should().BeLessThanOrEqualTo(max);
        }
    }

    [Fact]
    public void Over_all_scenes_the_radii_are_calibrated_and_both_silent_failures_and_needless_doubts_are_rare()
    {
        var tally = new TrustTally([
            .. Scenes.Values.Where(scene => scene.Needs.Count == 0).SelectMany(scene => Tallies[scene.Name].Value.Runs),
        ]);

        tally.Coverage.Should().BeInRange(0.88, 0.99);
        ((double)tally.SilentFailures / tally.Runs.Count).Should().BeLessThanOrEqualTo(0.01);
        ((double)tally.RightButDoubted / tally.RightMaps).Should().BeLessThanOrEqualTo(0.05);
    }

    [Fact]
    public void The_map_of_another_room_counts_as_a_silent_failure() =>
        TrustRun
            .Of(Room.Noisy(20, new Random(1)), Room.Noisy(20, new Random(2)).Embed())
            .FailsSilently.Should()
            .BeTrue();
}
