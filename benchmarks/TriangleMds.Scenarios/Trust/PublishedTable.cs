namespace TriangleMds.Scenarios;

/// <summary>A small published table of dissimilarities, in which no pair is known to be wrong.</summary>
public sealed record PublishedTable(string Name, string DataSet, Func<string, double[,]> Read)
{
    /// <summary>Similarities are converted as their sources advise.</summary>
    public static IReadOnlyList<PublishedTable> All { get; } =
    [
        .. new[] { "duration", "faceexp", "helm", "intelligence", "kinshipdelta", "trading" }.Select(
            name => new PublishedTable(name, $"small/{name}.csv", Labelled)
        ),
        new("ekman", "ekman/matrix.csv", path => Converted(path, similarity => 1 - similarity)),
        new("wish", "wish/matrix.csv", path => Converted(path, rating => 7 - rating)),
        new("lawler", "lawler/matrix.csv", path => Converted(path, correlation => Math.Sqrt(1 - correlation))),
        new("morse", "morse/matrix.csv", DataSets.Matrix),
        new("ha30", "ha30/ha30_dist.txt", DataSets.Matrix),
    ];

    public MeasuredPair[] Pairs() => [.. DistanceMatrix.FromSquare(Read(DataSet)).Pairs];

    private static double[,] Labelled(string path) =>
        MathNet
            .Numerics.LinearAlgebra.Matrix<double>.Build.DenseOfRowArrays(
                DataSets.LabelledRows(path).Select(row => row.Values)
            )
            .ToArray();

    private static double[,] Converted(string path, Func<double, double> convert)
    {
        double[,] values = DataSets.Matrix(path);
        foreach ((int i, int j) in Layouts.Pairs(values.GetLength(0)))
        {
            values[i, j] = values[j, i] = convert(values[i, j]);
        }

        return values;
    }
}
