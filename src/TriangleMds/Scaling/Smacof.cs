using MathNet.Numerics.LinearAlgebra;
using static System.FormattableString;

namespace TriangleMds;

/// <summary>Weighted stress majorization, with no outlier filter: step 5 of the paper's Algorithm 1.</summary>
public static class Smacof
{
    /// <summary>
    /// Finds positions that minimize sum w (D - d)². An iteration takes time in proportion to the pairs,
    /// and never raises the stress. Give weights with <see cref="DistanceMatrix.WithWeights(double[,])"/>.
    /// </summary>
    /// <param name="distances">The distances. A missing pair, or one of weight zero, has no influence.</param>
    /// <param name="dimensions">The number of coordinates for each point.</param>
    /// <param name="options">The settings; the defaults if null.</param>
    /// <param name="cancellationToken">Stops the fit.</param>
    /// <exception cref="ArgumentException">A setting is out of range, or some points are not connected to the rest.</exception>
    public static SmacofResult Fit(DistanceMatrix distances, int dimensions, SmacofOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(distances);
        options ??= new SmacofOptions();
        OptionRules.Check(options);
        OptionRules.CheckDimensions(dimensions, distances.Count);
        Components.RequireConnected(distances, [], cancellationToken);

        var run = new RunContext(options.Seed, options.MaxThreads, null, cancellationToken);
        var problem = FitProblem.From(distances, run);
        Configuration? start = options.Start is { } given ? ReadStart(given, distances.Count, dimensions, nameof(options)).Scaled(1 / problem.Unit) : null;
        Solution solution = new Solver(problem, start?.Dimensions ?? Math.Min(dimensions, distances.Count), options, run).Solve(start);
        Configuration map = solution.Points.Canonical().WithDimensions(dimensions).Scaled(problem.Unit);
        return new SmacofResult(map.AsReadOnlyMatrix(), StressReport.Of(solution, null, run).Stress, solution.Outcome);
    }

    private static Configuration ReadStart(Matrix<double> start, int points, int dimensions, string parameter)
    {
        if (start.RowCount != points || start.ColumnCount != dimensions)
        {
            throw new ArgumentException(Invariant($"The start is {start.RowCount} x {start.ColumnCount}, and the map is {points} x {dimensions}."), parameter);
        }

        return Configuration.From(start, "The start", parameter);
    }
}
