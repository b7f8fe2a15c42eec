using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Solving;

namespace TriangleMds.Search;

/// <summary>
/// Alternates between choosing the inliers and least squares on them until the score stops rising, as the concentration
/// steps of least trimmed squares do (Rousseeuw and Van Driessen, 2006).
/// </summary>
internal sealed class Concentration(Problem problem, InlierSplit split, RunContext run)
{
    /// <summary>In nats a link: about 0.2% less noise.</summary>
    public const double MinProgress = 0.002;

    /// <summary>Of any loop of the search that runs until the score stops rising.</summary>
    public const int MaxRounds = 30;

    private const int IterationsPerRound = 60;
    private const double RoundTolerance = 1e-6;

    // Below this sigma, what is left may be only the slow convergence of a thin axis.
    private const double MaxSigmaOfThinAxis = 2e-3;

    // Far below the eigenvalue of an axis that is a ten-thousandth of the map's length.
    private const double ClassicalTolerance = 1e-13;

    public Hypothesis Run(Hypothesis start)
    {
        Hypothesis current = start;
        StressProblem? solved = null;
        for (int round = 0; round < MaxRounds; round++)
        {
            StressProblem inliers = Trimming.Inliers(problem, current, run);
            if (solved?.HasSameTerms(inliers) == true)
            {
                break;
            }

            Hypothesis before = current;
            (Configuration points, bool converged) = Fit(inliers, before);
            Hypothesis fitted = split.Assess(points);
            current = converged ? fitted : FinishThinAxis(fitted);
            solved = converged ? inliers : null;
            if (!HasProgressed(before, current))
            {
                break;
            }
        }

        return current;
    }

    private static Hypothesis WithTolerance(Hypothesis hypothesis, double tolerance) =>
        hypothesis with
        {
            Noise = hypothesis.Noise with { Cutoff = tolerance / hypothesis.Noise.Sigma },
        };

    private static bool HasProgressed(Hypothesis before, Hypothesis after) =>
        after.Score.LeadPerLink(before.Score) > MinProgress;

    private (Configuration Points, bool Converged) Fit(StressProblem inliers, Hypothesis start)
    {
        Configuration points = start.Points.Clone();

        // A coarse mesh takes out the slow modes of a large network, so small gains hide none there.
        double tolerance = MeshStep.Suits(inliers, points.Dimensions) ? 10 * RoundTolerance : RoundTolerance;

        // A crawl along a thin axis is a run of small gains too, and must not pass for convergence.
        if (start.Noise.Sigma >= MaxSigmaOfThinAxis)
        {
            tolerance = Math.Max(tolerance, problem.NegligibleGain(points));
        }

        var descent = new Descent(inliers, points.Dimensions, run);
        return (points, descent.Run(points, IterationsPerRound, tolerance).Converged);
    }

    /// <summary>
    /// The stress is quartic along a thin axis, so a descent crawls there. Classical scaling is linear in the squared
    /// distances, and needs only the gaps filled in from the map.
    /// </summary>
    private Hypothesis FinishThinAxis(Hypothesis current)
    {
        bool suitsClassicalScaling =
            problem.Frame == Frame.Free && problem.Links.Sides is null && problem.Layout.IsDense;
        while (suitsClassicalScaling && !current.IsExact && current.Noise.Sigma < MaxSigmaOfThinAxis)
        {
            // The links across a fold are good, though they lie outside the noise. So the tolerance is tenfold.
            Hypothesis lenient = WithTolerance(current, 10 * current.Noise.TypicalTolerance);
            var complete = new StressProblem(problem.Layout, ImputeTrimmedAndMissing(lenient));
            Configuration classical = ClassicalStart
                .Decompose(complete, current.Dimensions, ClassicalTolerance, refineSmallest: false, run)
                .Points;
            Hypothesis redrawn = split.Assess(classical);
            if (!HasProgressed(current, redrawn))
            {
                break;
            }

            current = redrawn;
        }

        return current;
    }

    /// <summary>The values, with the map's prediction for each that is missing or beyond the tolerance.</summary>
    private double[] ImputeTrimmedAndMissing(Hypothesis hypothesis)
    {
        bool[] trimmed = Trimming.Beyond(problem.Links, hypothesis, run);
        double[] filled = [.. problem.Links.Values];
        Predictions.ForEach(problem.Layout, hypothesis.Points, run, (_, _, first, predicted) =>
        {
            for (int link = first; link < first + predicted.Length; link++)
            {
                filled[link] = trimmed[link] || double.IsNaN(filled[link]) ? predicted[link - first] : filled[link];
            }
        });
        return filled;
    }
}
