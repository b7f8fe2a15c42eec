using MathNet.Numerics.LinearAlgebra;
using TriangleMds.Distances;
using TriangleMds.Model;
using TriangleMds.Numerics;
using static System.FormattableString;

namespace TriangleMds.Solving;

/// <summary>Ties a map to the points of known position, and to the known height of the others.</summary>
/// <remarks>
/// A start is found as a free map, of the level axes only if the height is known, and then moved onto the anchors.
/// </remarks>
internal sealed class AnchorFrame
{
    // Links from each anchor to this many others hold them all rigid, without a pair for every two of thousands.
    private const int MostLinks = 32;

    // Anchors thinner than this share of their length do not settle the mirror image.
    private const double Flat = 1e-6;

    // In typical distances. The squares of anchors farther apart than this would overflow.
    private const double WidestSpread = 1e120;

    // Leaving out a sound anchor seldom gains this much, and does no harm if it does. Each try costs an alignment.
    private const double FarBetter = 0.8;
    private const int MostLeftOut = 16;

    private readonly IReadOnlyList<Anchor> _anchors;
    private readonly double? _height;
    private readonly bool[] _pinned;

    // The anchors about their centre: far-off origins, as in map grids, would otherwise use up the digits.
    private readonly CentredPoints _centred;

    private AnchorFrame(IReadOnlyList<Anchor> anchors, double? height, int pointCount)
    {
        _anchors = anchors;
        _height = height;
        _pinned = new bool[pointCount];
        Points = [.. anchors.Select(anchor => anchor.Point)];
        _centred = CentredPoints.Of(Matrix<double>.Build.DenseOfRows(anchors.Select(anchor => anchor.Position)));
        Array.ForEach(Points, point => _pinned[point] = true);
        Matrix<double> level = _centred.Shape.SubMatrix(0, Points.Length, 0, FreeAxes);
        Spreads =
        [
            .. level
                .TransposeThisAndMultiply(level)
                .Evd(Symmetricity.Symmetric)
                .EigenValues.Select(value => Math.Sqrt(Math.Max(0, value.Real) / Points.Length)),
        ];
    }

    public int[] Points { get; }

    /// <summary>The origin of the solver's frame, in the caller's.</summary>
    public IList<double> Centre => _centred.Centre;

    /// <summary>The axes along which the other points can move.</summary>
    public int FreeAxes => Centre.Count - (_height is null ? 0 : 1);

    /// <summary>The anchors' deviation along each of their principal axes, thinnest first, in any one unit.</summary>
    public double[] Spreads { get; }

    /// <summary>
    /// The number of axes that the anchors span. One fewer than <see cref="FreeAxes"/> leaves a mirror image, and fewer
    /// still a turn.
    /// </summary>
    public int Rank => Spreads.Count(spread => spread > Flat * Spreads[^1]);

    /// <summary>The anchors' root mean square distance from their centre, in the caller's unit.</summary>
    public double Radius => _centred.Size * Spreads.Aggregate(double.Hypot);

    /// <summary>The frame of the given anchors, or null if there are none.</summary>
    public static AnchorFrame? Of(TmdsOptions options, DistanceMatrix distances, int dimensions)
    {
        HashSet<int> seen = [];
        for (int index = 0; index < options.Anchors.Count; index++)
        {
            Anchor anchor = options.Anchors[index];
            string? fault =
                anchor is null ? "is null"
                : (uint)anchor.Point >= distances.Count
                    ? Invariant($"is point {anchor.Point}, but points are numbered from 0 to {distances.Count - 1}")
                : !seen.Add(anchor.Point) ? $"repeats point {distances.Names.Point(anchor.Point)}"
                : anchor.Position.Count != dimensions
                    ? Invariant(
                        $"(point {distances.Names.Point(anchor.Point)}) has {anchor.Position.Count} coordinates, and the map has {dimensions}"
                    )
                : !anchor.Position.All(double.IsFinite)
                    ? $"(point {distances.Names.Point(anchor.Point)}) has a coordinate that is not finite"
                : null;
            if (fault is not null)
            {
                throw new ArgumentException(Invariant($"Anchor {index} {fault}."), nameof(options));
            }
        }

        if (seen.Count == 0)
        {
            return null;
        }

        var frame = new AnchorFrame(options.Anchors, options.Height, distances.Count);
        double typical = Statistics.TypicalDistance(distances.Values);
        double reach = Math.Max(frame._centred.Size, Math.Abs(options.Height - frame.Centre[^1] ?? 0));
        return reach / typical <= WidestSpread
            ? frame
            : throw new ArgumentException(
                Invariant(
                    $"The known positions lie up to {reach:G3} from their centre, and a typical distance is {typical:G3}. Give both in one unit."
                ),
                nameof(options)
            );
    }

    public FitProblem Pin(FitProblem problem) =>
        problem with
        {
            Pinned = _pinned,
            Height = (_height - Centre[^1]) / problem.Unit,
        };

    /// <summary>The anchors in their places, and every other point at their centre.</summary>
    public Configuration Placed(FitProblem problem) =>
        Pinned(new Configuration(_pinned.Length, Centre.Count, problem.HasBias), problem);

    /// <summary>
    /// The free problem of the level axes: the same pairs, with the true distances between anchors put in.
    /// </summary>
    public FitProblem Link(FitProblem problem, RunContext run)
    {
        Configuration placed = Placed(problem);
        Configuration level = placed.WithDimensions(FreeAxes);
        FitProblem lengths = problem.LengthsOnly();
        double Flatten(int i, int j, int pair) =>
            _height is null || placed[i, FreeAxes] - placed[j, FreeAxes] is not (not 0 and var rise)
                ? lengths.Targets[pair]
                : Math.Sqrt(Math.Max(0, (lengths.Targets[pair] * lengths.Targets[pair]) - (rise * rise)));
        double[] targets = lengths
            .Select((i, j, pair) => _pinned[i] && _pinned[j] ? double.NaN : Flatten(i, j, pair), run)
            .Targets;
        IEnumerable<MeasuredPair> links = Enumerable
            .Range(0, Math.Min(Points.Length, MostLinks))
            .SelectMany(a =>
                Points
                    .Skip(a + 1)
                    .Select(b => new MeasuredPair(
                        Math.Min(Points[a], b),
                        Math.Max(Points[a], b),
                        level.Distance(Points[a], b)
                    ))
            );
        if (problem.Layout.IsDense)
        {
            links.ToList().ForEach(link => targets[problem.Layout.DenseSlot(link.I, link.J)] = link.Distance);
            return new FitProblem(problem.Layout, targets) { Unit = problem.Unit };
        }

        var names = new PointNames(null, problem.PointCount);
        MeasuredPair[] pairs = [.. links, .. new DistanceMatrix(problem.Layout, targets, null, names, []).Pairs];
        DistanceMatrix arranged = PairListReader.Arrange(pairs, problem.PointCount, names, [], run.Cancellation);
        return new FitProblem(arranged.Layout, arranged.Values) { Unit = problem.Unit, Repeats = arranged.Repeats };
    }

    /// <summary>A start for least squares.</summary>
    public Configuration Start(FitProblem problem, RunContext run)
    {
        FitProblem linked = Link(problem, run);
        return Adopt(
            new Solver(linked, FreeAxes, new SmacofOptions(), run)
                .Solve(linked.IsComplete ? null : UnfoldedStart.Find(linked, FreeAxes, run))
                .Points,
            problem
        );
    }

    /// <summary>
    /// Moves a free map of the level axes onto the anchors, and puts each anchor exactly in its place.
    /// </summary>
    public Configuration Adopt(Configuration free, FitProblem problem)
    {
        RigidMotion motion = AlignToMost(free.Among(Points), Placed(problem).WithDimensions(FreeAxes).Among(Points));
        var moved = new Configuration(free.Count, FreeAxes, motion.Apply(free.AsReadOnlyMatrix()).ToColumnMajorArray());
        return Pinned(moved.WithDimensions(Centre.Count).WithBias(problem.HasBias), problem);
    }

    /// <summary>The map in the caller's unit and frame, with the anchors and the height bit for bit as given.</summary>
    public Configuration ToCallerFrame(Configuration points, double unit)
    {
        Configuration map = points.WithBias(false).Scaled(unit);
        for (int k = 0; k < map.Values.Length; k++)
        {
            map.Values[k] = k / map.Count < FreeAxes ? map.Values[k] + Centre[k / map.Count] : _height!.Value;
        }

        foreach (Anchor anchor in _anchors)
        {
            map.SetPosition(anchor.Point, [.. anchor.Position]);
        }

        return map;
    }

    /// <summary>
    /// One anchor with a wrong position would shift the whole frame, so the worst are left out while the rest then fit
    /// far better.
    /// </summary>
    private static RigidMotion AlignToMost(Configuration free, Configuration known)
    {
        (RigidMotion Motion, double[] Offsets, double Rms) Align(List<int> anchors)
        {
            Matrix<double> from = free.Among([.. anchors]).AsReadOnlyMatrix();
            Matrix<double> to = known.Among([.. anchors]).AsReadOnlyMatrix();
            var motion = RigidMotion.Between(from, to);
            double[] offsets = motion.Offsets(from, to);
            return (motion, offsets, offsets.Aggregate(double.Hypot) / Math.Sqrt(offsets.Length));
        }

        List<int> used = [.. Enumerable.Range(0, known.Count)];
        (RigidMotion Motion, double[] Offsets, double Rms) best = Align(used);
        while (used.Count > Math.Max(free.Dimensions + 1, known.Count - MostLeftOut))
        {
            used.RemoveAt(Array.IndexOf(best.Offsets, best.Offsets.Max()));
            (RigidMotion Motion, double[] Offsets, double Rms) without = Align(used);
            if (!(without.Rms < FarBetter * best.Rms))
            {
                break;
            }

            best = without;
        }

        return best.Motion;
    }

    private Configuration Pinned(Configuration points, FitProblem problem)
    {
        if (Pin(problem).Height is double height)
        {
            points.Axis(FreeAxes).Fill(height);
        }

        for (int k = 0; k < Points.Length * Centre.Count; k++)
        {
            (int a, int axis) = Math.DivRem(k, Centre.Count);
            points[Points[a], axis] = _centred.Shape[a, axis] * (_centred.Size / problem.Unit);
        }

        return points;
    }
}
