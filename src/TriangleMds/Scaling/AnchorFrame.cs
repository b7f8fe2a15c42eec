using MathNet.Numerics.LinearAlgebra;
using static System.FormattableString;

namespace TriangleMds;

/// <summary>Ties a map to the points of known position. A free map is found first, then moved onto the anchors, which are pinned from there on.</summary>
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
    private readonly int _pointCount;

    // The anchors about their centre: far-off origins, as in map grids, would otherwise use up the digits.
    private readonly CentredPoints _centred;

    private AnchorFrame(IReadOnlyList<Anchor> anchors, int pointCount)
    {
        (_anchors, _pointCount, Points) = (anchors, pointCount, [.. anchors.Select(anchor => anchor.Point)]);
        _centred = CentredPoints.Of(Matrix<double>.Build.DenseOfRows(anchors.Select(anchor => anchor.Position)));
    }

    public int[] Points { get; }

    /// <summary>The origin of the solver's frame, in the caller's.</summary>
    public IList<double> Centre => _centred.Centre;

    public IEnumerable<string> Warnings
    {
        get
        {
            Vector<double> spreads = _centred.Shape.Svd(computeVectors: false).S;
            if (spreads.Count(spread => spread > Flat * spreads[0]) < Centre.Count)
            {
                yield return Invariant(
                    $"The anchors do not fix the frame, so the map may be turned or mirrored about them. That takes {Centre.Count + 1} anchors that span all {Centre.Count} dimension(s).");
            }
        }
    }

    /// <summary>The frame of the given anchors, or null if there are none.</summary>
    public static AnchorFrame? Of(TmdsOptions options, DistanceMatrix distances, int dimensions)
    {
        HashSet<int> seen = [];
        foreach ((int index, Anchor anchor) in options.Anchors.Index())
        {
            string? fault =
                anchor is null ? "is null"
                : (uint)anchor.Point >= distances.Count ? Invariant($"is point {anchor.Point}, but points are numbered from 0 to {distances.Count - 1}")
                : !seen.Add(anchor.Point) ? $"repeats point {distances.Names.Point(anchor.Point)}"
                : anchor.Position.Count != dimensions ? Invariant($"(point {distances.Names.Point(anchor.Point)}) has {anchor.Position.Count} coordinates, and the map has {dimensions}")
                : !anchor.Position.All(double.IsFinite) ? $"(point {distances.Names.Point(anchor.Point)}) has a coordinate that is not finite"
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

        var frame = new AnchorFrame(options.Anchors, distances.Count);
        double typical = Statistics.TypicalDistance(distances.Values);
        return frame._centred.Size / typical <= WidestSpread ? frame : throw new ArgumentException(
            Invariant($"The anchors lie up to {frame._centred.Size:G3} from their centre, and a typical distance is {typical:G3}. Give both in one unit."), nameof(options));
    }

    /// <summary>The free problem to search: the same pairs, with the true distances between anchors put in.</summary>
    public FitProblem Link(FitProblem problem, RunContext run)
    {
        Matrix<double> known = InUnit(problem.Unit);
        List<MeasuredPair> pairs = [];
        for (int a = 0; a < Math.Min(Points.Length, MostLinks); a++)
        {
            for (int b = a + 1; b < Points.Length; b++)
            {
                double distance = (known.Row(a) - known.Row(b)).L2Norm();
                pairs.Add(new MeasuredPair(Math.Min(Points[a], Points[b]), Math.Max(Points[a], Points[b]), distance));
            }
        }

        if (problem.Layout.IsDense)
        {
            double[] targets = [.. problem.Targets];
            pairs.ForEach(link => targets[problem.Layout.DenseSlot(link.I, link.J)] = link.Distance);
            return new FitProblem(problem.Layout, targets) { Unit = problem.Unit };
        }

        return problem.WithPairs(pairs, run);
    }

    /// <summary>The map to <see cref="Adopt"/> where no search has found one.</summary>
    public Configuration FreeMap(FitProblem problem, RunContext run)
    {
        FitProblem linked = Link(problem, run);
        return new Solver(linked, Centre.Count, new SmacofOptions(), run).Solve(linked.IsComplete ? null : UnfoldedStart.Find(linked, Centre.Count, run)).Points;
    }

    public FitProblem Pin(FitProblem problem)
    {
        bool[] pinned = new bool[_pointCount];
        Array.ForEach(Points, point => pinned[point] = true);
        return problem with { Pinned = pinned };
    }

    /// <summary>Moves a free map onto the anchors, and puts each anchor exactly in its place.</summary>
    public Configuration Adopt(Configuration free, double unit)
    {
        Matrix<double> known = InUnit(unit);
        ProcrustesResult alignment = AlignToMost(free, known);
        var moved = new Configuration(free.Count, free.Dimensions, alignment.Apply(free.AsReadOnlyMatrix()).ToColumnMajorArray());
        for (int a = 0; a < Points.Length; a++)
        {
            moved.SetPosition(Points[a], known.Row(a).ToArray());
        }

        return moved;
    }

    /// <summary>The map in the caller's unit and frame, with the anchors bit for bit as given.</summary>
    public Configuration ToCallerFrame(Configuration points, double unit)
    {
        Configuration map = points.Scaled(unit);
        for (int k = 0; k < map.Values.Length; k++)
        {
            map.Values[k] += Centre[k / map.Count];
        }

        foreach (Anchor anchor in _anchors)
        {
            map.SetPosition(anchor.Point, [.. anchor.Position]);
        }

        return map;
    }

    private Matrix<double> InUnit(double unit) => _centred.Shape * (_centred.Size / unit);

    /// <summary>One anchor with a wrong position would shift the whole frame, so the worst are left out while the rest then fit far better.</summary>
    private ProcrustesResult AlignToMost(Configuration free, Matrix<double> known)
    {
        ProcrustesResult Align(List<int> anchors) => Procrustes.Align(
            Matrix<double>.Build.DenseOfRowArrays(anchors.Select(a => free.Position(Points[a]))), Matrix<double>.Build.DenseOfRowVectors(anchors.Select(known.Row)));

        List<int> used = [.. Enumerable.Range(0, Points.Length)];
        ProcrustesResult alignment = Align(used);
        while (used.Count > Math.Max(free.Dimensions + 1, Points.Length - MostLeftOut))
        {
            used.RemoveAt(alignment.Offsets.Index().MaxBy(offset => offset.Item).Index);
            ProcrustesResult without = Align(used);
            if (!(without.RmsOffset < FarBetter * alignment.RmsOffset))
            {
                break;
            }

            alignment = without;
        }

        return alignment;
    }
}
