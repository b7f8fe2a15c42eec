using System.Runtime.CompilerServices;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Search;

/// <summary>
/// Least squares on the links that lie within a hypothesis's tolerance: the fit under its Gaussian noise.
/// </summary>
internal static class Trimming
{
    /// <summary>The least-squares problem of the inliers, with each residual over its own scale.</summary>
    public static StressProblem Inliers(Problem problem, Hypothesis hypothesis, RunContext run) =>
        Weighted(problem, hypothesis) with
        {
            Excluded = problem.MarkUnderdetermined(Beyond(problem.Links, hypothesis, run)),
        };

    /// <summary>The same with no link trimmed.</summary>
    public static StressProblem Weighted(Problem problem, Hypothesis hypothesis)
    {
        ScaleModel scale = hypothesis.Noise.Scale;
        double[]? weights = scale.VariesByLink ? new double[problem.Layout.PairCount] : null;
        for (int link = 0; link < weights?.Length; link++)
        {
            double linkScale = scale.OfLink(problem.Links, link);
            weights[link] = 1 / (linkScale * linkScale);
        }

        // The less noise there is, the less the biases need shrinking, which would keep exact values from fitting.
        return StressProblem.Of(problem.Links, problem.Frame) with
        {
            Weights = weights,
            Growth = hypothesis.IsExact ? 0 : scale.Growth,
            Excluded = problem.MarkUnderdetermined(),
            BiasWeights = BiasPrior.InitialWeights(problem, Math.Min(1, hypothesis.Noise.Sigma)),
        };
    }

    /// <summary>Marks the links whose residuals are beyond the tolerance.</summary>
    public static bool[] Beyond(Links links, Hypothesis hypothesis, RunContext run)
    {
        bool[] marks = new bool[links.Values.Length];
        Predictions.ForEach(links.Layout, hypothesis.Points, run, (_, _, first, predicted) =>
            MarkStretch(links, hypothesis.Noise, first, predicted, marks.AsSpan(first, predicted.Length))
        );
        return marks;
    }

    /// <summary>How alike the residuals of the inliers are.</summary>
    /// <remarks>
    /// Beside low noise it is mostly a large coefficient that matters, and a quarter of the pairs show that.
    /// </remarks>
    public static ResidualCorrelation Correlation(LinkSample sample, Hypothesis hypothesis, RunContext run)
    {
        bool[] trimmed = Beyond(sample.Problem.Links, hypothesis, run);
        int pairs = ResidualCorrelation.MaxPairs / (hypothesis.HasLowNoise ? 4 : 1);
        return ResidualCorrelation.Of(sample, hypothesis.Points, hypothesis.Noise.Scale, trimmed, pairs);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MarkStretch(
        Links links,
        NoiseModel noise,
        int first,
        ReadOnlySpan<double> predicted,
        Span<bool> marks
    )
    {
        ReadOnlySpan<double> values = links.Values.AsSpan(first, predicted.Length);
        Span<double> sizes = stackalloc double[predicted.Length];
        ScaledResiduals.OfSlots(links, first, predicted, noise.Scale, ScaledResiduals.Halfway, sizes);
        double tolerance = noise.Cutoff * noise.Sigma;
        for (int k = 0; k < sizes.Length; k++)
        {
            marks[k] = sizes[k] > tolerance;
        }

        // Clears the bounds that hold and the residuals of rounding. A second pass keeps the first free of branches.
        bool mayExcuse = links.Sides is not null || noise.Resolution.IsLimited;
        for (int k = 0; mayExcuse && k < values.Length; k++)
        {
            marks[k] =
                marks[k] && Math.Abs(links.Residual(first + k, predicted[k])) > noise.Resolution.Slack(values[k]);
        }
    }
}
