namespace TriangleMds.Scenarios;

/// <summary>The accuracy tables. The experiments run every row on twenty seeds, and the tests on a few.</summary>
public static class Targets
{
    public static IEnumerable<(string Title, IEnumerable<Target> Rows)> Tables =>
        [
            ("No noise", ExactTargets.All),
            ("Noise on every pair", NoisyTargets.All),
            ("Real data, and data that does not fit", RealTargets.All),
            ("Other fits and tasks", TaskTargets.All),
        ];

    /// <summary>The tables whose targets hold for a median over seeds.</summary>
    public static IEnumerable<(string Title, IEnumerable<PooledTarget> Rows)> PooledTables =>
        [("Blocked paths in a room", RoomTargets.All), ("Other laws of error", LawTargets.All)];
}
