using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Search;
using TriangleMds.Solving;

namespace TriangleMds.Estimation;

/// <summary>
/// Finishes the winner of the race on all the data, where the residuals are errors, and names the outliers.
/// </summary>
internal static class Estimator
{
    // In nats a link. A model that is only carried over starts near its end, and each round is a pass over all links.
    private const double MinChange = 0.01;

    public static Fit Run(Readings readings, Problem problem, Race race, TmdsOptions options, RunContext run)
    {
        Subproblem estimated = Sampling.ForEstimation(problem, run);
        (Estimate estimate, StressProblem working, StopReason stop) = Finish(problem, estimated, race, run);

        run.ReportLastFit();
        Solution solution = Solve(estimated.Problem, working, estimate, options, run);
        Configuration points = estimated.Lift(solution.Points, problem);
        BiasPrior bias = estimate.Bias.CentredOn(solution.Points, working.BiasWeights);
        estimate = estimate.With(points) with { Bias = bias };

        var marks = new OutlierMarks(readings);
        LocatedLeaves? leaves = LocatedLeaves.Of(problem, estimate, marks, options, run);
        Hypothesis model = estimate.Hypothesis with { Points = leaves?.Points ?? estimate.Points };
        model = model with { Points = UnderdeterminedPoints.Place(problem, model, run) };
        marks.JudgeMap(problem, Lift(working, estimated, problem, estimate), model, run);

        Rejections rejected = marks.ToRejections();
        StressReport stress = Fit.StressOf(readings, problem.Frame, model.Points, rejected, Weighting.Uniform, run);
        bool converged = solution.Summary.Converged && (leaves is null || leaves.Converged);
        return new Fit(readings, problem, model.Points, rejected, stress, converged)
        {
            Misfit = Classify(model),
            Model = model,
            Noise = estimate.Noise,
            Bias = estimate.Bias,
            Leaves = leaves,
            Alternatives = race.Alternatives(problem),
            Stages = [race.Summary, new StageSummary(Stage.Estimation, estimated.Points.Length, estimate.Score, stop)],
        };
    }

    /// <summary>The last estimate, and the least-squares problem that it comes down to.</summary>
    private static (Estimate, StressProblem, StopReason) Finish(
        Problem problem,
        Subproblem estimated,
        Race race,
        RunContext run
    )
    {
        Estimate OnEstimatedPoints(Estimate placed)
        {
            Configuration whole = race.Placed.Lift(placed.Points, problem);
            return ContestedPoints.Relocate(estimated.Problem, placed.With(estimated.Restrict(whole)), run);
        }

        if (IsTrimmingEnough(problem, race))
        {
            Estimate gaussian = OnEstimatedPoints(race.Start);
            StressProblem inliers = Trimming.Inliers(problem, gaussian.Hypothesis, run);
            double[]? biasWeights = gaussian.Bias.Weights(problem, gaussian.Points, gaussian.Noise.Sigma);
            StopReason stop = gaussian.Hypothesis.IsExact ? StopReason.Exact : StopReason.Accepted;
            return (gaussian, inliers with { BiasWeights = biasWeights }, stop);
        }

        LinkSample sample = estimated.Problem.Sample;
        var fit = new ExpectationMaximization(sample, OnEstimatedPoints(race.Winner()), warmUpRounds: 1, run);
        if (BiasRestart.Apply(estimated.Problem, fit.Current) is { } restarted)
        {
            fit = new ExpectationMaximization(sample, fit.Current.With(restarted), warmUpRounds: 1, run);
        }

        for (int round = 0; round < DistributionRace.MaxRounds; round++)
        {
            if (fit.Round() <= MinChange)
            {
                return (fit.Current, fit.Working, StopReason.Converged);
            }
        }

        return (fit.Current, fit.Working, StopReason.Exhausted);
    }

    /// <summary>
    /// Under Gaussian noise the weights of EM are 0 and 1, and among many links the search has learned all that it
    /// would. A mask then gives the same fit without two more arrays of the links' size.
    /// </summary>
    private static bool IsTrimmingEnough(Problem problem, Race race)
    {
        bool hasMoreToLearn = problem.Frame.Bias == BiasKind.PerPoint || problem.Links.Counts is not null;
        bool isNoiseKnown = race.Start.Hypothesis.IsExact || (DistributionRace.IsSampled(problem) && !hasMoreToLearn);
        return isNoiseKnown && race.Best.Noise.Inliers.IsGaussian && !problem.Roles.Any(PointRole.Leaf);
    }

    /// <summary>The last least-squares fit, under the caller's limits.</summary>
    private static Solution Solve(
        Problem problem,
        StressProblem working,
        Estimate estimate,
        TmdsOptions options,
        RunContext run
    )
    {
        // A map with fewer axes is a start only if it is exact: no gradient would lift it out of its plane.
        bool canStartFromEstimate = estimate.Points.Dimensions == problem.Dimensions || estimate.Hypothesis.IsExact;
        Configuration? start = canStartFromEstimate ? estimate.Points.WithDimensions(problem.Dimensions) : null;
        SmacofOptions settings = FinalTolerance.Apply(options, problem, estimate.Hypothesis) with
        {
            Fit = FitKind.Ratio,
            Weighting = Weighting.Uniform,
        };
        return new Solver(working, problem.Dimensions, settings, run).Solve(start);
    }

    /// <summary>
    /// The working problem in the slots of the whole, where the links that it left out have no weight.
    /// </summary>
    private static StressProblem Lift(
        StressProblem working,
        Subproblem estimated,
        Problem problem,
        Estimate estimate
    ) =>
        estimated.IsWhole
            ? working
            : StressProblem.Of(problem.Links, problem.Frame) with
            {
                Targets = estimated.Lift(working.Targets, problem, double.NaN),
                Weights = estimated.Lift(working.Weights!, problem, 0),
                BiasWeights = estimate.Bias.Weights(problem, estimate.Points, estimate.Noise.Sigma),
            };

    private static Misfit Classify(Hypothesis model) =>
        model switch
        {
            { IsInformative: true } => Misfit.Noise,
            { IsSignificant: true } => Misfit.Structure,
            _ => Misfit.NoConsensus,
        };
}
