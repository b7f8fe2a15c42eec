namespace TriangleMds;

/// <summary>Settings for the permutation tests of <see cref="Groups"/> and <see cref="Arrows"/>.</summary>
public sealed record PermutationOptions
{
    /// <summary>How many random orders to try. The smallest p is 1 / (this + 1). The default is 999.</summary>
    public int Permutations { get; init; } = 999;

    /// <summary>Seeds the permutations. The same input and seed give the same p.</summary>
    public int Seed { get; init; }

    /// <inheritdoc cref="TmdsOptions.MaxThreads"/>
    public int? MaxThreads { get; init; }
}
