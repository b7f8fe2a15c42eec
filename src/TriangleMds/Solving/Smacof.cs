using MathNet.Numerics.LinearAlgebra;
using TriangleMds.Distances;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Solving;
using static System.FormattableString;

namespace TriangleMds;

/// <summary>Weighted stress majorization, with no outlier filter: step 5 of the paper's Algorithm 1.</summary>
public static class Smacof
{
    // A start this many times too large or too small is in another unit. The descent would lose its shape to rounding.
    private const double ForeignScale = 1e3;

    /// <summary>
    /// Finds positions that minimize sum w (D - d)². An iteration takes time in proportion to the pairs,
    /// and never raises the stress. Give weights with <see cref="DistanceMatrix.WithWeights(double[,])"/>.
    /// </summary>
    /// <param name="distances">The distances. A missing pair, or one of weight zero, has no influence.</param>
    /// <param name="dimensions">The number of coordinates for each point.</param>
    /// <param name="options">The settings; the defaults if null.</param>
    /// <param name="cancellationToken">Stops the fit.</param>
    /// <exception cref="ArgumentException">
    /// A setting is out of range, the start is unusable, or some points are not connected to the rest.
    /// </exception>
    public static SmacofResult Fit(
        DistanceMatrix distances,
        int dimensions,
        SmacofOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(distances);
        options ??= new SmacofOptions();
        OptionRules.Check(options);
        OptionRules.Check(options.Fit, distances);
        OptionRules.CheckDimensions(dimensions, distances.Count);
        SizeLimits.RequireRoomToEmbed(distances);
        Components.RequireConnected(distances, [], cancellationToken);

        var run = new RunContext(options.Seed, options.MaxThreads, null, cancellationToken);
        var units = Units.Of(distances.Values);
        var problem = StressProblem.Of(Links.From(distances, units, run), Frame.Free);
        Configuration? start = options.Start is { } given
            ? ReadStart(given, problem, units, dimensions, nameof(options))
            : null;
        int fittedDimensions = start?.Dimensions ?? Math.Min(dimensions, distances.Count);
        Solution solution = new Solver(problem, fittedDimensions, options, run).Solve(start);

        Configuration map = solution.Points.Canonical().WithDimensions(dimensions).Scaled(units.Length);
        Finite.Require(map.Values);
        return new SmacofResult(
            map.AsReadOnlyMatrix(),
            StressReport.Of(solution.Problem, solution.Points, run).Stress,
            solution.Summary
        );
    }

    /// <summary>The start about its centre, in the problem's unit.</summary>
    private static Configuration ReadStart(
        Matrix<double> start,
        StressProblem problem,
        Units units,
        int dimensions,
        string parameter
    )
    {
        int points = problem.PointCount;
        if (start.RowCount != points || start.ColumnCount != dimensions)
        {
            throw new ArgumentException(
                Invariant(
                    $"The start is {start.RowCount} x {start.ColumnCount}, and the map is {points} x {dimensions}."
                ),
                parameter
            );
        }

        var centred = CentredPoints.Of(Configuration.From(start, "The start", parameter).AsReadOnlyMatrix());
        if (centred.Size == 0 && Array.Exists(problem.Targets, target => target > 0))
        {
            throw new ArgumentException(
                "The start has all points on one spot, which gives them no direction to move in. "
                    + "Spread them out, or leave Start unset.",
                parameter
            );
        }

        double size = centred.Size / units.Length;
        bool isInSameUnit = size is > 1 / ForeignScale and < ForeignScale;
        var shape = new Configuration(points, dimensions, centred.Shape.ToColumnMajorArray());
        return shape.Scaled(isInSameUnit ? size : 1);
    }
}
