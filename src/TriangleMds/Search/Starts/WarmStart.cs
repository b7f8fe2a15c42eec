using MathNet.Numerics.LinearAlgebra;
using TriangleMds.Model;
using TriangleMds.Numerics;
using static System.FormattableString;

namespace TriangleMds.Search;

/// <summary>The caller's own start: an earlier map, which may lack some of the points.</summary>
/// <param name="Known">The points that it has.</param>
/// <param name="Given">Their positions in the model's unit and, if there are anchors, in its frame.</param>
internal sealed record WarmStart(int[] Known, Configuration Given)
{
    // In median distances: new points are only placed roughly, by values that may fit no map.
    private const double Sigma = 0.1;

    /// <summary>The start, or null if the options have none.</summary>
    /// <exception cref="ArgumentException">It does not suit the distances or the dimension.</exception>
    public static WarmStart? Of(TmdsOptions options, Problem problem, AnchorSet? anchors, int dimensions)
    {
        if (options.Start is not { } start)
        {
            return null;
        }

        int[] known = [.. Enumerable.Range(0, start.RowCount).Where(point => !start.Row(point).Exists(double.IsNaN))];
        if (FaultOf(start, known, problem.PointCount, dimensions) is string fault)
        {
            throw new ArgumentException($"Start {fault}.", nameof(options));
        }

        double unit = anchors?.UnitOfMap(problem.Links.Units) ?? problem.Links.Units.Length;
        var given = new Configuration(known.Length, problem.Dimensions);
        for (int axis = 0; axis < given.Dimensions; axis++)
        {
            for (int k = 0; k < known.Length; k++)
            {
                given[k, axis] = (start[known[k], axis] - (anchors?.Centre[axis] ?? 0)) / unit;
            }
        }

        bool isInRange = Array.TrueForAll(given.Values, coordinate => Math.Abs(coordinate) < Units.MaxValue);
        return isInRange
            ? new WarmStart(known, given)
            : throw new ArgumentException(
                "Start has a coordinate that is infinite, or far too large for the distances.",
                nameof(options)
            );
    }

    /// <summary>The start of some points, which are given in rising order, or null if it has none of them.</summary>
    public WarmStart? Among(int[] points)
    {
        int RowOf(int k) => Array.BinarySearch(Known, points[k]);
        int[] known = [.. Enumerable.Range(0, points.Length).Where(k => RowOf(k) >= 0)];
        return known.Length == 0 ? null : new WarmStart(known, Given.Among(Array.ConvertAll(known, RowOf)));
    }

    /// <summary>
    /// A map of all the points at the size of the values, with the new ones located against the others.
    /// </summary>
    public Configuration Complete(Problem problem, RunContext run)
    {
        Configuration sized = problem.Frame.HasAnchors ? Given : Sized(problem, run);
        Configuration map = problem.NewMap();
        foreach (int k in Enumerable.Range(0, Known.Length).Where(k => !problem.Frame.IsFixed(Known[k])))
        {
            map.SetPosition(Known[k], sized.Position(k).AsSpan(0, problem.FreeAxes));
        }

        int[] placed = [.. Known.Union(problem.Roles.All(PointRole.Fixed))];
        var partial = new Hypothesis(map, NoiseModel.Gaussian(Sigma), Score: default);
        return placed.Length == map.Count ? map : Extension.Locate(problem, partial, placed, run);
    }

    /// <summary>A free map, turned and shifted onto the start by the points that have not moved far.</summary>
    public Configuration Align(Configuration points)
    {
        int[] steady = [.. Enumerable.Range(0, Known.Length)];
        Configuration mapped = points.Among(Known);
        RigidMotion MotionOf(int[] some) =>
            RigidMotion.Between(mapped.Among(some).AsReadOnlyMatrix(), Given.Among(some).AsReadOnlyMatrix());

        for (int round = 0; round < 2; round++)
        {
            double[] moves = MotionOf(steady).Offsets(mapped.AsReadOnlyMatrix(), Given.AsReadOnlyMatrix());
            double maxMove = NoiseModel.MinCutoff * Statistics.Quantile([.. moves], 0.5);
            int[] near = [.. Enumerable.Range(0, moves.Length).Where(k => moves[k] <= maxMove)];
            steady = near.Length > points.Dimensions + 1 ? near : steady;
        }

        RigidMotion motion = MotionOf(steady);
        Configuration aligned = points.Clone();
        motion.Apply(points.WithBias(hasBias: false).AsReadOnlyMatrix()).ToColumnMajorArray().CopyTo(aligned.Values, 0);
        return aligned;
    }

    private static string? FaultOf(Matrix<double> start, int[] known, int points, int dimensions) =>
        start switch
        {
            _ when start.ColumnCount != dimensions => Invariant(
                $"has {start.ColumnCount} coordinates for each point, and the map has {dimensions}"
            ),
            _ when start.RowCount > points => Invariant(
                $"has {start.RowCount:N0} rows, and there are {points:N0} points"
            ),
            _ when known.Length == 0 => "has no point without a NaN",
            _ => null,
        };

    /// <summary>Centred, and resized if it is in another unit than the values.</summary>
    private Configuration Sized(Problem problem, RunContext run)
    {
        Configuration centred = Given.Canonical();
        (Links links, _) = problem.Links.Among(Known, run);
        double[] lengths = links.Select((i, j, _) => centred.Distance(i, j), run).Values;
        double factor = Statistics.TypicalDistance(links.Values) / Statistics.TypicalDistance(lengths);

        // A flattened view is somewhat smaller than its values, and is best left as it is.
        return factor is > 0.5 and < 2 ? centred : centred.Scaled(factor);
    }
}
