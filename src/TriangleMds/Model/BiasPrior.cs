using System.Numerics.Tensors;

namespace TriangleMds.Model;

/// <summary>
/// How the points' own biases vary about their mean. It is learned from the biases (empirical Bayes).
/// </summary>
/// <remarks>
/// Anchors and free points are different devices, so each group has a variance of its own. The prior is Gaussian within
/// three deviations and heavy-tailed beyond, so that one device with a delay is not shrunk to the many without.
/// </remarks>
/// <param name="Mean">The common bias.</param>
/// <param name="AnchorVariance">Of the anchors' biases.</param>
/// <param name="FreeVariance">Of the other points' biases. It is 0 unless each point has its own.</param>
/// <param name="EffectiveCount">
/// The number of parameters that the biases amount to, given how far they are shrunk.
/// </param>
internal sealed record BiasPrior(double Mean, double AnchorVariance, double FreeVariance, double EffectiveCount)
{
    // In weights of a link. Beyond these a bias is as good as free, or as good as the mean.
    private const double MinWeight = 1e-12;
    private const double MaxWeight = 1e4;

    // The mean of the variance of a very few biases is infinite, and they must still be drawn together.
    private const double MaxWithheldShare = 0.25;

    /// <summary>The number of biases that are free under <see cref="InitialWeights"/>.</summary>
    public static double InitialCount(Problem problem) =>
        problem.Frame.Bias switch
        {
            BiasKind.None => 0,
            BiasKind.Common => 1,
            _ => Math.Max(1, Enumerable.Range(0, problem.PointCount).Count(point => CanShowBias(problem, point))),
        };

    /// <summary>
    /// Before any variance is known: the given weight for the points that can show a bias. The other biases are held
    /// at the mean.
    /// </summary>
    public static double[]? InitialWeights(Problem problem, double weight)
    {
        if (problem.Frame.Bias != BiasKind.PerPoint)
        {
            return null;
        }

        double[] weights = new double[problem.PointCount];
        for (int point = 0; point < weights.Length; point++)
        {
            weights[point] = CanShowBias(problem, point) ? weight : MaxWeight;
        }

        return weights;
    }

    /// <summary>The prior that a map's biases suggest, with room for each to differ by about the noise.</summary>
    public static BiasPrior Suggested(Problem problem, Configuration points, double sigma)
    {
        var common = new BiasPrior(points.MeanBias(), 0, 0, InitialCount(problem));
        if (problem.Frame.Bias != BiasKind.PerPoint)
        {
            return common;
        }

        double VarianceOf(bool anchors)
        {
            IEnumerable<double> squares = Members(problem, anchors)
                .Select(point => Math.Pow(points.Bias(point) - common.Mean, 2));
            return Math.Max(sigma * sigma, squares.DefaultIfEmpty().Average());
        }

        return common with
        {
            AnchorVariance = VarianceOf(anchors: true),
            FreeVariance = VarianceOf(anchors: false),
        };
    }

    /// <summary>
    /// The weight of each bias's penalty beside links of weight 1 and noise sigma, or null if there is none.
    /// </summary>
    public double[]? Weights(Problem problem, Configuration points, double sigma)
    {
        if (problem.Frame.Bias != BiasKind.PerPoint)
        {
            return null;
        }

        double[] weights = new double[problem.PointCount];
        for (int point = 0; point < weights.Length; point++)
        {
            double variance = problem.Frame.IsFixed(point) ? AnchorVariance : FreeVariance;

            // Beyond three deviations the variance grows with the squared deviation, which makes the tails heavy.
            double tailSigma = (points.Bias(point) - Mean) / NoiseModel.MinCutoff;
            double priorVariance = Math.Max(variance, tailSigma * tailSigma);
            weights[point] = Math.Clamp(sigma * sigma / priorVariance, MinWeight, MaxWeight);
        }

        return weights;
    }

    /// <summary>
    /// The same prior about the weighted mean of a map's biases, which is what a fit penalizes them from.
    /// </summary>
    public BiasPrior CentredOn(Configuration points, double[]? weights) =>
        this with
        {
            Mean = weights is null
                ? points.MeanBias()
                : TensorPrimitives.Dot<double>(weights, points.Biases) / TensorPrimitives.Sum<double>(weights),
        };

    /// <summary>MacKay's (1992) update: variance = sum of squared deviations / effective number of biases.</summary>
    /// <remarks>
    /// That is the likeliest variance, which among a few biases is often 0, and would pass them off as known. So the
    /// updates lead to its posterior mean, which divides by two less.
    /// </remarks>
    public BiasPrior Refit(Problem problem, Configuration points, Leverage leverage, double sigma)
    {
        (double Variance, double Count) RefitGroup(bool anchors, double variance)
        {
            double tailStart = NoiseModel.MinCutoff * NoiseModel.MinCutoff * variance;
            double squares = Members(problem, anchors)
                .Sum(point => Math.Min(Math.Pow(points.Bias(point) - Mean, 2), tailStart));
            double count = Members(problem, anchors).Sum(leverage.BiasFreedom);
            double withheld = Math.Min(2, MaxWithheldShare * Members(problem, anchors).Count());
            double refitted = count > 0 ? (squares + (withheld * variance)) / count : 0;
            return (Math.Clamp(refitted, sigma * sigma / MaxWeight, sigma * sigma / MinWeight), count);
        }

        if (problem.Frame.Bias != BiasKind.PerPoint)
        {
            return this;
        }

        (double anchorVariance, double anchorCount) = RefitGroup(anchors: true, AnchorVariance);
        (double freeVariance, double freeCount) = RefitGroup(anchors: false, FreeVariance);
        return new BiasPrior(Mean, anchorVariance, freeVariance, Math.Max(1, anchorCount + freeCount));
    }

    /// <summary>
    /// With twice as many links as unknowns, a point can tell its bias from its position and from an outlier.
    /// </summary>
    private static bool CanShowBias(Problem problem, int point) =>
        problem.Links.Degrees[point] > 2 * (problem.FreeAxes + 1);

    private static IEnumerable<int> Members(Problem problem, bool anchors) =>
        Enumerable
            .Range(0, problem.PointCount)
            .Where(point => problem.Frame.IsFixed(point) == anchors && problem.Roles.IsDetermined(point));
}
