using System.Numerics.Tensors;
using TriangleMds.Analysis;

namespace TriangleMds;

/// <summary>
/// The test of equal multivariate dispersions (Anderson 2006, Biometrics 62: 245), as vegan's betadisper with type
/// "centroid" and its permutest.
/// </summary>
public static class Permdisp
{
    // A mean square of distances below this, in units of the longest one, is rounding.
    private const double Rounding = 1e-20;

    /// <summary>Tests whether the points of some classes lie farther from their centroids than others do.</summary>
    /// <remarks>A class of one point has no dispersion, and is left out.</remarks>
    /// <inheritdoc cref="Permanova.Test" path="/param"/>
    /// <exception cref="ArgumentException">
    /// A distance is missing, the classes do not match the points, or they are too few or too small to compare.
    /// </exception>
    public static GroupTest Test(
        DistanceMatrix distances,
        IReadOnlyList<string?> classes,
        PermutationOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        var permutations = new PermutationTest(options, cancellationToken);
        double[][] radii = Radii(GroupedDistances.Comparable(distances, classes, cancellationToken));
        return Obstacle(radii) is string obstacle
            ? throw new ArgumentException($"The dispersions cannot be compared: {obstacle}.", nameof(classes))
            : Of(radii, permutations);
    }

    /// <summary>For each class, its points' distances to its centroid. An imaginary one counts as 0.</summary>
    internal static double[][] Radii(GroupedDistances grouped)
    {
        var centroids = new Centroids(grouped);
        double[] RadiiOf(int group) =>
            [.. grouped.Classes.Members(group).Select(i => Math.Sqrt(Math.Max(0, centroids.SquareTo(i, group))))];
        return [.. Enumerable.Range(0, grouped.Classes.ClassCount).Select(RadiiOf)];
    }

    /// <summary>Why there is no test, or null if there is one.</summary>
    internal static string? Obstacle(double[][] radii)
    {
        if (radii.Count(HasDispersion) < 2)
        {
            return "only one class has more than one point";
        }

        return Residuals(radii).Average(residual => residual * residual) < Rounding
            ? "the points of each class are all equally far from its centroid, as in any class of two"
            : null;
    }

    internal static GroupTest Of(double[][] radii, PermutationTest permutations)
    {
        radii = Array.FindAll(radii, HasDispersion);
        int[] sizes = Array.ConvertAll(radii, group => group.Length);
        double observed = Explained([.. radii.SelectMany(group => group)], sizes);

        // The residuals are exchangeable whether or not the classes differ.
        double[] residuals = Residuals(radii);
        double p = permutations.P(residuals.Length, observed, orders =>
            orders.Select(order => Explained(Array.ConvertAll(order, k => residuals[k]), sizes))
        );
        return new GroupTest(observed, p, sizes.Length, residuals.Length, permutations.Count);
    }

    private static bool HasDispersion(double[] radii) => radii.Length > 1;

    private static double[] Residuals(double[][] radii) => [.. radii.SelectMany(Centred)];

    private static double[] Centred(double[] values)
    {
        double mean = values.Average();
        return Array.ConvertAll(values, value => value - mean);
    }

    /// <summary>The R² of an analysis of variance, of values that come class by class.</summary>
    private static double Explained(double[] values, int[] sizes)
    {
        double[] centred = Centred(values);
        double between = 0;
        int first = 0;
        foreach (int size in sizes)
        {
            double sum = TensorPrimitives.Sum<double>(centred.AsSpan(first, size));
            between += sum * sum / size;
            first += size;
        }

        return between / TensorPrimitives.SumOfSquares<double>(centred);
    }
}
