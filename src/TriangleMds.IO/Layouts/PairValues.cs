namespace TriangleMds.IO;

/// <summary>
/// The numbers of a file, each with its pair, before they are taken as distances, similarities or weights.
/// </summary>
internal sealed class PairValues
{
    private readonly double[][]? _square;

    // Beside a square, this holds its limits.
    private readonly MeasuredPair[] _list;

    public PairValues(double[][] square, string[]? labels, IEnumerable<MeasuredPair>? limits = null)
    {
        _square = square;
        _list = [.. limits ?? []];
        Labels = labels;
        Points = square.Length;
    }

    public PairValues(MeasuredPair[] list, string[] labels)
    {
        _list = list;
        Labels = labels;
        Points = labels.Length;
    }

    public PairValues(MeasuredPair[] list, int points)
    {
        _list = list;
        Points = points;
    }

    public string[]? Labels { get; }

    public int Points { get; }

    public bool IsList => _square is null;

    public double[][]? Square => _square;

    /// <summary>The name of a list's column of values.</summary>
    public string? ColumnName { get; init; }

    /// <summary>The names of a list's two columns of points, empty without a header. Null for other layouts.</summary>
    public (string From, string To)? EndNames { get; init; }

    /// <summary>Whether a column of the list gave the pairs their weights.</summary>
    public bool HasWeights { get; init; }

    /// <summary>The time of each row of a list, if <see cref="ReadOptions.Time"/> asked for it.</summary>
    public LogTime[]? Times { get; init; }

    /// <summary>Whether the list has the columns of a program that aligns sequences.</summary>
    public bool AreAlignments { get; init; }

    /// <summary>The values that are given for a point and itself.</summary>
    public IEnumerable<MeasuredPair> SelfPairs =>
        (_square?.Select((row, i) => new MeasuredPair(i, i, row[i])) ?? _list.Where(pair => pair.I == pair.J)).Where(
            pair => !double.IsNaN(pair.Distance)
        );

    /// <summary>Every value that is not missing, the diagonal included.</summary>
    public IEnumerable<MeasuredPair> Known => InSquare.Concat(_list.Where(pair => !double.IsNaN(pair.Distance)));

    /// <summary>The same values, each with its row in a list, or -1 in a square.</summary>
    public IEnumerable<(MeasuredPair Pair, int Row)> KnownByRow =>
        InSquare
            .Select(pair => (pair, -1))
            .Concat(_list.Select((pair, row) => (pair, row)).Where(entry => !double.IsNaN(entry.pair.Distance)));

    public IEnumerable<MeasuredPair> Limits =>
        _list.Where(pair => pair.Bound != Bound.None && !double.IsNaN(pair.Distance));

    private IEnumerable<MeasuredPair> InSquare =>
        (_square ?? [])
            .SelectMany((row, i) => row.Select((value, j) => new MeasuredPair(i, j, value)))
            .Where(pair => !double.IsNaN(pair.Distance));

    public static double[][] EmptySquare(int points)
    {
        MemoryNeed.RequireForMatrix(points);
        double[][] square = new double[points][];
        foreach (ref double[] row in square.AsSpan())
        {
            // On the pinned heap, the collector does not copy the rows from one generation to the next.
            row = GC.AllocateUninitializedArray<double>(points, pinned: true);
            Array.Fill(row, double.NaN);
        }

        return square;
    }

    /// <summary>A triangle of zeros is padding. It must go before the zeros are converted or averaged.</summary>
    public void ClearZeroTriangle()
    {
        bool upper = Known.Any(pair => pair.I < pair.J && pair.Distance != 0);
        bool lower = Known.Any(pair => pair.I > pair.J && pair.Distance != 0);
        if (!IsList && upper != lower)
        {
            bool IsPadding(MeasuredPair pair) => upper ? pair.I > pair.J : pair.I < pair.J;
            Replace(pair => IsPadding(pair) ? double.NaN : pair.Distance);
        }
    }

    public void Replace(Func<MeasuredPair, double> value)
    {
        foreach (ref MeasuredPair pair in _list.AsSpan())
        {
            pair = double.IsNaN(pair.Distance) ? pair : pair with { Distance = value(pair) };
        }

        foreach (MeasuredPair pair in InSquare)
        {
            _square![pair.I][pair.J] = value(pair);
        }
    }

    /// <summary>At most so similar is at least so far.</summary>
    public void ReverseLimits()
    {
        foreach (ref MeasuredPair pair in _list.AsSpan())
        {
            pair = pair with
            {
                Bound = pair.Bound switch
                {
                    Bound.AtLeast => Bound.AtMost,
                    Bound.AtMost => Bound.AtLeast,
                    _ => Bound.None,
                },
            };
        }
    }

    public string Name(MeasuredPair pair) =>
        Labels is null
            ? Invariant($"points {pair.I} and {pair.J}")
            : $"{Cell.Quote(Labels[pair.I])} and {Cell.Quote(Labels[pair.J])}";

    public DistanceMatrix ToDistances(ReadOptions options)
    {
        // A word or two, such as the text of an error, has the shape of a table with one point.
        if (!SelfPairs.Any(pair => pair.Distance == 0) && !Known.Any(pair => pair.I != pair.J))
        {
            throw new DataFileException(
                "The file holds no distances" + (Labels is [string only] ? $", only {Cell.Quote(only)}." : ".")
            );
        }

        IReadOnlyList<string>? labels = options.LabelsFor(Points, Labels);
        if (labels?.Tally(label => label).FirstOrDefault(count => count.Value > 1).Key is string repeated)
        {
            options.Warn($"Several points have the label {Cell.Quote(repeated)}; they were kept apart.");
        }

        try
        {
            if (_square is null)
            {
                return FromPairs(_list, labels);
            }

            return Limits.Any() ? FromSquareAndLimits(_square, labels) : DistanceMatrix.FromSquare(_square, labels);
        }
        catch (ArgumentException refusal)
        {
            string reason = refusal.Message.Replace(
                $" (Parameter '{refusal.ParamName}')",
                "",
                StringComparison.Ordinal
            );
            throw new DataFileException(
                reason,
                reason.Contains("similarities", StringComparison.Ordinal) ? nameof(options.Similarity) : null,
                inner: refusal
            );
        }
    }

    /// <summary>The last point's pair with itself keeps it in a list without labels, even if it has no other.</summary>
    private DistanceMatrix FromPairs(IEnumerable<MeasuredPair> pairs, IReadOnlyList<string>? labels) =>
        DistanceMatrix.FromPairs(pairs.Append(new MeasuredPair(Points - 1, Points - 1, 0)), labels);

    /// <summary>
    /// The values follow the rules of a square. A limit that stands in both halves is one measurement, as a value is.
    /// </summary>
    private DistanceMatrix FromSquareAndLimits(double[][] square, IReadOnlyList<string>? labels)
    {
        ClearZeroTriangle();
        DistanceMatrix values = DistanceMatrix.FromSquare(square, labels);
        IEnumerable<MeasuredPair> limits = Limits
            .Select(pair => pair with { I = Math.Min(pair.I, pair.J), J = Math.Max(pair.I, pair.J) })
            .Distinct();
        return FromPairs(values.Pairs.Concat(limits), labels).WithWarnings(values.Warnings);
    }
}
