namespace TriangleMds.Tests;

public class LabelTests
{
    [Fact]
    public void Named_pairs_number_their_points_as_they_appear()
    {
        DistanceMatrix distances = DistanceMatrix.FromNamedPairs([("b", "a", 3), ("B", "b", 4.5), ("a", "b", 5)]);

        distances.Labels.Should().Equal("b", "a", "B");
        distances.PointIndex("B").Should().Be(2);
        (distances[0, 1], distances[0, 2], distances[1, 2]).Should().Be((4, 4.5, double.NaN));
    }

    [Fact]
    public void A_bad_named_pair_is_refused_by_its_place()
    {
        static void Refuses((string, string, int)[] pairs, string message) =>
            FluentActions
                .Invoking(() => DistanceMatrix.FromNamedPairs(pairs))
                .Should()
                .Throw<ArgumentException>()
                .WithMessage(message);

        Refuses([], "*empty*");
        Refuses([("a", "b", 1), ("a", null!, 1)], "Entry 1 has a null label*");
        Refuses([("a", "b", 1), ("a", "c", -1)], "*'a' to 'c'*negative*");
    }

    [Theory]
    [InlineData("Rome", "No point has the label 'Rome'*'Z\u00fcrich', 'Oslo', 'twin'*")]
    [InlineData("Bod\u00f8", "*Unicode form must match too*")]
    [InlineData("oslo", "*'Oslo' differs in letter case*")]
    [InlineData("Oslo ", "*'Oslo' differs only in the spaces*")]
    [InlineData("Zu\u0308rich", "*differs only in its Unicode form*")]
    [InlineData("ZU\u0308RICH", "*differs in letter case*")]
    [InlineData("twin", "Points 2 and 3 both have the label 'twin'*")]
    public void A_label_that_fits_no_single_point_is_refused_with_a_hint(string label, string message)
    {
        DistanceMatrix distances = DistanceMatrix.FromCondensed(
            [1, 1, 1, 1, 1, 1],
            ["Z\u00fcrich", "Oslo", "twin", "twin"]
        );

        distances.Invoking(_ => distances.PointIndex(label)).Should().Throw<ArgumentException>().WithMessage(message);
    }

    [Fact]
    public void Labels_that_are_not_valid_Unicode_do_not_spoil_the_message() =>
        DistanceMatrix
            .FromCondensed([1], ["\ud800", "\ufffe"])
            .Invoking(distances => distances.PointIndex("a"))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("No point has the label 'a'*");

    [Fact]
    public void An_index_is_not_taken_for_a_label() =>
        DistanceMatrix
            .FromCondensed([1])
            .Invoking(distances => distances.PointIndex("1"))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("*no labels*");
}
