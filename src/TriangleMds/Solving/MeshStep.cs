using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Solving;

/// <summary>The Gauss-Newton step of a large network among the smooth deformations of a <see cref="Mesh"/>.</summary>
/// <remarks>
/// A diagonal step carries a residual on by one link, so a deformation of the whole map takes as many iterations as the
/// map is links across, and a long strip far more. Added to the diagonal step, this coarse correction removes such
/// modes at once: a two-level additive preconditioner.
/// </remarks>
internal sealed class MeshStep
{
    /// <summary>From here on each fit of a network takes a good part of a second, and repays a mesh.</summary>
    public const int LinksOfLargeNetwork = 30_000;

    // In typical links. The diagonal step sees to anything finer, and to every mode of a shorter map.
    private const double MinCellWidth = 2;
    private const double MinMapLength = 24;

    // The mesh's equations are solved in the cube of their number. This keeps that to the time of a few passes over the
    // pairs.
    private const double CubedUnknownsPerPair = 1000;
    private const int MaxUnknowns = 1200;

    // So many pairs give the diagonal of a corner to about a fifth.
    private const int PairsPerCorner = 100;

    // The Hessian is singular along rigid motions and hinges. Marquardt's (1963) damping keeps those steps finite.
    private const double Damping = 1e-6;

    private readonly Mesh _mesh;
    private readonly int _axes;
    private readonly int _points;
    private readonly double[] _factor;
    private readonly int _unknowns;

    private MeshStep(StressProblem problem, Configuration points, Mesh mesh, double scale, double ridge, RunContext run)
    {
        _mesh = mesh;
        _axes = problem.Frame.FreeAxes(points.Dimensions);
        _points = points.Count;
        _unknowns = _axes * mesh.CornerCount;
        _factor = new double[_unknowns * _unknowns];
        DetachAnchors(problem);
        SampleHessian(problem, points, scale, run);
        Regularize(ridge);
        Cholesky.Factor(_factor, _unknowns);
    }

    /// <summary>Whether a problem may be a network that is large enough.</summary>
    public static bool Suits(StressProblem problem, int dimensions) =>
        problem.Layout is { IsDense: false, Hubs: [], PairCount: >= LinksOfLargeNetwork }
        && problem.Frame.FreeAxes(dimensions) is >= 1 and <= Mesh.MaxAxes;

    /// <summary>
    /// The step for maps near the given one, or null if the problem is no large network of short links.
    /// </summary>
    /// <param name="problem">The targets and weights.</param>
    /// <param name="points">The map.</param>
    /// <param name="run">The call's cancellation.</param>
    /// <param name="scale">That of the robust loss.</param>
    /// <param name="ridge">What is added to the diagonal of each point's coordinates.</param>
    public static MeshStep? Of(
        StressProblem problem,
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

        int axes = problem.Frame.FreeAxes(points.Dimensions);
        int unknowns = (int)Math.Min(MaxUnknowns, Math.Cbrt(CubedUnknownsPerPair * problem.Layout.PairCount));
        double link = Statistics.TypicalDistance(problem.Targets, problem.Excluded);
        double length = Enumerable.Range(0, axes).Max(axis => Extent(points.Axis(axis)));
        bool isManyLinksAcross = length > MinMapLength * link;
        if (!isManyLinksAcross)
        {
            return null;
        }

        var mesh = Mesh.Of(points, axes, MinCellWidth * link, unknowns / axes, run.Cancellation);
        return mesh is null ? null : new MeshStep(problem, points, mesh, scale, ridge, run);
    }

    /// <summary>
    /// Adds P (Pᵀ H P)⁻¹ Pᵀ gradient to the step, where P interpolates from the corners to the points. Both vectors are
    /// stored axis after axis. Threads may call this side by side.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(double[] gradient, double[] step)
    {
        int[] corners = _mesh.Corners;
        double[] shares = _mesh.Shares;
        int width = _axes + 1;
        Span<double> all = stackalloc double[_unknowns];
        for (int axis = 0; axis < _axes; axis++)
        {
            Span<double> moves = all[(axis * _mesh.CornerCount)..];
            Span<double> along = gradient.AsSpan(axis * _points, _points);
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

    private static double Extent(ReadOnlySpan<double> axis) => TensorPrimitives.Max(axis) - TensorPrimitives.Min(axis);

    /// <summary>Adds the ridge, lumped onto the corners, and the damping to the diagonal.</summary>
    private void Regularize(double ridge)
    {
        double[] masses = new double[_mesh.CornerCount];
        if (ridge > 0)
        {
            for (int k = 0; k < _mesh.Corners.Length; k++)
            {
                masses[_mesh.Corners[k]] += _mesh.Shares[k];
            }
        }

        for (int k = 0; k < _unknowns; k++)
        {
            ref double diagonal = ref _factor[k * (_unknowns + 1)];
            diagonal += ridge * masses[k % masses.Length];
            diagonal = diagonal > 0 ? diagonal * (1 + Damping) : 1;
        }
    }

    /// <summary>Takes the anchors' shares away, so that no corner moves them.</summary>
    private void DetachAnchors(StressProblem problem)
    {
        for (int point = 0; point < _points; point++)
        {
            if (problem.Frame.IsFixed(point))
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
    private double[] Importance(StressProblem problem)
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
            importance[point] = problem.Frame.IsFixed(point) ? 1 : part / problem.Layout.Degree(point);
        }

        return importance;
    }

    /// <summary>
    /// Sums w g gᵀ over a sample of the pairs, where g is how a pair's length changes with the corners and w is its
    /// IRLS weight in a <see cref="StressSweep"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SampleHessian(StressProblem problem, Configuration points, double scale, RunContext run)
    {
        double[] importance = Importance(problem);
        var random = new SeededRandom(0);
        var noise = new ScaleModel { Growth = problem.Growth };
        Span<(int Unknown, double Slope)> slopes = stackalloc (int, double)[2 * (_axes + 1) * _axes];
        double untilDrawn = 0;
        for (int i = 0; i < _points; i++)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            int pair = problem.Layout.RowStart(i) - 1;
            foreach (int j in problem.Layout.SparsePartners(i))
            {
                pair++;
                double chance = double.MinNative(1, PairsPerCorner * (importance[i] + importance[j]));
                untilDrawn -= chance;
                bool isDrawn = untilDrawn < 0 || chance >= 1;
                if (!isDrawn)
                {
                    continue;
                }

                // The gaps between draws vary, so that they cannot fall in step with a lattice.
                untilDrawn += chance < 1 ? 0.5 + random.NextDouble() : 1;
                if (!problem.IsUsed(pair))
                {
                    continue;
                }

                double predicted = points.Predict(i, j);
                double size = noise.OfLength((problem.Targets[pair] + predicted) / 2);
                double misfit = problem.Residual(pair, predicted) / (size * scale);

                // The slopes leave out the 1 / distance of the unit vector, so the weight takes its square.
                double root = 1 / (size * points.Distance(i, j) * (1 + (misfit * misfit)));
                double weight = (problem.Weights?[pair] ?? 1) * root * root / chance;
                if (double.IsNormal(weight) && !problem.Holds(pair, predicted))
                {
                    AddPair(points, i, j, weight, slopes);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddPair(Configuration points, int i, int j, double weight, Span<(int Unknown, double Slope)> slopes)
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
        int perAxis = 2 * width;
        for (int k = 0; k < slopes.Length; k++)
        {
            Span<double> row = _factor.AsSpan(slopes[k].Unknown * _unknowns, _unknowns);
            double scaled = weight * slopes[k].Slope;
            int endOfAxis = perAxis * (1 + (k / perAxis));
            foreach ((int column, double slope) in slopes[..endOfAxis])
            {
                row[column] += scaled * slope;
            }
        }
    }
}
