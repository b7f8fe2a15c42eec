namespace TriangleMds.Scenarios;

/// <summary>
/// A row whose target holds for many seeds taken together, such as a median or a share, and not for each of them.
/// </summary>
/// <param name="Name">The data.</param>
/// <param name="Goal">The target in words.</param>
/// <param name="Pool">
/// Measures the default method on the seeds, and if asked also the baselines that the target does not need.
/// </param>
public sealed record PooledTarget(string Name, string Goal, Func<int[], bool, Reading> Pool)
{
    /// <summary>The data sets that the row needs.</summary>
    public IReadOnlyList<string> Needs { get; init; } = [];

    /// <summary>How many seeds the target is stated for.</summary>
    public int Seeds { get; init; } = 30;

    public Reading Measure(int firstSeed, int seeds, bool withBaselines = false) =>
        Pool([.. Enumerable.Range(firstSeed, seeds)], withBaselines);

    public override string ToString() => Name;
}
