using System.Numerics.Tensors;

namespace TriangleMds.Tests;

/// <summary>Tables in which many objects are nearly or wholly alike.</summary>
public class TightGroupTests
{
    [Theory]
    [InlineData(3, 0.0)]
    [InlineData(3, 0.2)]
    [InlineData(4, 0.55)]
    [InlineData(6, 0.55)]
    public void Squared_distances_between_tight_groups_lose_nothing(int seed, double missing)
    {
        var random = new Random(seed);
        double[][] points = Layouts.Clusters(150, 6, 0.003, random, 4);
        Survey squares = Survey.Exact(points).WithNoise(value => value * value).WithMissing(missing, random);

        Tmds.Embed(squares.Ranges, 2).Outliers.Should().BeEmpty();
    }

    [Theory]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    public void Samples_with_the_same_few_species_lose_nothing(int species)
    {
        for (int seed = 1; seed <= 5; seed++)
        {
            var random = new Random(seed);
            double[] Sample() => [.. Enumerable.Range(0, species).Select(_ => (double)random.Next(2))];
            double[][] samples = [.. Enumerable.Range(0, 60).Select(_ => Sample()).Where(row => row.Sum() > 0)];
            double[,] table = Dissimilarity.Between(samples, Cosine);

            Tmds.Embed(table, 2).Outliers.Should().BeEmpty();
        }
    }

    [Theory]
    [InlineData(2)]
    [InlineData(6)]
    public void Copies_share_the_verdict_and_the_place_of_their_originals(int axes)
    {
        const int Originals = 30;
        var random = new Random(1);
        Table table = new Table(Layouts.Cube(Originals, axes, random), random).WithNoise(0.001);
        table.Measured[3, 7] = table.Measured[7, 3] = 10 * table.Measured[3, 7];
        double[,] doubled = new double[2 * Originals, 2 * Originals];
        foreach ((int i, int j) in Layouts.Pairs(2 * Originals))
        {
            doubled[i, j] = doubled[j, i] = table.Measured[i % Originals, j % Originals];
        }

        TmdsResult result = Tmds.Embed(doubled, 2);

        result.Outliers.Select(pair => (pair.I, pair.J)).Should().BeEquivalentTo([(3, 7), (3, 37), (7, 33), (33, 37)]);
        (result.Coordinates.Row(3) - result.Coordinates.Row(33)).L2Norm().Should().BeLessThan(1e-3);
        result.RepairedDistances()[33, 37].Should().BeApproximately(table.Truth[3, 7], 0.1 * table.Truth[3, 7]);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(5)]
    [InlineData(12)]
    public void A_typo_in_one_copy_is_outvoted_by_the_others(int kinds)
    {
        var random = new Random(1);
        double[][] originals = Layouts.Cube(kinds, 6, random);
        var table = new Table([.. Enumerable.Range(0, 40).Select(k => originals[k % kinds])], random);
        table.Measured[0, 1] = table.Measured[1, 0] = 10 * table.Measured[0, 1];

        Tmds.Embed(table.Measured, 2).Outliers.Select(pair => (pair.I, pair.J)).Should().Equal((0, 1));
    }

    [Fact]
    public void A_typo_is_found_between_groups_that_are_a_hundred_thousand_times_as_far_apart_as_wide()
    {
        var random = new Random(1);
        double[][] points = Layouts.Cube(60, 6, random);
        Array.ForEach(points[..12], point => point[0] += 1e5);
        var table = new Table(points, random);
        table.Measured[0, 40] = table.Measured[40, 0] = 10 * table.Measured[0, 40];

        Tmds.Embed(table.Measured, 2).Outliers.Select(pair => (pair.I, pair.J)).Should().Equal((0, 40));
    }

    private static double Cosine(double[] first, double[] second) =>
        Math.Max(0, 1 - TensorPrimitives.CosineSimilarity<double>(first, second));
}
