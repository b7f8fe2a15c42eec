using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Search;
using TriangleMds.Solving;

namespace TriangleMds.Estimation;

/// <summary>Step 5 of the paper's Algorithm 1: weighted SMACOF on the measurements that are kept.</summary>
/// <param name="readings">The values as the caller gave them.</param>
/// <param name="problem">Their links.</param>
/// <param name="options">The kind of fit, its weighting and its limits.</param>
/// <param name="run">The call's threads and cancellation.</param>
internal sealed class LeastSquaresFit(Readings readings, Problem problem, TmdsOptions options, RunContext run)
{
    // The variance of the biases settles to a few percent within this many fits.
    private const int RoundsOfBiasPrior = 6;

    // The local minima of a flattened view differ by a few percent, and a steady picture is worth that much.
    private const double MaxLossOfWarmStart = 1.04;

    // Leaving out any few points lowers the others' stress a little. A map that gains more than this was bent.
    private const double MaxGainIfUnbent = 1.25;

    /// <summary>The map to start from, or null for classical scaling.</summary>
    public Configuration? Start { get; init; }

    /// <summary>The links with values that stand in for the rejected ones, or null to leave those out.</summary>
    public Links? Imputed { get; init; }

    /// <summary>The points that lie off the space of the others, and must not bend their map.</summary>
    public int[] OffSpace { get; init; } = [];

    public static StageSummary SummaryOf(Solution solution) =>
        new(
            Stage.LeastSquares,
            solution.Points.Count,
            null,
            solution.Summary.Converged ? StopReason.Converged : StopReason.Exhausted
        );

    public Fit Run(Rejections rejected) =>
        problem.Landmarks.Length > 0 ? FitAroundLandmarks(rejected) : FitTogether(rejected);

    /// <summary>
    /// Where points are linked only to landmarks, fitting them together is an unfolding: for data of many dimensions,
    /// its best map has the landmarks on a ring and all others in the middle. So the landmarks go first, and are held.
    /// </summary>
    private Fit FitAroundLandmarks(Rejections rejected)
    {
        Subproblem part = problem.Among(Array.FindAll(problem.Landmarks, problem.Roles.IsDetermined), run);
        bool[]? marks = rejected.Links is null ? null : part.Restrict(rejected.Links);
        var amongLandmarks = new LeastSquaresFit(Readings.Of(part.Problem.Links), part.Problem, options, run)
        {
            Start = Start?.Among(part.Points),
            Imputed = Imputed?.Among(part.Points, run).Links,
            OffSpace = [.. OffSpace.Select(point => Array.BinarySearch(part.Points, point)).Where(rank => rank >= 0)],
        };
        var held = new HeldLandmarks(part.Points, amongLandmarks.FitTogether(new Rejections(marks, marks)));

        Configuration points = held.PlaceAll(Kept(rejected), options, run);
        Readings distances = held.Fit.Curve is { } curve ? readings.Through(curve, run) : readings;
        StressReport stress = Fit.StressOf(distances, problem.Frame, points, rejected, options.Weighting, run);
        return held.Extend(readings, problem with { Links = distances.Links }, points, rejected, stress);
    }

    private Fit FitTogether(Rejections rejected)
    {
        StressProblem kept = Kept(rejected);
        Solution solution =
            Start is null && problem.Start is { } warm
                ? SolveWarm(kept, warm, rejected)
                : Solve(kept, Start ?? ColdStart(rejected));
        if (kept.Sides is not null)
        {
            solution = MeetBounds(kept, solution, rejected);
        }

        (solution, BiasPrior prior) = LearnBiasPrior(kept, solution);
        (solution, int[] odd) = options.Fit == FitKind.Ordinal ? AvoidCollapse(kept, solution) : (solution, []);
        solution = OffSpace.Except(odd).Any() ? Unbent(kept, solution, [.. OffSpace.Union(odd)]) : solution;
        StressReport stress = solution.Curve is null
            ? Fit.StressOf(readings, problem.Frame, solution.Points, rejected, options.Weighting, run)
            : StressReport.Of(solution.Problem, solution.Points, run);
        Problem asDistances = solution.Curve is null
            ? problem
            : problem with
            {
                Links = readings.Through(solution.Curve, run).Links,
            };
        return new Fit(readings, asDistances, solution.Points, rejected, stress, solution.Summary.Converged)
        {
            Bias = prior,
            Curve = solution.Curve,
            Odd = odd,
            Stages = [SummaryOf(solution)],
        };
    }

    /// <summary>The robust method fits links. The others fit every reading, as their definitions say.</summary>
    private StressProblem Kept(Rejections rejected)
    {
        if (options.Method != TmdsMethod.Robust)
        {
            return StressProblem.Of(readings.All, problem.Frame) with { Excluded = rejected.Readings };
        }

        if (Imputed is not null)
        {
            return StressProblem.Of(Imputed, problem.Frame);
        }

        return StressProblem.Of(problem.Links, problem.Frame) with
        {
            Excluded = rejected.Links,
        };
    }

    /// <summary>Null stands for classical scaling.</summary>
    private Configuration? ColdStart(Rejections rejected) =>
        problem.Frame.HasAnchors ? AnchoredStart.LeastSquares(problem, rejected.Links, run) : null;

    /// <summary>The minimum next to the caller's start, unless a cold start finds a clearly lower one.</summary>
    private Solution SolveWarm(StressProblem kept, Configuration start, Rejections rejected)
    {
        bool IsClearlyLower(Solution solution, Solution than) =>
            solution.Summary.Loss * MaxLossOfWarmStart < than.Summary.Loss;

        // In a flattened view, the last digits of the stress move some points far for nothing.
        bool mayStopEarly = options.Tolerance == SmacofOptions.DefaultTolerance && !problem.IsNetwork;
        SmacofOptions settings = options.ForSolver with
        {
            Tolerance = mayStopEarly ? Descent.RoughTolerance : options.Tolerance,
        };
        Solution warm = new Solver(kept, problem.Dimensions, settings, run).Solve(start);
        int iterations = Math.Min(options.MaxIterations, 2 * Descent.RoughIterations);
        SmacofOptions rough = options.ForSolver with { MaxIterations = iterations, RandomStarts = 0 };
        Solution cold = new Solver(kept, problem.Dimensions, rough, run).Solve(ColdStart(rejected));
        if (cold.Summary.Loss > warm.Summary.Loss)
        {
            return warm;
        }

        cold = WithFurtherStarts(kept, SolveFrom(kept, cold.Points));
        return IsClearlyLower(cold, than: warm) ? cold : warm;
    }

    private Solution Solve(StressProblem kept, Configuration? start)
    {
        Solution SolveOnce(Configuration? first) =>
            new Solver(kept, problem.Dimensions, options.ForSolver, run).Solve(first);

        // A search knows no penalty, so its map of a rectangle may have collapsed.
        bool mayHaveCollapsed = start is not null && options.Fit != FitKind.Ratio && Unfolding.IsRectangle(kept);
        Solution solution = mayHaveCollapsed ? Solver.Better(SolveOnce(start), SolveOnce(null)) : SolveOnce(start);
        return WithFurtherStarts(kept, solution);
    }

    private Solution WithFurtherStarts(StressProblem kept, Solution solution) =>
        options.Fit == FitKind.Ordinal ? OrdinalStarts.Improve(kept, solution, options.ForSolver, run) : solution;

    private Solution SolveFrom(StressProblem kept, Configuration start) =>
        new Solver(kept, problem.Dimensions, options.ForSolver with { RandomStarts = 0 }, run).Solve(start);

    /// <summary>Fits again without the odd points, for as long as there are new ones, and then places them.</summary>
    private (Solution, int[] Odd) AvoidCollapse(StressProblem kept, Solution solution)
    {
        int[] odd = [];
        StressProblem others = kept;
        while (OddPoints.Find(others, solution.Points, run) is [_, ..] found)
        {
            others = OddPoints.Without(others, found);
            if (!AreDetermined(others, odd.Length + found.Length))
            {
                break;
            }

            odd = [.. odd, .. found];
            solution = Solve(others, start: null);
        }

        return odd.Length == 0 ? (solution, []) : (OddPoints.Place(kept, solution, odd, run), [.. odd.Order()]);
    }

    /// <summary>The map of the others with some points placed on it, if those had bent it.</summary>
    private Solution Unbent(StressProblem kept, Solution solution, int[] odd)
    {
        StressProblem others = OddPoints.Without(kept, odd);
        if (!AreDetermined(others, odd.Length))
        {
            return solution;
        }

        Solution apart = new Solver(others, problem.Dimensions, options.ForSolver, run).Solve(start: null);
        double StressOfOthers(Solution of) =>
            StressReport.Of(OddPoints.Without(of.Problem, odd), of.Points, run).Stress;
        bool wasBent = StressOfOthers(solution) > MaxGainIfUnbent * StressOfOthers(apart);
        return wasBent ? OddPoints.Place(kept, apart, odd, run) : solution;
    }

    private bool AreDetermined(StressProblem others, int leftOut) =>
        others.CountUsed() > problem.Dimensions * (problem.PointCount - leftOut);

    /// <summary>
    /// No descent carries a point over to its mirror image, so each that violates a bound is located afresh.
    /// </summary>
    private Solution MeetBounds(StressProblem kept, Solution solution, Rejections rejected)
    {
        Links links = rejected.Links is null ? problem.Links : problem.Links.Without(rejected.Links, run);
        Problem remaining = problem with { Links = links };
        double[] violations = new double[problem.PointCount];
        for (int point = 0; point < violations.Length; point++)
        {
            IEnumerable<(int Point, int Link)> bounds = links.Of(point).Where(next => links.IsBound(next.Link));
            violations[point] = bounds
                .Select(next => Math.Abs(links.Residual(next.Link, solution.Points.Predict(point, next.Point))))
                .DefaultIfEmpty()
                .Max();
        }

        // A violated bound has bent the map, and the noise that it so causes must not excuse it.
        Hypothesis shown = new InlierSplit(remaining.Sample).Assess(solution.Points);
        double sigma = Math.Min(shown.Noise.Sigma, violations.Max() / (NoiseModel.MinCutoff * NoiseModel.MinCutoff));
        Hypothesis strict = shown with { Noise = NoiseModel.Gaussian(Math.Max(sigma, NoiseModel.MinSigma)) };
        int[] violators =
        [
            .. Enumerable.Range(0, violations.Length).Where(point => violations[point] > strict.Noise.TypicalTolerance),
        ];
        if (Relocation.Move(remaining, strict, violators, round: 0, run) is not { } moved)
        {
            return solution;
        }

        Solution other = SolveFrom(kept, moved);
        return other.Summary.Loss < solution.Summary.Loss ? other : solution;
    }

    /// <summary>
    /// Shrinks each point's own bias towards the mean, by as much as the biases and the residuals call for.
    /// </summary>
    private (Solution, BiasPrior) LearnBiasPrior(StressProblem kept, Solution solution)
    {
        var prior = BiasPrior.Suggested(problem, solution.Points, NoiseModel.MinSigma);
        for (int round = 0; round < RoundsOfBiasPrior && problem.Frame.Bias == BiasKind.PerPoint; round++)
        {
            var leverage = new Leverage(
                solution.Problem,
                solution.Points,
                isNegligible: new bool[problem.PointCount],
                run
            );
            double effectiveBiases = Enumerable.Range(0, problem.PointCount).Sum(leverage.BiasFreedom);
            double redundancy = kept.CountUsed() - problem.FreeCoordinates(problem.Dimensions) - effectiveBiases;
            double degreesOfFreedom = Math.Max(1, redundancy);
            var sweep = new StressSweep(solution.Problem, problem.Dimensions, run);
            double loss = sweep.Evaluate(solution.Points.Values, scale: double.PositiveInfinity);
            double sigma = Math.Max(Math.Sqrt(loss / degreesOfFreedom), NoiseModel.MinSigma);

            prior = prior.Refit(problem, solution.Points, leverage, sigma);
            double[]? weights = prior.Weights(problem, solution.Points, sigma);
            solution = SolveFrom(kept with { BiasWeights = weights }, solution.Points);
            prior = prior.CentredOn(solution.Points, weights);
        }

        return (solution, prior);
    }
}
