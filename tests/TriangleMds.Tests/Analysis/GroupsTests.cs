using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace TriangleMds.Tests;

public class GroupsTests
{
    private const double Digits = 1e-7;

    // vegan's p is from 19,999 permutations. With these, the two differ by a standard deviation of at most 0.006.
    private static readonly PermutationOptions Many = new() { Permutations = 9_999 };
    private static readonly PermutationOptions Few = new() { Permutations = 1 };

    [Theory]
    [InlineData(true, 1, 6.94712921, 0.606888337, 2.60796672, 0.366907559, 0.131)]
    [InlineData(false, 1, 7.84954725, 0.635614172, 2.98151147, 0.398517262, 0.099)]
    [InlineData(false, 1e-200, 7.84954725, 0.635614172, 2.98151147, 0.398517262, 0.099)]
    [InlineData(false, 1e200, 7.84954725, 0.635614172, 2.98151147, 0.398517262, 0.099)]
    public void The_tests_equal_adonis2_and_betadisper_in_any_unit(
        bool isBrayCurtis,
        double unit,
        double f,
        double r2,
        double dispersionF,
        double dispersionR2,
        double dispersionP
    )
    {
        DistanceMatrix measured = isBrayCurtis ? Meadows.BrayCurtis : DistanceMatrix.FromPoints(Meadows.Table);
        var distances = DistanceMatrix.FromCondensed([.. measured.Pairs.Select(pair => unit * pair.Distance)]);

        GroupTest permanova = Permanova.Test(distances, Meadows.Classes);
        GroupTest dispersion = Permdisp.Test(distances, Meadows.Classes, Many);

        permanova.F.Should().BeApproximately(f, Digits);
        permanova.RSquared.Should().BeApproximately(r2, Digits);
        permanova.P.Should().BeInRange(0.001, 0.003);
        permanova.DegreesOfFreedom.Should().Be((2, 9));
        dispersion.F.Should().BeApproximately(dispersionF, Digits);
        dispersion.RSquared.Should().BeApproximately(dispersionR2, Digits);
        dispersion.P.Should().BeApproximately(dispersionP, 0.015);
    }

    [Fact]
    public void Classes_without_meaning_get_the_p_of_adonis2_on_any_number_of_threads()
    {
        string[] classes = [.. Enumerable.Range(0, 12).Select(site => site % 2 == 0 ? "a" : "b")];
        double P(PermutationOptions options) => Permanova.Test(Meadows.BrayCurtis, classes, options).P;

        double p = P(Many with { MaxThreads = 1 });

        p.Should().BeApproximately(0.423, 0.02).And.Be(P(Many with { MaxThreads = 5 }));
        p.Should().NotBe(P(Many with { Seed = 1 }));
    }

    [Fact]
    public void Permutations_that_give_the_same_classes_count_against_them()
    {
        // Of the 10 ways to split five points into 2 and 3, only the given one parts them.
        var distances = DistanceMatrix.FromPoints([
            [0.0],
            [0.1],
            [7.0],
            [7.3],
            [7.4],
        ]);

        Permanova.Test(distances, ["a", "a", "b", "b", "b"], Many).P.Should().BeApproximately(0.1, 0.01);
    }

    [Fact]
    public void The_silhouette_and_the_summaries_equal_those_of_R()
    {
        double[] expected = [0.655172668, 0.557682807, 0.552453492, 0.429075223, 0.476060566, 0.316035667];

        IReadOnlyList<double> widths = Silhouette.Widths(Meadows.BrayCurtis, Meadows.Classes);
        GroupComparison groups = Groups.Compare(Meadows.BrayCurtis, Meadows.Classes);

        widths.Take(6).Should().Equal(expected, AreClose);
        widths[7].Should().BeApproximately(-0.237208094, Digits);
        groups.Silhouette.Should().BeApproximately(widths.Average(), Digits);
        groups.Classes.Select(group => (group.Name, group.Count)).Should().Equal(("dry", 4), ("shade", 3), ("wet", 5));
        groups.Classes.Select(group => group.Dispersion).Should().Equal([0.17734024, 0.27041386, 0.32748624], AreClose);
        groups.Classes[0].Silhouette.Should().BeApproximately(expected[..4].Average(), Digits);
        groups.Warnings.Should().BeEmpty();
    }

    [Theory]
    [InlineData(null)]
    [InlineData(" ")]
    [InlineData("NA")]
    public void A_point_without_a_class_is_left_out_and_named(string? absent)
    {
        string?[] classes = [absent, .. Meadows.Classes[1..]];

        GroupComparison groups = Groups.Compare(Meadows.BrayCurtis, classes);

        groups.Permanova!.F.Should().BeApproximately(5.54580904, Digits);
        groups.Warnings.Should().ContainSingle().Which.Should().ContainAll("'s1'", "empty or NA");
        Silhouette.Widths(Meadows.BrayCurtis, classes)[0].Should().Be(double.NaN);
    }

    [Fact]
    public void A_class_of_one_counts_in_permanova_and_has_no_dispersion()
    {
        GroupComparison groups = Groups.Compare(Meadows.BrayCurtis, [.. Meadows.Classes[..^1], "lone"]);

        groups.Permanova!.F.Should().BeApproximately(4.79658522, Digits);
        groups.Dispersion!.F.Should().BeApproximately(2.75080918, Digits);
        groups.Warnings.Should().ContainSingle().Which.Should().ContainAll("class of one", "'lone'");
    }

    [Theory]
    [InlineData("aaaa", 1, "only one class, 'a'")]
    [InlineData("abcd", 1, "no class has more than one point")]
    [InlineData("    ", 1, "no point has a class")]
    [InlineData("aabb", 0, "all distances are zero")]
    public void Classes_that_cannot_be_compared_get_the_reason(string letters, double size, string reason)
    {
        DistanceMatrix distances = DistanceMatrix.FromPoints([
            [0.0],
            [size],
            [3 * size],
            [7 * size],
        ]);
        string[] classes = [.. letters.Select(letter => $"{letter}")];

        GroupComparison groups = Groups.Compare(distances, classes);

        groups.Permanova.Should().BeNull();
        groups.Warnings.Should().ContainSingle().Which.Should().Contain(reason);
        FluentActions
            .Invoking(() => Permanova.Test(distances, classes))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage($"*{reason}*");
    }

    [Theory]
    [InlineData("aabb", "class of two")]
    [InlineData("aaab", "only one class has more than one point")]
    public void Dispersions_that_cannot_be_compared_get_the_reason(string letters, string reason)
    {
        DistanceMatrix distances = DistanceMatrix.FromPoints([
            [0.0],
            [0.1],
            [0.3],
            [0.7],
        ]);

        GroupComparison groups = Groups.Compare(distances, [.. letters.Select(letter => $"{letter}")]);

        groups.Permanova.Should().NotBeNull();
        groups.Dispersion.Should().BeNull();
        groups.Warnings.Should().ContainSingle().Which.Should().Contain(reason);
    }

    [Fact]
    public void A_result_is_tested_on_its_repaired_distances_and_says_so()
    {
        (DistanceMatrix clean, string[] classes) = Clouds(seed: 1, size: 8, dimensions: 2, gap: 2);
        double[,] spoiled = clean.ToArray();
        spoiled[0, 1] = spoiled[1, 0] = 60;
        spoiled[2, 20] = spoiled[20, 2] = double.NaN;

        GroupComparison groups = Groups.Compare(Tmds.Embed(spoiled, 2), classes);

        groups.Permanova!.F.Should().BeApproximately(Permanova.Test(clean, classes).F, 1e-4);
        groups.RepairedPairs.Should().Be(2);
        groups.ToString().Should().Contain("repaired values for 2");
        FluentActions
            .Invoking(() => Permanova.Test(DistanceMatrix.FromSquare(spoiled), classes))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("*[2, 20] is missing*");
    }

    [Fact]
    public void A_rectangle_is_not_tested_on_the_map_that_fills_it()
    {
        TmdsResult result = Tmds.Embed(DistanceMatrix.FromRectangle(Meadows.Table.ToArray()), 2);

        GroupComparison groups = Groups.Compare(result, [.. Meadows.Classes, .. Enumerable.Repeat("species", 6)]);

        groups.Permanova.Should().BeNull();
        groups.Warnings.Should().ContainSingle().Which.Should().Contain("53% of the distances are not known");
    }

    [Theory]
    [InlineData(6, 2)]
    [InlineData(12, 30)]
    [InlineData(40, 5)]
    public void Swapped_labels_of_distinct_classes_are_named(int size, int dimensions)
    {
        for (int seed = 0; seed < 10; seed++)
        {
            (DistanceMatrix distances, string[] classes) = Clouds(seed, size, dimensions, gap: 14);
            (classes[0], classes[size]) = (classes[size], classes[0]);

            GroupComparison groups = Groups.Compare(distances, classes, Few);

            groups.Mislabelled.Should().Equal(new MislabelledPoint(0, "c1", "c0"), new(size, "c0", "c1"));
            groups.Warnings[0].Should().ContainAll("point 0", "given as 'c1'", "clearly 'c0'");
        }
    }

    [Theory]
    [InlineData(6, 2)]
    [InlineData(12, 30)]
    [InlineData(40, 5)]
    public void Classes_that_merely_overlap_seldom_have_a_point_named(int size, int dimensions)
    {
        bool IsWarned(int seed)
        {
            (DistanceMatrix distances, string[] classes) = Clouds(seed, size, dimensions, gap: seed % 5);
            return Groups.Compare(distances, classes, Few).Mislabelled.Count > 0;
        }

        Enumerable.Range(0, 100).Count(IsWarned).Should().BeLessThanOrEqualTo(3);
    }

    private static bool AreClose(double a, double b) => Math.Abs(a - b) < Digits;

    /// <summary>Three normal classes of unit spread: at the origin, and along each of the first two axes.</summary>
    private static (DistanceMatrix, string[]) Clouds(int seed, int size, int dimensions, double gap)
    {
        var random = new Random(seed);
        Matrix<double> points = Matrix<double>.Build.Dense(3 * size, dimensions, (point, axis) =>
            Normal.Sample(random, axis == (point / size) - 1 ? gap : 0, 1)
        );
        return (
            DistanceMatrix.FromPoints(points),
            [.. Enumerable.Range(0, 3 * size).Select(point => $"c{point / size}")]
        );
    }
}
