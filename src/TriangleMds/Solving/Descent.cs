using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Solving;

/// <summary>How a descent ended.</summary>
internal readonly record struct DescentSummary(double Loss, int Iterations, bool Converged);

/// <summary>
/// Lowers the loss of a <see cref="StressSweep"/> by accelerated majorization. It never lets it rise, and its
/// iterations allocate nothing but the odd mesh.
/// </summary>
/// <remarks>
/// The step -gradient / diagonal is the Guttman transform of SMACOF (de Leeuw 1977) when the weights are equal. For any
/// weights, half of that step minimizes a majorizing function, so it needs no matrix inverse and cannot raise the loss.
/// It also preconditions L-BFGS (Nocedal 1980), which saves most of the iterations. A quasi-Newton step is taken only
/// if it lowers the loss; otherwise the history is dropped and the majorization step takes over. A large network adds a
/// <see cref="MeshStep"/> to the preconditioner.
/// </remarks>
internal sealed class Descent
{
    /// <summary>A stage that only proposes, or that will reweigh and run again, descends this far.</summary>
    public const int RoughIterations = 12;

    /// <inheritdoc cref="RoughIterations"/>
    public const double RoughTolerance = 1e-5;

    // A longer history saves few iterations, and each step of it takes as much memory as two maps.
    private const int History = 5;

    // A quasi-Newton step that still fails at a sixteenth of its length points the wrong way.
    private const int MaxBacktracks = 2;
    private const double BacktrackFactor = 0.25;

    // A robust loss is bounded, so it does not keep a point from being thrown far away. This trust region does.
    private const double TrustRadiusInMapSizes = 2;

    // Setting up a mesh takes about half as long as this many iterations.
    private const int MinIterationsPerMesh = 10;

    // Mean squared residuals, in squared typical distances: pure rounding, and too small to be worth slow progress.
    private const double RoundingLoss = 1e-29;
    private const double NegligibleLoss = 1e-18;
    private const double SlowProgress = 0.02;

    private readonly StressProblem _problem;
    private readonly int _dimensions;
    private readonly RunContext _run;
    private readonly StressSweep _sweep;
    private readonly Action<double[]>? _updateTargets;
    private readonly double[] _biasWeights;
    private readonly double[] _negativeGradient;
    private readonly double[] _inverseDiagonal;
    private readonly double[] _direction;
    private readonly double[] _trial;

    // The history of L-BFGS, as a ring: the steps s, the changes y of the gradient, and sᵀy.
    private readonly double[][] _steps;
    private readonly double[][] _gradientChanges;
    private readonly double[] _curvatures = new double[History];
    private readonly double[] _projections = new double[History];
    private int _remembered;
    private int _newest;

    private MeshStep? _meshStep;
    private bool _hasOvershot;

    // What the last targets multiply the loss by.
    private double _penalty = 1;

    // The sum of the diagonal: the IRLS weight of every pair, once for each end.
    private double _totalWeight;

    /// <param name="problem">The problem. The contents of its arrays may change between runs.</param>
    /// <param name="dimensions">The number of axes.</param>
    /// <param name="run">The call's threads and cancellation.</param>
    /// <param name="updateTargets">
    /// For fits that transform the data: sets the best targets for the given positions.
    /// </param>
    public Descent(StressProblem problem, int dimensions, RunContext run, Action<double[]>? updateTargets = null)
    {
        _problem = problem;
        _sweep = new StressSweep(problem, dimensions, run);
        _updateTargets = updateTargets;
        _dimensions = dimensions;
        _run = run;
        _biasWeights = problem.Frame.Bias == BiasKind.PerPoint ? problem.BiasWeights ?? Ones(problem.PointCount) : [];

        int unknowns = problem.PointCount * problem.UnknownsPerPoint(dimensions);
        _negativeGradient = new double[unknowns];
        _inverseDiagonal = new double[unknowns];
        _direction = new double[unknowns];
        _trial = new double[unknowns];

        _steps = [.. Enumerable.Range(0, History).Select(_ => new double[unknowns])];
        _gradientChanges = [.. Enumerable.Range(0, History).Select(_ => new double[unknowns])];
    }

    /// <summary>Gives a factor on the loss that depends on the current targets alone. Null stands for 1.</summary>
    public Func<double>? Penalty { get; init; }

    /// <summary>
    /// Moves the points until two steps in a row each gain less than <paramref name="tolerance"/> times the loss.
    /// </summary>
    public DescentSummary Run(
        Configuration points,
        int maxIterations,
        double tolerance,
        double scale = double.PositiveInfinity
    )
    {
        double[] positions = points.Values;
        double loss = Evaluate(positions, scale);
        double trustRadius = double.IsFinite(scale)
            ? TrustRadiusInMapSizes * (1 + Size(positions))
            : double.PositiveInfinity;
        _remembered = 0;
        _hasOvershot = false;
        _meshStep = maxIterations < MinIterationsPerMesh ? null : MeshStep.Of(_problem, points, _run, scale);
        AcceptSweep();

        int iterations = 0;
        int smallGains = 0;
        int meshedAt = 0;
        while (smallGains < 2 && loss > RoundingLoss * _totalWeight && iterations < maxIterations)
        {
            // A mesh holds the Hessian of the map as it lay, and misleads once the map has turned.
            bool isMeshStale = _meshStep is not null && _hasOvershot && iterations >= meshedAt + MinIterationsPerMesh;
            if (isMeshStale)
            {
                _meshStep = MeshStep.Of(_problem, points, _run, scale);
                _hasOvershot = false;
                meshedAt = iterations;
            }

            double newLoss = TryQuasiNewtonStep(positions, loss, scale, trustRadius)
                ?? TryMajorizationStep(positions, loss, scale);
            bool hasGained = newLoss < loss;
            if (!hasGained)
            {
                // Even the majorization step gains nothing: this is the minimum, to rounding.
                _updateTargets?.Invoke(positions);
                return new DescentSummary(loss, iterations, Converged: true);
            }

            Remember(positions);
            AcceptSweep();
            _trial.CopyTo(positions, 0);

            bool isNegligible = newLoss < NegligibleLoss * _totalWeight;
            double minGain = isNegligible ? Math.Max(tolerance, SlowProgress) : tolerance;
            smallGains = loss - newLoss <= minGain * loss ? smallGains + 1 : 0;
            loss = newLoss;
            iterations++;
        }

        bool converged = smallGains >= 2 || loss <= RoundingLoss * _totalWeight;
        return new DescentSummary(loss, iterations, converged);
    }

    /// <summary>
    /// Backtracks along the L-BFGS direction, and returns the first lower loss. Null, and an empty history, if there is
    /// none.
    /// </summary>
    private double? TryQuasiNewtonStep(double[] positions, double loss, double scale, double trustRadius)
    {
        if (_remembered == 0)
        {
            return null;
        }

        FindQuasiNewtonDirection();
        for (int backtracks = 0; backtracks <= MaxBacktracks; backtracks++)
        {
            double newLoss = EvaluateStep(positions, Math.Pow(BacktrackFactor, backtracks), scale);
            if (newLoss < loss && IsTrialWithin(trustRadius))
            {
                return newLoss;
            }

            _hasOvershot = true;
        }

        _remembered = 0;
        return null;
    }

    /// <summary>The loss after the Guttman transform or, if that is no lower, after a step that majorizes.</summary>
    private double TryMajorizationStep(double[] positions, double loss, double scale)
    {
        TensorPrimitives.Multiply<double>(_negativeGradient, _inverseDiagonal, _direction);
        double guttmanLoss = EvaluateStep(positions, 1 - (1.0 / _problem.PointCount), scale);
        if (guttmanLoss < loss)
        {
            return guttmanLoss;
        }

        // Two positions share each residual, and with biases four unknowns do.
        double safeLength = _problem.Frame.HasBias ? 0.25 : 0.5;
        return EvaluateStep(positions, safeLength, scale);
    }

    private bool IsTrialWithin(double radius) => double.IsInfinity(radius) || Size(_trial) < radius;

    /// <summary>Leaves positions + length · direction in the trial buffer, and returns its loss.</summary>
    private double EvaluateStep(double[] positions, double length, double scale)
    {
        TensorPrimitives.MultiplyAdd(_direction, length, positions, _trial);
        return Evaluate(_trial, scale);
    }

    private double Evaluate(double[] positions, double scale)
    {
        _updateTargets?.Invoke(positions);
        _penalty = Penalty?.Invoke() ?? 1;
        double loss = _penalty * _sweep.Evaluate(positions, scale);
        if (_penalty != 1)
        {
            // The targets minimize the product, so their own dependence on the positions drops out of the gradient.
            TensorPrimitives.Multiply(_sweep.NegativeGradient, _penalty, _sweep.NegativeGradient);
        }

        if (_problem.Frame.Bias == BiasKind.Common)
        {
            // Equal gradients keep the copies of the one bias equal.
            Span<double> gradient = BiasPart(_sweep.NegativeGradient);
            gradient.Fill(TensorPrimitives.Sum<double>(gradient) / gradient.Length);
        }
        else if (_problem.Frame.Bias == BiasKind.PerPoint)
        {
            loss += AddBiasPenalty(BiasPart(positions), BiasPart(_sweep.NegativeGradient));
        }

        return loss;
    }

    /// <summary>Returns sum w (b - m)², with m the w-weighted mean of the biases b, and adds its gradient.</summary>
    /// <remarks>Since m minimizes the sum, its own dependence on b drops out of the gradient.</remarks>
    private double AddBiasPenalty(ReadOnlySpan<double> biases, Span<double> negativeGradient)
    {
        double totalWeight = TensorPrimitives.Sum<double>(_biasWeights);
        double mean = TensorPrimitives.Dot<double>(_biasWeights, biases) * Inverse(totalWeight);
        double penalty = 0;
        for (int i = 0; i < biases.Length; i++)
        {
            double deviation = biases[i] - mean;
            negativeGradient[i] -= _biasWeights[i] * deviation;
            penalty += _biasWeights[i] * deviation * deviation;
        }

        return penalty;
    }

    /// <summary>The two-loop recursion of L-BFGS, with the preconditioner M as the first inverse Hessian.</summary>
    private void FindQuasiNewtonDirection()
    {
        _negativeGradient.CopyTo(_direction, 0);
        for (int age = 0; age < _remembered; age++)
        {
            int k = (_newest - age + History) % History;
            _projections[k] = TensorPrimitives.Dot<double>(_steps[k], _direction) / _curvatures[k];
            TensorPrimitives.MultiplyAdd(_gradientChanges[k], -_projections[k], _direction, _direction);
        }

        // M is scaled by sᵀy / yᵀMy, which matches the curvature along the newest step.
        Precondition(_gradientChanges[_newest], _trial);
        double scaling = _curvatures[_newest] / TensorPrimitives.Dot<double>(_trial, _gradientChanges[_newest]);
        Precondition(_direction, _trial);
        TensorPrimitives.Multiply(_trial, scaling, _direction);

        for (int age = _remembered - 1; age >= 0; age--)
        {
            int k = (_newest - age + History) % History;
            double projection = TensorPrimitives.Dot<double>(_gradientChanges[k], _direction) / _curvatures[k];
            TensorPrimitives.MultiplyAdd(_steps[k], _projections[k] - projection, _direction, _direction);
        }
    }

    /// <summary>Applies M: the inverse diagonal, plus corrections for the modes that it moves too slowly.</summary>
    private void Precondition(double[] gradient, double[] step)
    {
        TensorPrimitives.Multiply<double>(gradient, _inverseDiagonal, step);
        _meshStep?.Add(gradient, step);
        if (_problem.Frame.Bias == BiasKind.PerPoint)
        {
            // Large ridge weights fill the diagonal, yet do not resist a shift of all biases together.
            double shift = TensorPrimitives.Sum<double>(BiasPart(gradient)) * Inverse(_totalWeight);
            TensorPrimitives.Add(BiasPart(step), shift, BiasPart(step));
        }
    }

    /// <summary>Adds the step from the positions to the trial to the history.</summary>
    private void Remember(double[] positions)
    {
        _newest = (_newest + 1) % History;
        TensorPrimitives.Subtract<double>(_trial, positions, _steps[_newest]);
        TensorPrimitives.Subtract<double>(_negativeGradient, _sweep.NegativeGradient, _gradientChanges[_newest]);
        _curvatures[_newest] = TensorPrimitives.Dot<double>(_steps[_newest], _gradientChanges[_newest]);

        // Where the loss curves downward along the step, the history would point uphill.
        _remembered = _curvatures[_newest] > 0 ? Math.Min(_remembered + 1, History) : 0;
    }

    /// <summary>Makes the gradient and diagonal of the last sweep the current ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AcceptSweep()
    {
        _sweep.NegativeGradient.CopyTo(_negativeGradient);
        ReadOnlySpan<double> diagonal = _sweep.Diagonal;
        int count = diagonal.Length;
        _totalWeight = TensorPrimitives.Sum(diagonal);

        // The free axes share one diagonal. A fixed coordinate keeps an inverse of zero, and so never moves.
        int freeAxes = _problem.Frame.FreeAxes(_dimensions);
        Span<double> firstAxis = _inverseDiagonal.AsSpan(0, freeAxes > 0 ? count : 0);
        for (int i = 0; i < firstAxis.Length; i++)
        {
            firstAxis[i] = _problem.Frame.IsFixed(i) ? 0 : Inverse(_penalty * diagonal[i]);
        }

        for (int axis = 1; axis < freeAxes; axis++)
        {
            firstAxis.CopyTo(_inverseDiagonal.AsSpan(axis * count));
        }

        Span<double> biases = BiasPart(_inverseDiagonal);
        if (_problem.Frame.Bias == BiasKind.Common)
        {
            biases.Fill(Inverse(_totalWeight / count));
        }
        else if (_problem.Frame.Bias == BiasKind.PerPoint)
        {
            for (int i = 0; i < count; i++)
            {
                biases[i] = Inverse(diagonal[i] + _biasWeights[i]);
            }
        }
    }

    private Span<double> BiasPart(Span<double> unknowns) => unknowns[(_dimensions * _problem.PointCount)..];

    private static double[] Ones(int count) => [.. Enumerable.Repeat(1.0, count)];

    private static double Size(double[] positions) => Math.Abs(TensorPrimitives.MaxMagnitude<double>(positions));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Inverse(double value) => double.IsNormal(value) ? 1 / value : 0;
}
