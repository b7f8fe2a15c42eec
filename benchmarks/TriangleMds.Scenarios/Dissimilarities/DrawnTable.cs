namespace TriangleMds.Scenarios;

/// <summary>The form in which a table is handed over.</summary>
public enum TableForm
{
    Full,

    /// <summary>A list in which up to a tenth of the pairs stand twice, the second time up to 1% off.</summary>
    Repeats,

    /// <summary>A list that lacks 10 to 60% of the pairs.</summary>
    Gaps,
}

/// <summary>
/// Some objects of a real table. The table, the objects, their number and the fit are each drawn alone.
/// </summary>
public sealed class DrawnTable
{
    private readonly Random _random;

    /// <param name="sources">The tables to draw from. Some must have the fewest objects asked for.</param>
    /// <param name="sizes">The fewest and the most objects.</param>
    /// <param name="seed">Decides all factors.</param>
    public DrawnTable(IReadOnlyList<RealTable> sources, (int Fewest, int Most) sizes, int seed)
    {
        _random = new Random(seed);
        RealTable[] large = [.. sources.Where(table => table.Count >= sizes.Fewest)];
        Source = large[_random.Next(large.Length)];
        int count = _random.Next(sizes.Fewest, Math.Min(sizes.Most, Source.Count) + 1);
        Table = new Table(Source.Draw(count, _random), _random);
        Dimensions = _random.Next(4) == 0 ? 3 : 2;
        Fit = _random.Next(5) == 0 ? FitKind.Ordinal : FitKind.Ratio;
    }

    public RealTable Source { get; }

    /// <summary>The values, to be spoiled before they are embedded.</summary>
    public Table Table { get; }

    public int Dimensions { get; }

    public FitKind Fit { get; }

    public TmdsResult Embed(TableForm form = TableForm.Full) =>
        Tmds.Embed(Pairs(form), Dimensions, new TmdsOptions { Fit = Fit });

    public MeasuredPair[] Pairs(TableForm form)
    {
        MeasuredPair[] pairs = [.. DistanceMatrix.FromSquare(Table.Measured).Pairs];
        _random.Shuffle(pairs);
        MeasuredPair Again(MeasuredPair pair) => pair with { Distance = pair.Distance * Uniform(0.99, 1.01) };

        // A path through all objects stays, so that no gap cuts one loose.
        double missing = Uniform(0.1, 0.6);
        bool Stays(MeasuredPair pair) => pair.J == pair.I + 1 || _random.NextDouble() > missing;
        return form switch
        {
            TableForm.Repeats => [.. pairs, .. pairs.Take(1 + _random.Next(pairs.Length / 10)).Select(Again)],
            TableForm.Gaps => Array.FindAll(pairs, Stays),
            _ => pairs,
        };
    }

    public override string ToString() => $"{Table.Count} of {Source}, {Fit} in {Dimensions}-D";

    private double Uniform(double low, double high) => double.Lerp(low, high, _random.NextDouble());
}
