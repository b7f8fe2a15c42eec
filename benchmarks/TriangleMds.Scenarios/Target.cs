namespace TriangleMds.Scenarios;

/// <summary>
/// One row of the accuracy tables: what is measured for each method and seed, and what the robust method must reach.
/// </summary>
/// <param name="Name">The data.</param>
/// <param name="Goal">The target in words.</param>
/// <param name="Measure">Makes the data of a seed, and measures a method on it.</param>
public sealed record Target(string Name, string Goal, Func<TmdsMethod, int, Reading> Measure)
{
    /// <summary>The data set that the row needs, if any.</summary>
    public string? DataSet { get; init; }

    /// <summary>False if the seed changes nothing.</summary>
    public bool IsRandom { get; init; } = true;

    public IReadOnlyList<TmdsMethod> Methods { get; init; } = Enum.GetValues<TmdsMethod>();

    public override string ToString() => Name;
}

/// <summary>The main figure of one run, whether it met the target, and any further figures by name.</summary>
public sealed record Reading(double Figure, bool Met, params (string Name, double Value)[] Details)
{
    /// <summary>What the figures cannot say, such as which tables failed.</summary>
    public string Note { get; init; } = "";
}
