using TriangleMds.Model;

namespace TriangleMds.Estimation;

/// <summary>The parameters that the estimator learns: a map, its noise model, and the prior of its biases.</summary>
internal sealed record Estimate(Hypothesis Hypothesis, BiasPrior Bias)
{
    public Configuration Points => Hypothesis.Points;

    public NoiseModel Noise => Hypothesis.Noise;

    public Score Score => Hypothesis.Score;

    /// <summary>
    /// A hypothesis of the search as a start. Its outlier rate is smoothed, so that none is ruled out.
    /// </summary>
    public static Estimate From(Hypothesis found, Problem problem)
    {
        double rate = NoiseModel.SmoothedRate(found.Noise.OutlierRate * found.Score.LinkCount, found.Score.LinkCount);
        NoiseModel noise = found.Noise with { OutlierRate = rate };
        var bias = BiasPrior.Suggested(problem, found.Points, found.Noise.Sigma);
        return new Estimate(found with { Noise = noise }, bias);
    }

    public Estimate With(Configuration points) => this with { Hypothesis = Hypothesis with { Points = points } };

    public Estimate With(NoiseModel noise) => this with { Hypothesis = Hypothesis with { Noise = noise } };
}
