using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Scaling;

/// <summary>The Gauss-Newton step of a large network among the smooth bends of a <see cref="Mesh"/>.</summary>
/// <remarks>
/// A point's own step passes a force on by one link, so a bend of the whole map takes as many iterations as the map is
/// links across, and a long strip far more. This step, added to the points' own, undoes such bends at once (a two-level
/// preconditioner).
/// </remarks>
internal sealed class MeshStep
{
    // A smaller network converges in about the time that its mesh takes to set up.
    private const int FewestPairs = 30_000;

    // In typical links. The points' own steps see to anything finer, and to any bend of a shorter map.
    private const double NarrowestCell = 2;
    private const double ShortestMap = 24;

    // The mesh's equations are solved in the cube of their number. This keeps that to the time of a few passes over the
    // pairs.
    private const double CubedUnknownsPerPair = 1000;
    private const int MostUnknowns = 1200;

    // So many pairs give the stiffness of a corner to about a fifth.
    private const int PairsPerCorner = 100;

    // The whole map, or a part on a hinge, moves at no cost. This share of a corner's own stiffness keeps such steps
    // finite.
    private const double Damping = 1e-6;

    private readonly Mesh _mesh;
    private readonly int _axes;
    private readonly int _points;
    private readonly double[] _factor;
    private readonly int _unknowns;

    private MeshStep(FitProblem problem, Configuration points, Mesh mesh, double scale, double ridge, RunContext run)
    {
        _mesh = mesh;
        _axes = problem.FreeAxes(points.Dimensions);
        _points = points.Count;
        _unknowns = _axes * mesh.CornerCount;
        _factor = new double[_unknowns * _unknowns];
        DetachAnchors(problem);
        AddSprings(problem, points, scale, run);
        double[] masses = new double[mesh.CornerCount];
        for (int k = 0; k < mesh.Corners.Length && ridge > 0; k++)
        {
            masses[mesh.Corners[k]] += mesh.Shares[k];
        }

        for (int k = 0; k < _unknowns; k++)
        {
            ref double own = ref _factor[k * (_unknowns + 1)];
            own += ridge * masses[k % masses.Length];
            own = own > 0 ? own * (1 + Damping) : 1;
        }

        Cholesky.Factor(_factor, _unknowns);
    }

    /// <summary>Whether a problem may be a network that is large enough.</summary>
    public static bool Suits(FitProblem problem, int dimensions) =>
        problem.Layout is { IsDense: false, Hubs: [], PairCount: >= FewestPairs }
        && problem.FreeAxes(dimensions) is >= 1 and <= Mesh.MostAxes;

    /// <summary>
    /// The step for maps near the given one, or null if the problem is no large network of short links.
    /// </summary>
    /// <param name="problem">The targets and weights.</param>
    /// <param name="points">The map.</param>
    /// <param name="run">The call's cancellation.</param>
    /// <param name="scale">That of the robust loss.</param>
    /// <param name="ridge">A spring that holds each coordinate to its place.</param>
    public static MeshStep? Of(
        FitProblem problem,
        Configuration points,
        RunContext run,
        double scale = double.PositiveInfinity,
        double ridge = 0
    )
    {
        if (!Suits(problem, points.Dimensions))
        {
            return null;
        }

        int axes = problem.FreeAxes(points.Dimensions);
        int unknowns = (int)Math.Min(MostUnknowns, Math.Cbrt(CubedUnknownsPerPair * problem.Layout.PairCount));
        double link = Statistics.TypicalDistance(problem.Targets);
        double length = Enumerable
            .Range(0, axes)
            .Max(axis =>
                TensorPrimitives.Max<double>(points.Axis(axis)) - TensorPrimitives.Min<double>(points.Axis(axis))
            );
        return
            length > ShortestMap * link
            && Mesh.Of(points, axes, NarrowestCell * link, unknowns / axes, run.Cancellation) is { } mesh
            ? new MeshStep(problem, points, mesh, scale, ridge, run)
            : null;
    }

    /// <summary>
    /// Adds the step that answers the forces. Both are stored axis after axis. Threads may call this side by side.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(double[] forces, double[] step)
    {
        int[] corners = _mesh.Corners;
        double[] shares = _mesh.Shares;
        int width = _axes + 1;
        Span<double> all = stackalloc double[_unknowns];
        for (int axis = 0; axis < _axes; axis++)
        {
            Span<double> moves = all[(axis * _mesh.CornerCount)..];
            Span<double> along = forces.AsSpan(axis * _points, _points);
            for (int point = 0, k = 0; point < along.Length; point++)
            {
                for (int end = k + width; k < end; k++)
                {
                    moves[corners[k]] += shares[k] * along[point];
                }
            }
        }

        Cholesky.SolveLarge(_factor, all);
        for (int axis = 0; axis < _axes; axis++)
        {
            Span<double> moves = all[(axis * _mesh.CornerCount)..];
            Span<double> along = step.AsSpan(axis * _points, _points);
            for (int point = 0, k = 0; point < along.Length; point++)
            {
                double move = 0;
                for (int end = k + width; k < end; k++)
                {
                    move += shares[k] * moves[corners[k]];
                }

                along[point] += move;
            }
        }
    }

    /// <summary>Takes the anchors' shares away, so that no corner moves them.</summary>
    private void DetachAnchors(FitProblem problem)
    {
        for (int point = 0; point < _points && problem.Pinned is not null; point++)
        {
            if (problem.IsPinned(point))
            {
                _mesh.Shares.AsSpan(point * (_axes + 1), _axes + 1).Clear();
            }
        }
    }

    /// <summary>
    /// The part that each pair of a point has in holding the point's corners. A corner on the rim may hang on a single
    /// point, and a sample must not miss it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Importance(FitProblem problem)
    {
        int[] corners = _mesh.Corners;
        double[] shares = _mesh.Shares;
        int width = _axes + 1;
        double[] masses = new double[_mesh.CornerCount];
        double[] importance = new double[_points];
        for (int k = 0; k < corners.Length; k++)
        {
            masses[corners[k]] += shares[k] * shares[k];
        }

        for (int point = 0, k = 0; point < _points; point++)
        {
            double part = 0;
            for (int end = k + width; k < end; k++)
            {
                part += shares[k] * shares[k] / (masses[corners[k]] + double.Epsilon);
            }

            // No other pair can stand for one that ties the map to an anchor.
            importance[point] = problem.IsPinned(point) ? 1 : part / problem.Layout.Degree(point);
        }

        return importance;
    }

    /// <summary>
    /// Sums w g gᵀ over a sample of the pairs, where g is how a pair's length changes with the corners and w is its
    /// stiffness in a <see cref="StressSweep"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddSprings(FitProblem problem, Configuration points, double scale, RunContext run)
    {
        double[] importance = Importance(problem);
        var random = new SeededRandom(0);
        var noise = new NoiseScale(problem.Growth, 0);
        Span<(int Unknown, double Slope)> slopes = stackalloc (int, double)[2 * (_axes + 1) * _axes];
        double untilDrawn = 0;
        for (int i = 0; i < _points; i++)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            int pair = problem.Layout.RowStart(i) - 1;
            foreach (int j in problem.Layout.SparsePartners(i))
            {
                pair = pair + 1;
                double chance = double.MinNative(1, PairsPerCorner * (importance[i] + importance[j]));
                if ((untilDrawn -= chance) >= 0 && chance < 1)
                {
                    continue;
                }

                // The gaps between draws vary, so that they cannot fall in step with a lattice.
                untilDrawn += chance < 1 ? 0.5 + random.NextDouble() : 1;
                double predicted = points.Predict(i, j);
                double size = noise.OfLength((problem.Targets[pair] + predicted) / 2);
                double misfit = problem.Residual(pair, predicted) / (size * scale);
                double root = 1 / (size * points.Distance(i, j) * (1 + (misfit * misfit)));
                double spring = (problem.Weights?[pair] ?? 1) * root * root / chance;
                if (double.IsNormal(spring) && !problem.Holds(pair, predicted))
                {
                    AddSpring(points, i, j, spring, slopes);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddSpring(Configuration points, int i, int j, double spring, Span<(int Unknown, double Slope)> slopes)
    {
        int[] corners = _mesh.Corners;
        double[] shares = _mesh.Shares;
        int width = _axes + 1;
        for (int axis = 0, at = 0; axis < _axes; axis++)
        {
            double gap = points[i, axis] - points[j, axis];
            int first = axis * _mesh.CornerCount;
            for (int corner = 0; corner < width; corner++)
            {
                slopes[at++] = (first + corners[(i * width) + corner], gap * shares[(i * width) + corner]);
                slopes[at++] = (first + corners[(j * width) + corner], -gap * shares[(j * width) + corner]);
            }
        }

        // Only the lower triangle is read, and the later axes lie above it.
        for (int k = 0; k < slopes.Length; k++)
        {
            Span<double> row = _factor.AsSpan(slopes[k].Unknown * _unknowns, _unknowns);
            double scaled = spring * slopes[k].Slope;
            foreach ((int column, double slope) in slopes[..(2 * width * (1 + (k / (2 * width))))])
            {
                row[column] += scaled * slope;
            }
        }
    }
}
