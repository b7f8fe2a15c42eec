using System.Runtime.CompilerServices;
using TriangleMds.Numerics;

namespace TriangleMds.Model;

/// <summary>The two ends of a link, and its slot.</summary>
internal readonly record struct Link(int I, int J, int Slot);

/// <summary>
/// The links whose residuals the noise is learned from: all of a small problem, and thousands of a large one.
/// </summary>
internal sealed class LinkSample
{
    // This many links give sigma to about 1%.
    private const int UsualLinks = 3000;

    // In median distances: about the diameter of an evenly filled map.
    private const double MaxValueInSpread = 3;

    private readonly Lazy<OutlierDistribution> _outliers;

    public LinkSample(Problem problem, int maxLinks = UsualLinks)
    {
        Links links = problem.Links;
        (Link[] drawn, Share) = Draw(problem, maxLinks);
        Problem = problem;
        Lengths = links.Sides is null ? drawn : Array.FindAll(drawn, link => !links.IsBound(link.Slot));
        Bounds = links.Sides is null ? [] : Array.FindAll(drawn, link => links.IsBound(link.Slot));
        Values = Array.ConvertAll(Lengths, link => links.Values[link.Slot]);

        _outliers = new(() => OutlierDistribution.Of(Values));
        double[] weights = links.Weights is null ? [] : Array.ConvertAll(Lengths, link => links.Weights[link.Slot]);
        double[] counts = links.Counts is null
            ? []
            : Array.ConvertAll(Lengths, link => (double)links.Counts[link.Slot]);
        Scales = ScaleModel.Candidates(weights, counts);

        // A stated noise is that of weight 1, so the weights are inverse variances.
        if (links.StatedNoise.Sigma > 0 && Array.Exists(Scales, scale => scale.UsesWeights))
        {
            Scales = Array.FindAll(Scales, scale => scale.UsesWeights);
        }
    }

    public Problem Problem { get; }

    /// <summary>The share of the problem's links that were drawn.</summary>
    public double Share { get; }

    /// <summary>The drawn links that are lengths.</summary>
    public Link[] Lengths { get; }

    /// <summary>The drawn links that are bounds. They can speak against a map, but say nothing of the noise.</summary>
    public Link[] Bounds { get; }

    /// <summary>The value of each of the <see cref="Lengths"/>.</summary>
    public double[] Values { get; }

    public int Count => Lengths.Length;

    public OutlierDistribution Outliers => _outliers.Value;

    /// <summary>The scale models that these links could tell apart.</summary>
    public ScaleModel[] Scales { get; }

    /// <summary>
    /// The sample's share of a map's parameters, which is how many of its links the map can fit for free.
    /// </summary>
    public double FreeParameters(int dimensions) => Problem.FreeParameters(dimensions) * Share;

    /// <summary>At most so many of the <see cref="Lengths"/>, evenly spaced.</summary>
    public Link[] Some(int count) => Statistics.Every(1 + (Count / count), Lengths);

    /// <summary>A Gaussian noise model for these links.</summary>
    public NoiseModel Gaussian(double sigma, double outlierRate = 0, ScaleModel scale = default) =>
        NoiseModel.Gaussian(sigma) with
        {
            OutlierRate = outlierRate,
            Scale = scale,
            Outliers = Outliers,
            Resolution = Problem.Links.Resolution,
            ReadingVariance = Problem.Links.ReadingVariance,
        };

    /// <summary>What a map predicts for each of the <see cref="Lengths"/>.</summary>
    public double[] Predict(Configuration points)
    {
        double[] predicted = new double[Count];
        for (int k = 0; k < predicted.Length; k++)
        {
            predicted[k] = points.Predict(Lengths[k].I, Lengths[k].J);
        }

        return predicted;
    }

    /// <summary>The standard deviation of the values that lie within the tolerance of their predictions.</summary>
    /// <remarks>Long values are cut down, so that a few far points cannot stand for the rest.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double SpreadOfInliers(double[] predicted, NoiseModel noise)
    {
        double[] sizes = GC.AllocateUninitializedArray<double>(Count);
        ScaledResiduals.OfSample(this, predicted, noise.Scale, sizes);
        double tolerance = noise.Cutoff * noise.Sigma;
        double count = 0;
        double sum = 0;
        double squares = 0;
        for (int k = 0; k < predicted.Length; k++)
        {
            double isInlier = sizes[k] <= tolerance ? 1 : 0;
            double value = double.MinNative(Values[k], MaxValueInSpread);
            count += isInlier;
            sum += isInlier * value;
            squares += isInlier * value * value;
        }

        return count == 0 ? 0 : Math.Sqrt(Math.Max(0, (squares / count) - (sum * sum / (count * count))));
    }

    /// <summary>Stratified sampling, with smaller strata for as long as most slots turn out empty.</summary>
    private static (Link[] Links, double Share) Draw(Problem problem, int maxLinks)
    {
        var random = new SeededRandom(0);
        int stratum = 1 + (problem.Links.Values.Length / maxLinks);
        List<Link> drawn = DrawOneOfEach(problem, stratum, ref random);
        while (stratum > 1 && drawn.Count <= maxLinks / 4)
        {
            stratum = (stratum + 3) / 4;
            drawn = DrawOneOfEach(problem, stratum, ref random);
        }

        return ([.. drawn], 1.0 / stratum);
    }

    /// <summary>Zeros are left out: duplicates fit any map exactly, and say nothing of the noise.</summary>
    private static List<Link> DrawOneOfEach(Problem problem, int stratum, ref SeededRandom random)
    {
        double[] values = problem.Links.Values;
        List<Link> drawn = new(1 + (values.Length / stratum));
        int i = 0;
        for (long first = 0; first < values.Length; first += stratum)
        {
            long slot = first + random.Next(stratum);
            if (slot >= values.Length)
            {
                break;
            }

            while (problem.Layout.RowEnd(i) <= slot)
            {
                i++;
            }

            var link = new Link(i, problem.Layout.Partner(i, (int)slot), (int)slot);
            if (values[slot] != 0 && problem.IsInformative(link.I, link.J, link.Slot))
            {
                drawn.Add(link);
            }
        }

        return drawn;
    }
}
