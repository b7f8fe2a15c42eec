using TriangleMds.Analysis;

namespace TriangleMds;

/// <summary>
/// One-way permutational multivariate analysis of variance (Anderson 2001, Austral Ecology 26: 32), as vegan's adonis2.
/// </summary>
public static class Permanova
{
    /// <summary>Tests whether the classes differ, by how much of the squared distances lies between them.</summary>
    /// <param name="distances">Every distance among the points that have a class. Weights are not used.</param>
    /// <param name="classes">One name for each point. A point whose class is null, blank or NA is left out.</param>
    /// <param name="options">The settings; the defaults if null.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// A distance is missing, the classes do not match the points, or there is only one class or none with two points.
    /// </exception>
    public static GroupTest Test(
        DistanceMatrix distances,
        IReadOnlyList<string?> classes,
        PermutationOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        var permutations = new PermutationTest(options, cancellationToken);
        return Of(GroupedDistances.Comparable(distances, classes, cancellationToken), permutations);
    }

    internal static GroupTest Of(GroupedDistances grouped, PermutationTest permutations)
    {
        double total = grouped.SumOfSquares / grouped.Count;
        IEnumerable<double> Explained(Partition[] partitions) =>
            SumsWithin(grouped, partitions, permutations.Cancellation).Select(within => 1 - (within / total));

        double observed = Explained([grouped.Classes]).Single();
        double p = permutations.P(grouped.Count, observed, orders =>
            Explained(Array.ConvertAll(orders, grouped.Classes.Permuted))
        );
        return new GroupTest(observed, p, grouped.Classes.ClassCount, grouped.Count, permutations.Count);
    }

    /// <summary>For each partition, the sum of d² / n over the pairs within each class of n points.</summary>
    private static double[] SumsWithin(GroupedDistances grouped, Partition[] partitions, CancellationToken cancellation)
    {
        double[] sums = new double[partitions.Length];
        for (int i = 0; i < grouped.Count; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            ReadOnlySpan<double> squares = grouped.SquaresAfter(i);
            for (int k = 0; k < partitions.Length; k++)
            {
                Partition classes = partitions[k];
                sums[k] += SumAt(squares, classes.MembersAfter(i), i + 1) / classes.SizeOf(classes.ClassOf(i));
            }
        }

        return sums;
    }

    private static double SumAt(ReadOnlySpan<double> squares, ReadOnlySpan<int> points, int firstPoint)
    {
        double sum = 0;
        foreach (int point in points)
        {
            sum += squares[point - firstPoint];
        }

        return sum;
    }
}
