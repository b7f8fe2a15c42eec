using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Scaling;

/// <summary>How a descent ended.</summary>
internal readonly record struct DescentOutcome(double Loss, int Iterations, bool Converged);

/// <summary>
/// Lowers the loss of a <see cref="StressSweep"/> by accelerated majorization. It never lets it rise, and its
/// iterations allocate nothing but the odd mesh.
/// </summary>
/// <remarks>
/// Moving each point by its force over its stiffness is SMACOF's Guttman transform when the weights are equal. For any
/// weights, half of that step minimizes a majorizing function, so it needs no matrix inverse and cannot raise the loss.
/// The last few steps then bend the direction, as in L-BFGS, which saves most of the iterations. A bent step is taken
/// only if it lowers the loss; otherwise the history is dropped and the safe step takes over. A large network adds a
/// <see cref="MeshStep"/>.
/// </remarks>
internal sealed class Descent
{
    // More remembered steps than this save few iterations, and cost as much as a pass over a sparse problem.
    private const int MostRemembered = 8;

    // Beyond a million unknowns, each remembered step takes tens of megabytes.
    private const int MostUnknownsForFullHistory = 1_000_000;
    private const int FewestRemembered = 5;

    // A bent step that still fails at a sixteenth of its length points the wrong way.
    private const int MostShortenings = 2;
    private const double Shortening = 0.25;

    // A robust loss is no higher for a point that is flung far away, so a bent step must stay within this many times
    // the map's size.
    private const double FenceInMapSizes = 2;

    // Setting up a mesh takes about half as long as this many iterations.
    private const int IterationsWorthMesh = 10;

    // A run whose steps still overshoot after so many meshes goes on without one.
    private const int MostMeshes = 12;

    // Mean squared residuals, in squared typical distances: pure rounding, and too small to be worth slow progress.
    private const double RoundingLoss = 1e-29;
    private const double NegligibleLoss = 1e-18;
    private const double SlowProgress = 0.02;

    private readonly FitProblem _problem;
    private readonly int _dimensions;
    private readonly RunContext _run;
    private readonly StressSweep _sweep;
    private readonly Action<double[]>? _updateTargets;
    private readonly double[] _forces;
    private readonly double[] _compliance;
    private readonly double[] _direction;
    private readonly double[] _trial;
    private readonly double[][] _steps;
    private readonly double[][] _gradientChanges;
    private readonly double[] _curvatures = new double[MostRemembered];
    private readonly double[] _projections = new double[MostRemembered];
    private MeshStep? _meshStep;
    private bool _hasOvershot;
    private int _remembered;
    private int _newest;
    private double _totalStiffness;

    /// <param name="problem">The targets and weights. They may change between runs.</param>
    /// <param name="dimensions">The number of axes.</param>
    /// <param name="run">The call's threads and cancellation.</param>
    /// <param name="updateTargets">
    /// For fits that transform the data: sets the best targets for the given positions.
    /// </param>
    public Descent(FitProblem problem, int dimensions, RunContext run, Action<double[]>? updateTargets = null)
    {
        _problem = problem;
        _sweep = new StressSweep(problem, dimensions, run);
        _updateTargets = updateTargets;
        _dimensions = dimensions;
        _run = run;
        BiasStiffness = problem.BiasStiffness;
        double[] NewVector() => new double[problem.PointCount * problem.UnknownsPerPoint(dimensions)];
        _forces = NewVector();
        _compliance = NewVector();
        _direction = NewVector();
        _trial = NewVector();
        int history = _forces.Length > MostUnknownsForFullHistory ? FewestRemembered : MostRemembered;
        _steps = [.. Enumerable.Range(0, history).Select(_ => NewVector())];
        _gradientChanges = [.. Enumerable.Range(0, history).Select(_ => NewVector())];
    }

    /// <summary>The spring that pulls each point's bias towards the mean one, in the unit of the weights.</summary>
    public double BiasStiffness { get; set; }

    private int History => _steps.Length;

    /// <summary>
    /// Moves the points until two steps in a row each gain less than <paramref name="tolerance"/> times the loss.
    /// </summary>
    public DescentOutcome Run(
        Configuration points,
        int maxIterations,
        double tolerance,
        double scale = double.PositiveInfinity
    )
    {
        double[] positions = points.Values;
        double loss = Evaluate(positions, scale);
        double fence = double.IsFinite(scale) ? FenceInMapSizes * (1 + Size(positions)) : double.PositiveInfinity;
        _remembered = 0;
        _hasOvershot = false;
        _meshStep = maxIterations < IterationsWorthMesh ? null : MeshStep.Of(_problem, points, _run, scale);
        TakeForces();
        int iterations = 0;
        int smallGains = 0;
        int meshes = 1;
        int meshedAt = 0;
        while (smallGains < 2 && loss > RoundingLoss * _totalStiffness && iterations < maxIterations)
        {
            // A mesh has the stiffness of the map as it lay, and misleads once that has turned.
            if (_meshStep is not null && _hasOvershot && iterations >= meshedAt + IterationsWorthMesh)
            {
                _meshStep = meshes++ < MostMeshes ? MeshStep.Of(_problem, points, _run, scale) : null;
                _hasOvershot = false;
                meshedAt = iterations;
            }

            double lower = Step(positions, loss, scale, fence);
            if (!(lower < loss))
            {
                // Even the safe step gains nothing: this is the minimum, to rounding.
                _updateTargets?.Invoke(positions);
                return new(loss, iterations, true);
            }

            Remember(positions);
            _trial.CopyTo(positions, 0);
            double enough = lower < NegligibleLoss * _totalStiffness ? Math.Max(tolerance, SlowProgress) : tolerance;
            smallGains = loss - lower <= enough * loss ? smallGains + 1 : 0;
            loss = lower;
            iterations = iterations + 1;
        }

        return new(loss, iterations, smallGains >= 2 || loss <= RoundingLoss * _totalStiffness);
    }

    /// <summary>Leaves the first position that lowers the loss in the trial buffer, and returns its loss.</summary>
    private double Step(double[] positions, double loss, double scale, double fence)
    {
        if (_remembered > 0)
        {
            BendDirection();
            for (int tries = 0; tries <= MostShortenings; tries++)
            {
                if (
                    Try(positions, Math.Pow(Shortening, tries), scale) is var bent
                    && bent < loss
                    && (double.IsInfinity(fence) || Size(_trial) < fence)
                )
                {
                    return bent;
                }

                _hasOvershot = true;
            }

            _remembered = 0;
        }

        TensorPrimitives.Multiply<double>(_forces, _compliance, _direction);
        double guttman = Try(positions, 1 - (1.0 / _problem.PointCount), scale);

        // A bias and a position can push the same pair twice over.
        return guttman < loss ? guttman : Try(positions, _problem.Bias == BiasKind.None ? 0.5 : 0.25, scale);
    }

    private double Try(double[] positions, double length, double scale)
    {
        TensorPrimitives.MultiplyAdd(_direction, length, positions, _trial);
        return Evaluate(_trial, scale);
    }

    private double Evaluate(double[] positions, double scale)
    {
        _updateTargets?.Invoke(positions);
        double loss = _sweep.Evaluate(positions, scale);
        return _problem.Bias == BiasKind.None
            ? loss
            : loss + TieBiases(positions.AsSpan(^_problem.PointCount), _sweep.Forces[^_problem.PointCount..]);
    }

    /// <summary>
    /// Biases that are one get one force. Others are pulled towards their mean, at the cost returned.
    /// </summary>
    private double TieBiases(ReadOnlySpan<double> biases, Span<double> forces)
    {
        if (_problem.Bias == BiasKind.Common)
        {
            forces.Fill(TensorPrimitives.Sum<double>(forces) / forces.Length);
            return 0;
        }

        double mean = TensorPrimitives.Sum(biases) / biases.Length;
        double cost = 0;
        for (int i = 0; i < biases.Length; i++)
        {
            forces[i] -= BiasStiffness * (biases[i] - mean);
            cost += BiasStiffness * (biases[i] - mean) * (biases[i] - mean);
        }

        return cost;
    }

    /// <summary>
    /// The two-loop recursion of L-BFGS, with the majorization step as its first guess at the inverse curvature.
    /// </summary>
    private void BendDirection()
    {
        _forces.CopyTo(_direction, 0);
        for (int age = 0; age < _remembered; age++)
        {
            int k = (_newest - age + History) % History;
            _projections[k] = TensorPrimitives.Dot<double>(_steps[k], _direction) / _curvatures[k];
            TensorPrimitives.MultiplyAdd(_gradientChanges[k], -_projections[k], _direction, _direction);
        }

        Answer(_gradientChanges[_newest], _trial);
        double stretch = _curvatures[_newest] / TensorPrimitives.Dot<double>(_trial, _gradientChanges[_newest]);
        Answer(_direction, _trial);
        TensorPrimitives.Multiply(_trial, stretch, _direction);
        for (int age = _remembered - 1; age >= 0; age--)
        {
            int k = (_newest - age + History) % History;
            double correction =
                _projections[k] - (TensorPrimitives.Dot<double>(_gradientChanges[k], _direction) / _curvatures[k]);
            TensorPrimitives.MultiplyAdd(_steps[k], correction, _direction, _direction);
        }
    }

    /// <summary>The step that the forces call for, before any history bends it.</summary>
    private void Answer(double[] forces, double[] step)
    {
        TensorPrimitives.Multiply<double>(forces, _compliance, step);
        _meshStep?.Add(forces, step);
    }

    private void Remember(double[] positions)
    {
        _newest = (_newest + 1) % History;
        TensorPrimitives.Subtract<double>(_trial, positions, _steps[_newest]);
        TensorPrimitives.Subtract<double>(_forces, _sweep.Forces, _gradientChanges[_newest]);
        _curvatures[_newest] = TensorPrimitives.Dot<double>(_steps[_newest], _gradientChanges[_newest]);

        // Where the loss curves downward along the step, the history would point uphill.
        _remembered = _curvatures[_newest] > 0 ? Math.Min(_remembered + 1, History) : 0;
        TakeForces();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TakeForces()
    {
        _sweep.Forces.CopyTo(_forces);
        ReadOnlySpan<double> stiffness = _sweep.Stiffness;
        int count = stiffness.Length;
        _totalStiffness = TensorPrimitives.Sum(stiffness);

        // The axes have the same compliance, and one of a known height keeps its zeros.
        Span<double> first = _compliance.AsSpan(0, _problem.FreeAxes(_dimensions) > 0 ? count : 0);
        for (int i = 0; i < first.Length; i++)
        {
            first[i] = _problem.IsPinned(i) ? 0 : Inverse(stiffness[i]);
        }

        for (int axis = 1; axis < _problem.FreeAxes(_dimensions); axis++)
        {
            first.CopyTo(_compliance.AsSpan(axis * count));
        }

        for (int i = 0; i < count && _problem.HasBias; i++)
        {
            _compliance[(_dimensions * count) + i] = Inverse(
                _problem.Bias == BiasKind.Common ? _totalStiffness / count : stiffness[i] + BiasStiffness
            );
        }
    }

    private static double Size(double[] positions) => Math.Abs(TensorPrimitives.MaxMagnitude<double>(positions));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Inverse(double value) => double.IsNormal(value) ? 1 / value : 0;
}
