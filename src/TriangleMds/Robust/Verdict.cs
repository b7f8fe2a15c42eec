namespace TriangleMds;

/// <summary>What the refinement learned about the table as a whole.</summary>
internal enum Finding
{
    None,
    Fits,
    OtherDimension,
    NoConsensus,
}

/// <summary>What a method decided about the pairs, before the final fit.</summary>
/// <param name="Rejected">A mark for each rejected pair, or null if all are kept.</param>
internal sealed record Verdict(bool[]? Rejected)
{
    public Finding Finding { get; init; }

    /// <summary>The robust model by which the pairs were judged.</summary>
    public Consensus? Judge { get; init; }

    /// <summary>Whether the judge is a map of the kept pairs in the dimension asked for, which the final fit only has to polish.</summary>
    public bool JudgeIsStart { get; init; }

    /// <summary>Whether the judge has more dimensions than the map. Its distances then stand in for the rejected ones, whose absence would bend the map.</summary>
    public bool JudgeMends { get; init; }

    /// <summary>The points whose kept pairs are too few to trust.</summary>
    public int[] UnreliablePoints { get; init; } = [];

    /// <summary>What was kept against the method's will so that every point can be placed.</summary>
    public PairGuard Guard { get; init; } = PairGuard.Unneeded;
}
