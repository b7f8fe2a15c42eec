using static MathNet.Numerics.SpecialFunctions;

namespace TriangleMds.Experiments;

/// <summary>
/// How well clusters match known classes. Each measure is 1 for a perfect match, whatever the labels are called.
/// </summary>
/// <remarks>NMI and AMI divide by the arithmetic mean of the two entropies, as scikit-learn does.</remarks>
internal sealed class Agreement(int[] classes, int[] clusters)
{
    private readonly int[] _classSizes = Sizes(classes);
    private readonly int[] _clusterSizes = Sizes(clusters);
    private readonly int[] _overlaps = Sizes(classes.Zip(clusters));

    /// <summary>The share of pairs that are together in both labellings or apart in both.</summary>
    public double RandIndex =>
        1
        - (
            (PairsWithin(_classSizes) + PairsWithin(_clusterSizes) - (2 * PairsWithin(_overlaps)))
            / PairsWithin([Count])
        );

    public double AdjustedRandIndex
    {
        get
        {
            double byChance = PairsWithin(_classSizes) * PairsWithin(_clusterSizes) / PairsWithin([Count]);
            return Ratio(
                PairsWithin(_overlaps) - byChance,
                ((PairsWithin(_classSizes) + PairsWithin(_clusterSizes)) / 2) - byChance
            );
        }
    }

    /// <summary>1 if no cluster mixes classes.</summary>
    public double Homogeneity => Ratio(MutualInformation, Entropy(_classSizes));

    /// <summary>1 if no class is split between clusters.</summary>
    public double Completeness => Ratio(MutualInformation, Entropy(_clusterSizes));

    public double NormalizedMutualInformation => Ratio(MutualInformation, MeanEntropy);

    public double AdjustedMutualInformation
    {
        get
        {
            double byChance = _classSizes.Sum(a => _clusterSizes.Sum(b => ExpectedInformation(a, b)));
            return Ratio(MutualInformation - byChance, MeanEntropy - byChance);
        }
    }

    private int Count => classes.Length;

    private double MeanEntropy => (Entropy(_classSizes) + Entropy(_clusterSizes)) / 2;

    private double MutualInformation => (2 * MeanEntropy) - Entropy(_overlaps);

    private static int[] Sizes<T>(IEnumerable<T> labels)
        where T : notnull => [.. labels.CountBy(label => label).Select(group => group.Value)];

    private static double PairsWithin(int[] sizes) => sizes.Sum(size => size * (size - 1.0) / 2);

    /// <summary>Where the most that can be reached is zero, there was nothing to get wrong.</summary>
    private static double Ratio(double reached, double most) => most == 0 ? 1 : reached / most;

    private double Entropy(int[] sizes) => sizes.Sum(size => (double)size / Count * Math.Log((double)Count / size));

    /// <summary>
    /// What a class of size a and a cluster of size b add under shuffled labels, where their overlap is hypergeometric.
    /// </summary>
    private double ExpectedInformation(int a, int b)
    {
        double sum = 0;
        for (int overlap = Math.Max(1, a + b - Count); overlap <= Math.Min(a, b); overlap++)
        {
            double chance = Math.Exp(
                BinomialLn(a, overlap) + BinomialLn(Count - a, b - overlap) - BinomialLn(Count, b)
            );
            sum += chance * overlap / Count * Math.Log((double)Count * overlap / a / b);
        }

        return sum;
    }
}
