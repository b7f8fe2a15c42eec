namespace TriangleMds.Tests;

/// <summary>Tables that were misread before they reached us. The size of each is drawn from its seed.</summary>
public class UselessMapTests
{
    public static TheoryData<int> Seeds => [1, 2, 3, 4];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_point_that_rests_on_a_sentinel_is_doubted_and_the_others_keep_their_map(int seed)
    {
        Table table = Plane(seed);
        double sentinel = seed % 2 == 0 ? 9999 : int.MaxValue;
        for (int other = seed; other < table.Count; other++)
        {
            table.Measured[0, other] = table.Measured[other, 0] = sentinel;
        }

        TmdsResult result = Tmds.Embed(table.Measured, 2);

        result.UnreliablePoints.Should().Equal(0);
        result.Reliability.Should().NotBe(Reliability.Consistent);
        result.Warnings.Should().ContainMatch($"*NaN in place of {sentinel},*");
        Measures
            .Offsets(result.Coordinates.ToRowArrays()[1..].ToMatrix(), table.Points[1..])
            .Max()
            .Should()
            .BeLessThan(0.02);
    }

    [Fact]
    public void A_few_sentinels_are_rejected_and_need_no_warning()
    {
        Table table = Plane(1).WithOutlierCount(8, (_, _) => 9999);

        TmdsResult result = Tmds.Embed(table.Measured, 2);

        Measures.Detection(result, table).Recall.Should().Be(1);
        result.Warnings.Should().BeEmpty();
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Zeros_for_the_far_pairs_are_called_unknown_and_not_similar(int seed) =>
        Tmds.Embed(Plane(seed).Transformed(value => value > 0.3 + (0.05 * seed) ? 0 : value).Measured, 2)
            .Warnings.Should()
            .ContainMatch("*NaN in place of 0,*")
            .And.NotContainMatch("*similarities*");

    [Fact]
    public void Zeros_between_duplicates_are_left_alone()
    {
        var random = new Random(1);
        double[][] spots = Layouts.Cube(8, 2, random);
        Table table = new Table([.. spots, .. spots, .. spots], random).WithNoise(0.02);

        Kinds(Tmds.Embed(table.Measured, 2)).Should().NotContain(ConcernKind.Placeholder);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_ceiling_between_two_groups_is_named(int seed)
    {
        Table table = Plane(seed);
        double[,] values = Inputs.Symmetric(table.Count, (i, j) =>
            i % 3 == 0 == (j % 3 == 0) ? 0.05 * table.Measured[i, j] : 1
        );

        Tmds.Embed(values, 2).Warnings.Should().ContainMatch("* values are 1,*ceiling*");
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Similarities_are_told_by_their_reverse_in_a_square_and_in_a_rectangle(int seed)
    {
        MeasuredPair[] titres = Plane(seed)
            .Transformed(value => 10 * Math.Pow(2, Math.Round(8 - (7 * value))))
            .Measured.ToPairs();

        Kinds(Tmds.Embed(titres, 2)).Should().Contain(ConcernKind.Similarities);
        Kinds(Tmds.Embed(titres.Where(pair => pair is { I: < 10, J: >= 10 }), 2))
            .Should()
            .Contain(ConcernKind.Similarities);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_high_power_of_distances_keeps_its_values_and_is_sent_to_an_ordinal_fit(int seed)
    {
        double[,] values = Plane(seed).Transformed(value => Math.Pow(value, 3 + (seed / 2))).Measured;

        TmdsResult result = Tmds.Embed(values, 2);
        TmdsResult advised = Tmds.Embed(values, 2, new TmdsOptions { Fit = FitKind.Ordinal });

        result.RejectedShare.Should().BeLessThan(0.02);
        Kinds(result).Should().Equal(ConcernKind.OnlyRanks);
        advised.Stress.Should().BeLessThan(0.02);
        advised.Warnings.Should().BeEmpty();
    }

    [Theory]
    [InlineData(8, false)]
    [InlineData(0, true)]
    public void A_map_of_values_with_no_pattern_is_called_unrelated_and_a_flat_view_is_not(
        int dimensions,
        bool isUnrelated
    )
    {
        var random = new Random(1);
        double[,] values =
            dimensions > 0
                ? Table.Cube(150, dimensions, 1).Truth
                : Inputs.Symmetric(150, (_, _) => 1 + (random.NextDouble() / 2));

        Kinds(Tmds.Embed(values, 2)).Should().Equal(isUnrelated ? [ConcernKind.UnrelatedMap] : []);
    }

    private static Table Plane(int seed) => Table.Cube(new Random(seed).Next(22, 60), 2, seed).WithNoise(0.005);

    private static IEnumerable<ConcernKind> Kinds(TmdsResult result) => result.Concerns.Select(concern => concern.Kind);
}
