using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using TriangleMds.Scenarios;

namespace TriangleMds.Experiments;

/// <summary>One method's answer for one spoiled table.</summary>
internal sealed record Trial(Table Data, TmdsResult Result)
{
    public Matrix<double> Map => Result.Coordinates;

    public double Score => Measures.Score(Map, Data.Truth);

    public double Precision => Measures.Detection(Result, Data).Precision;

    public double Recall => Measures.Detection(Result, Data).Recall;
}

/// <summary>Runs the methods on the same tables, and sums up over the seeds.</summary>
internal static class Trials
{
    /// <summary>
    /// The size that the paper gives for precision and recall. It stands in wherever the paper gives none.
    /// </summary>
    public const int UsualCount = 70;

    /// <summary>The seed of every figure that shows a single run.</summary>
    public const int FirstSeed = 1;

    // One thread, as in the paper's timing table. The results do not depend on it.
    public static TmdsOptions Plain { get; } = new() { Method = TmdsMethod.Plain, MaxThreads = 1 };

    public static TmdsOptions Paper { get; } = Plain with { Method = TmdsMethod.Paper };

    public static TmdsOptions Robust { get; } = Plain with { Method = TmdsMethod.Robust };

    public static IReadOnlyList<TmdsOptions> Methods { get; } = [Plain, Paper, Robust];

    public static Table[] Tables(int seeds, Func<int, Table> make) =>
        [.. Enumerable.Range(FirstSeed, seeds).Select(make)];

    /// <summary>
    /// The paper's synthetic data: uniform points, with a share of the distances replaced by other distances.
    /// </summary>
    public static Table[] Cubes(int seeds, double percent, int count = UsualCount, int dimensions = 2) =>
        Tables(seeds, seed => Table.Cube(count, dimensions, seed).WithOutliers(percent / 100));

    public static Trial Embed(this Table table, TmdsOptions options, int dimensions = 2) =>
        new(table, Tmds.Embed(table.Measured, dimensions, options));

    public static Trial[] Embed(this Table[] tables, TmdsOptions options, int dimensions = 2) =>
        Array.ConvertAll(tables, table => table.Embed(options, dimensions));

    public static double MedianScore(this Trial[] trials) => trials.Select(trial => trial.Score).Median();

    /// <summary>
    /// The other reading of the paper's score, whose D may be the distances given and not the true ones.
    /// </summary>
    public static double MedianScoreAgainstGiven(this Trial[] trials) =>
        trials.Select(trial => Measures.Score(trial.Map, trial.Data.Measured)).Median();

    public static double WorstScore(this Trial[] trials) => trials.Max(trial => trial.Score);

    public static double MeanRecall(this Trial[] trials) => trials.Average(trial => trial.Recall);

    /// <summary>
    /// Over the runs that flagged anything, since a filter that did nothing has no precision. NaN if none did.
    /// </summary>
    public static double MeanPrecision(this Trial[] trials) =>
        trials.Where(trial => trial.Result.Outliers.Count > 0).Select(trial => trial.Precision).Mean();
}
