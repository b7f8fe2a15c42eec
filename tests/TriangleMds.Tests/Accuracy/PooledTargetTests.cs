namespace TriangleMds.Tests;

/// <summary>The rows whose targets hold over many seeds, on seeds that the manual's tables do not use.</summary>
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

    public static TheoryData<string> RowNames => [.. Rows.Keys];

    [Theory]
    [MemberData(nameof(RowNames))]
    public void The_default_method_meets_the_target(string name)
    {
        PooledTarget row = Rows[name];
        row.Needs.ToList().ForEach(path => SharedData.PathOf(path));

        Reading reading = row.Measure(FirstSeed, SeedsOf(row));

        reading
            .Met.Should()
            .BeTrue(
                $"the target is {row.Goal}, and the figures are {reading.Figure} "
                    + $"{string.Join(' ', reading.Details)} {reading.Note}"
            );
    }

    /// <summary>Large scenes are slow and vary little, so they get fewer seeds.</summary>
    private static int SeedsOf(PooledTarget row) =>
        row.Name switch
        {
            string name when name.Contains("60 nodes", StringComparison.Ordinal) => 4,
            string name
                when name.Contains("30 nodes", StringComparison.Ordinal)
                    || name.Contains("40 nodes", StringComparison.Ordinal) => 12,
            string name when name.Contains("divided by ten", StringComparison.Ordinal) => 4,
            string name when name.StartsWith("300 cities", StringComparison.Ordinal) => 2,
            _ => row.Seeds <= 5 ? 1 : row.Seeds,
        };
}
