namespace TriangleMds.Tests;

/// <summary>A small, degenerate problem, drawn from a seed.</summary>
internal sealed record NastyInput(
    string Description,
    double[,] Table,
    int Dimensions,
    double Unit,
    double[,]? Weights,
    bool AsList
)
{
    private static readonly int[] Counts = [1, 2, 3, 4, 5, 6, 8, 12, 20];
    private static readonly double[] Units = [1, 1, 1, 1e-100, 1e100, 1e-300, 1e300];
    private static readonly string[] Shapes =
    [
        "plane",
        "line",
        "duplicates",
        "all equal",
        "all zero",
        "two values",
        "random",
        "many scales",
    ];
    private static readonly string[] Gaps =
    [
        "complete",
        "complete",
        "complete",
        "mostly missing",
        "chain",
        "star",
        "tree",
    ];
    private static readonly string[] Sentinels =
    [
        "none",
        "none",
        "none",
        "one largest",
        "many largest",
        "smallest",
        "zeros",
    ];

    public int Count => Table.GetLength(0);

    public static NastyInput Draw(int seed)
    {
        var random = new Random(seed);
        T Pick<T>(T[] choices) => choices[random.Next(choices.Length)];
        int count = Pick(Counts);
        double unit = Pick(Units);
        string shape = Pick(Shapes);
        string gaps = Pick(Gaps);
        string sentinels = Pick(Sentinels);
        int dimensions = Pick([1, 2, 2, 3, Math.Min(count, 6) + 2]);
        double[][] points = Layouts.Cube(count, 2, random);
        int[] parents = [.. Enumerable.Range(0, count).Select(i => random.Next(i))];

        double Value(int i, int j) =>
            shape switch
            {
                "plane" => Layouts.Distance(points[i], points[j]),
                "line" => j - i,
                "duplicates" => Layouts.Distance(points[i % 3], points[j % 3]),
                "all equal" => 1,
                "all zero" => 0,
                "two values" => random.Next(2),
                "random" => random.NextDouble(),
                _ => Math.Pow(10, -30 * random.NextDouble()),
            };
        bool IsKnown(int i, int j) =>
            gaps switch
            {
                "mostly missing" => i == parents[j] || random.Next(4) == 0,
                "chain" => j == i + 1,
                "star" => i == 0,
                "tree" => i == parents[j],
                _ => true,
            };
        double Spoil(int i, int j, double value) =>
            sentinels switch
            {
                "one largest" when (i, j) == (0, 1) => double.MaxValue,
                "many largest" when random.Next(2) == 0 => double.MaxValue,
                "smallest" when random.Next(2) == 0 => double.Epsilon,
                "zeros" when random.Next(3) == 0 => 0,
                _ => value,
            };

        double[,] table = Inputs.Symmetric(count, (i, j) =>
            IsKnown(i, j) ? Spoil(i, j, unit * Value(i, j)) : double.NaN
        );
        double[,]? weights =
            random.Next(4) == 0 ? Inputs.Symmetric(count, (_, _) => Pick([1, 1, 3, 1e-12, 1e-300, 1e300])) : null;
        bool asList = random.Next(3) == 0;
        string description =
            $"seed {seed}: {count} points in {dimensions}-D, {shape}, {gaps}, sentinels: {sentinels}, "
            + $"unit {unit}, weighted: {weights is not null}, list: {asList}";
        return new NastyInput(description, table, dimensions, unit, weights, asList);
    }

    /// <summary>A list measures its first pair twice, which makes its layout sparse.</summary>
    public DistanceMatrix Read()
    {
        DistanceMatrix distances =
            AsList && Count > 1
                ? DistanceMatrix.FromPairs([.. Table.ToPairs(), new MeasuredPair(1, 0, Table[0, 1] / 2)])
                : DistanceMatrix.FromSquare(Table);
        return Weights is null ? distances : distances.WithWeights(Weights);
    }

    /// <summary>A third or all of the values become limits, on either side.</summary>
    public DistanceMatrix ReadWithLimits() =>
        Count == 1
            ? Read()
            : DistanceMatrix.FromPairs([
                .. Read()
                    .Pairs.Select(
                        (pair, k) =>
                            pair with
                            {
                                Bound = Count % 4 == 1 || k % 3 == 1 ? (Bound)(1 + (k % 2)) : Bound.None,
                            }
                    ),
            ]);
}
