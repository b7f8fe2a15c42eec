using System.Runtime.CompilerServices;
using TriangleMds.Model;

namespace TriangleMds.Estimation;

/// <summary>The result of an E-step under one noise model, and the M-step of that model.</summary>
/// <param name="Sample">
/// The links that it stands for. Each leaf counts as much as the sample's share of the problem.
/// </param>
/// <param name="Noise">The noise model.</param>
/// <param name="Joint">The errors of the sample's links that are no leaf's.</param>
/// <param name="Leaves">What is expected at the leaves.</param>
internal sealed record Expectation(LinkSample Sample, NoiseModel Noise, LeftOutError[] Joint, LeafExpectation Leaves)
{
    // A noise model is cheap to learn beside the map, and its steps are short.
    private const int StepsPerRound = 2;

    /// <summary>
    /// A model of the same family under which the errors are likelier, and the log likelihood ratio under it.
    /// </summary>
    public (NoiseModel Noise, double LogRatio) Maximize()
    {
        var inliers = new WeightedError[Joint.Length + Leaves.Inliers.Length];
        for (int k = 0; k < Leaves.Inliers.Length; k++)
        {
            inliers[Joint.Length + k] = Leaves.Inliers[k] with { Weight = Sample.Share * Leaves.Inliers[k].Weight };
        }

        NoiseModel noise = Noise;
        for (int step = 0; step < StepsPerRound; step++)
        {
            noise = Refit(noise, inliers);
        }

        return (noise.WithAveraging(), LogRatioOfJoint(noise) + (Sample.Share * LogRatioOfLeaves(noise)));
    }

    /// <summary>Writes the joint links' part of the inliers, and refits the model to all of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private NoiseModel Refit(NoiseModel noise, WeightedError[] inliers)
    {
        Links links = Sample.Problem.Links;
        double outliers = Sample.Share * Leaves.Outliers;
        for (int k = 0; k < Joint.Length; k++)
        {
            inliers[k] = NoiseUpdate.Expect(noise, Joint[k].Under(noise, links));
            outliers += 1 - inliers[k].Weight;
        }

        double count = Joint.Length + (Sample.Share * Leaves.Links.Length);
        IErrorDistribution refitted = NoiseUpdate.Refit(noise, inliers, links.NoiseFloor, PredictedLengths);
        return noise with
        {
            Inliers = WithStatedNoise(refitted, count - outliers),
            OutlierRate = NoiseModel.SmoothedRate(outliers, count),
        };
    }

    private double[] PredictedLengths() => Sample.Predict(Leaves.Points);

    private IErrorDistribution WithStatedNoise(IErrorDistribution refitted, double inliers)
    {
        Links links = Sample.Problem.Links;
        if (links.StatedNoise.Sigma == 0)
        {
            return refitted;
        }

        double variance = links.StatedNoise.Pool(inliers * refitted.Sigma * refitted.Sigma, inliers, Noise.Scale);
        return refitted.WithSigma(Math.Max(Math.Sqrt(variance), links.NoiseFloor));
    }

    /// <summary>The sum of (1 - leverage) log ratio: what the map has fitted of a link does not count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double LogRatioOfJoint(NoiseModel noise)
    {
        double sum = 0;
        foreach (LeftOutError error in Joint)
        {
            Residual residual = error.Under(noise, Sample.Problem.Links);
            sum += (1 - error.Leverage) * Math.Log(noise.Evaluate(residual).LikelihoodRatio);
        }

        return sum;
    }

    /// <summary>
    /// EM's lower bound: the marginal under the old model, plus what the expected errors gain under the new one.
    /// </summary>
    private double LogRatioOfLeaves(NoiseModel noise)
    {
        double Gain(WeightedError error)
        {
            double ratio = noise.Inliers.Evaluate(error.Error).Density / Noise.Inliers.Evaluate(error.Error).Density;
            return double.IsNormal(ratio) ? error.Weight * Math.Log(ratio) : 0;
        }

        return Leaves.LogMarginal + Leaves.Inliers.Sum(Gain);
    }
}
