using System.Numerics.Tensors;
using MathNet.Numerics.Distributions;
using TriangleMds.Numerics;

namespace TriangleMds.Model;

/// <summary>How alike the residuals of neighbouring links are. Independent errors give a coefficient near 0.</summary>
/// <remarks>
/// The residuals are replaced by normal scores (van der Waerden, 1952), so that a few large ones cannot decide.
/// Rejected links stay out, since the residual of an outlier follows the length of its link.
/// </remarks>
/// <param name="Coefficient">From -1 to 1.</param>
/// <param name="Pairs">The number of pairs of links that it was taken over.</param>
internal readonly record struct ResidualCorrelation(double Coefficient, int Pairs)
{
    /// <summary>Enough to notice a coefficient of an eighth.</summary>
    public const int MaxPairs = 800;

    // In standard deviations: one map in four thousand with independent errors gets this far.
    private const double MinSignificance = 3.5;

    /// <summary>In standard deviations of chance.</summary>
    public double Significance => Coefficient * Math.Sqrt(Pairs);

    public bool IsSignificant => Significance > MinSignificance;

    /// <param name="sample">The links. The work grows with the number that each point has.</param>
    /// <param name="points">The map.</param>
    /// <param name="scale">How the size of an error depends on the link.</param>
    /// <param name="rejected">A mark for each link that is to stay out, or null for none.</param>
    /// <param name="maxPairs">Fewer are enough to notice a large coefficient.</param>
    public static ResidualCorrelation Of(
        LinkSample sample,
        Configuration points,
        ScaleModel scale,
        bool[]? rejected,
        int maxPairs = MaxPairs
    ) => Of(sample, scale, new NeighbouringLinks(sample.Problem, points, rejected), maxPairs);

    /// <summary>The same where the neighbours are at hand.</summary>
    public static ResidualCorrelation Of(
        LinkSample sample,
        ScaleModel scale,
        NeighbouringLinks neighbours,
        int maxPairs = MaxPairs
    )
    {
        Links links = sample.Problem.Links;
        double ScaledResidual(Link link)
        {
            double predicted = neighbours.Points.Predict(link.I, link.J);
            return (links.Values[link.Slot] - predicted) / scale.At(links, link.Slot, predicted);
        }

        // Two links that are each other's neighbour count once.
        Link[] some = sample.Some(maxPairs);
        HashSet<long> seen = new(some.Length);
        List<double> residuals = new(2 * some.Length);
        foreach (Link link in some)
        {
            if (neighbours.Of(link) is not { } next)
            {
                continue;
            }

            if (seen.Add(((long)Math.Min(link.Slot, next.Slot) * links.Values.Length) + Math.Max(link.Slot, next.Slot)))
            {
                residuals.Add(ScaledResidual(link));
                residuals.Add(ScaledResidual(next));
            }
        }

        return new ResidualCorrelation(OfAdjacent(NormalScores([.. residuals])), seen.Count);
    }

    private static double[] NormalScores(double[] values)
    {
        int[] order = [.. Enumerable.Range(0, values.Length)];
        RadixSort.Sort<int>(values, order);
        double[] scores = new double[values.Length];
        for (int rank = 0; rank < order.Length / 2; rank++)
        {
            double score = Normal.InvCDF(0, 1, (rank + 1.0) / (order.Length + 1));
            scores[order[rank]] = score;
            scores[order[^(rank + 1)]] = -score;
        }

        return scores;
    }

    /// <summary>The correlation of the scores 2k and 2k + 1, whose mean is 0.</summary>
    private static double OfAdjacent(double[] scores)
    {
        double products = 0;
        for (int k = 0; k < scores.Length; k += 2)
        {
            products += scores[k] * scores[k + 1];
        }

        return scores.Length == 0 ? 0 : 2 * products / TensorPrimitives.SumOfSquares<double>(scores);
    }
}
