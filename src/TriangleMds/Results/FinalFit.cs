using System.Runtime.CompilerServices;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Robust;
using TriangleMds.Solving;

namespace TriangleMds.Results;

/// <summary>
/// Step 5 of the paper's Algorithm 1: weighted SMACOF on the pairs that the verdict keeps, under the weights that it
/// learned.
/// </summary>
internal sealed class FinalFit(
    DistanceMatrix distances,
    FitProblem problem,
    int dimensions,
    AnchorFrame? anchors,
    TmdsOptions options,
    RunContext run
)
{
    // The spread of the biases settles to a few percent within this many fits.
    private const int RoundsOfBiasSpread = 6;

    // With so many pairs, what this tolerance leaves is about 2% of the error that the noise gives each position.
    private const int PairsPerUnknownOfEvenFit = 20;
    private const double ToleranceOfEvenFit = 2e-6;

    // The soft modes of a network give way slowly, and this leaves them about a tenth of their own uncertainty.
    private const int PairsOfLargeNetwork = 30_000;
    private const double ToleranceOfLargeNetwork = 3e-8;

    // In typical weights: keeps their products finite.
    private const double HeaviestWeight = 1e100;

    /// <summary>
    /// The map, beside the kept measurements and the caller's weights. It overwrites the problem's targets.
    /// </summary>
    public Solution Run(Verdict verdict)
    {
        if (verdict.Rejected is not null || options.Fit != FitKind.Ratio)
        {
            problem.Load(distances, verdict.Rejected, run);
        }

        if (verdict.Estimates is { } estimates)
        {
            return Describe(estimates.Points, new DescentSummary(0, 0, true));
        }

        if (!verdict.IsModelTheMap)
        {
            // The absence of the rejected pairs would bend a flattened view, so a model of more dimensions stands in
            // for them.
            if (verdict is { Rejected: { } rejected, HigherModel.Value: { } higher })
            {
                problem.Replace(rejected, higher, run);
            }

            Solution fit = Solve(problem, null, options.ForSolver, learnsBiasSpread: true);
            return problem.Sides is null ? fit : WithLimitsMet(fit);
        }

        // A map with fewer axes is a start only if it is exact: no force would lift it out of its plane.
        Consensus model = verdict.Model!;
        Configuration? start =
            model.Dimensions == dimensions || model.IsExact ? model.Points.WithDimensions(dimensions) : null;
        FitProblem weighted = options.Fit == FitKind.Ratio ? UnderLaw(verdict, model) : problem;
        Solution solution = Solve(
            weighted with
            {
                BiasWeights = problem.HasBias
                    ? [.. Enumerable.Repeat(verdict.BiasStiffness, problem.PointCount)]
                    : null,
            },
            start,
            SolverOptions(model),
            learnsBiasSpread: false
        );
        return options.Fit == FitKind.Ratio ? Describe(solution.Points, solution.Summary) : solution;
    }

    /// <summary>
    /// Unless the caller asks, a large noisy fit need not go far below its noise. One in which every point has many
    /// pairs converges evenly, and can stop sooner.
    /// </summary>
    private SmacofOptions SolverOptions(Consensus model) =>
        (options.Tolerance == SmacofOptions.DefaultTolerance && !model.IsExact ? problem.KnownPairs() : 0) switch
        {
            int pairs when pairs > PairsPerUnknownOfEvenFit * problem.FreeUnknowns(dimensions) => options.ForSolver with
            {
                Tolerance = ToleranceOfEvenFit,
            },
            > PairsOfLargeNetwork => options.ForSolver with { Tolerance = ToleranceOfLargeNetwork },
            _ => options.ForSolver,
        };

    /// <summary>
    /// The law's weights times the caller's, each counted once. A weighting that the caller chose replaces the learned
    /// growth of the noise.
    /// </summary>
    /// <remarks>The verdict's own weights are overwritten.</remarks>
    private FitProblem UnderLaw(Verdict verdict, Consensus model)
    {
        NoiseScale scale = model.IsExact ? default : model.Errors.Scale;
        bool usesGrowth = options.Weighting == Weighting.Uniform && scale.Growth > 0;
        FitProblem? learned = verdict.Weighted;
        double[]? worth = RepeatedPairs.Worth(problem, model.Errors.RepeatCorrelation);
        if (learned is null)
        {
            double[]? counted = worth is null
                ? problem.Weights
                : [.. worth.Select((count, pair) => count * problem.ReadingWeight(pair))];
            return problem with { Growth = usesGrowth ? scale.Growth : 0, Weights = counted };
        }

        double[] weights = learned.Weights!;
        double typical = problem.TypicalWeight();
        problem.Layout.ForEachRow(run, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (_, i) =>
        {
            for (int pair = problem.Layout.RowStart(i), end = problem.Layout.RowEnd(i); pair < end; pair++)
            {
                double growth = usesGrowth
                    ? 1
                    : scale.OfLength(model.Points.Predict(i, problem.Layout.Partner(i, pair)));
                weights[pair] *=
                    growth
                    * growth
                    * (scale.UsesWeights ? 1 : Math.Min(problem.ReadingWeight(pair) / typical, HeaviestWeight));
            }
        });
        return learned;
    }

    private Solution Solve(FitProblem fitted, Configuration? start, SmacofOptions settings, bool learnsBiasSpread)
    {
        Solution solution = new Solver(fitted, dimensions, settings, run).Solve(start ?? anchors?.Start(fitted, run));
        for (int round = 0; learnsBiasSpread && fitted.Bias == BiasKind.PerPoint && round < RoundsOfBiasSpread; round++)
        {
            var leverage = new Leverage(solution.Problem, dimensions);
            double ridge = fitted.BiasWeights?[0] ?? 1;
            leverage.Update(solution.Points, ridge, run);
            double variance =
                solution.Summary.Loss / Math.Max(1, fitted.KnownPairs() - fitted.FreeUnknowns(dimensions));
            fitted = fitted with
            {
                BiasWeights =
                [
                    .. Enumerable.Repeat(leverage.BiasStiffness(solution.Points, ridge, variance), fitted.PointCount),
                ],
            };
            solution = new Solver(fitted, dimensions, settings with { RandomStarts = 0 }, run).Solve(solution.Points);
        }

        return solution;
    }

    /// <summary>
    /// No descent carries a point across to its mirror image. So each point that violates a limit is located afresh,
    /// and the better map is kept.
    /// </summary>
    private Solution WithLimitsMet(Solution fit)
    {
        (int I, int J, double Violation)[] limits =
        [
            .. Enumerable
                .Range(0, problem.Targets.Length)
                .Where(pair => problem.IsLimit(pair) && !double.IsNaN(problem.Targets[pair]))
                .Select(pair =>
                    problem.Layout.Ends(pair) is var (i, j)
                        ? (i, j, Math.Abs(problem.Residual(pair, fit.Points.Predict(i, j))))
                        : default
                ),
        ];
        Consensus map = new InlierSplit(new PairSample(problem)).Assess(fit.Points.Clone());

        // A violated limit has bent the map, and the noise that it shows must not excuse the limit.
        double worst = limits.Select(limit => limit.Violation).DefaultIfEmpty().Max();
        double cutoff = ErrorModel.LeastCutoff;
        var law = new NormalLaw(
            Math.Max(ErrorModel.LeastDeviation, Math.Min(map.Errors.Deviation, worst / (cutoff * cutoff)))
        );
        map = map with
        {
            Errors = map.Errors with { Law = law, Cutoff = cutoff, Scale = default, Resolution = Resolution.Unlimited },
        };
        int[] violators =
        [
            .. limits
                .Where(limit => limit.Violation > map.Errors.Tolerance())
                .SelectMany(limit => (int[])[limit.I, limit.J])
                .Distinct(),
        ];
        Solution moved =
            Relocation.MoveStranded(problem, map, violators, 0, run) == 0
                ? fit
                : Solve(problem, map.Points, options.ForSolver with { RandomStarts = 0 }, learnsBiasSpread: true);
        return moved.Summary.Loss < fit.Summary.Loss ? moved : fit;
    }

    /// <summary>A finished map as a solution of the measured problem, which is what the stress is taken over.</summary>
    private Solution Describe(Configuration points, DescentSummary outcome) =>
        new(points, Solver.Weigh(problem, points, options.Weighting, run), outcome, null);
}
