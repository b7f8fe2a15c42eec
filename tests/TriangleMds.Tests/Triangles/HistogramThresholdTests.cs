namespace TriangleMds.Tests;

public class HistogramThresholdTests
{
    [Theory]
    [InlineData(new[] { 90, 5, 1, 4 }, 2)]
    [InlineData(new[] { 90, 0, 10 }, 1)]
    [InlineData(new[] { 5, 10, 40, 20, 5, 8, 2, 10 }, 4)]
    [InlineData(new[] { 50, 10, 10, 10, 20 }, 3)]
    [InlineData(new[] { 40, 10, 50 }, 1)]
    public void The_threshold_is_the_first_rise_once_half_of_the_pairs_are_kept(int[] histogram, int phi) =>
        HistogramThreshold.Find(histogram).Should().Be(phi);

    [Theory]
    [InlineData(new int[0])]
    [InlineData(new[] { 100 })]
    [InlineData(new[] { 0, 0, 0 })]
    [InlineData(new[] { 50, 30, 30, 5 })]
    [InlineData(new[] { 40, 9, 51 })]
    public void Nothing_is_filtered_where_no_value_meets_both_rules(int[] histogram) =>
        HistogramThreshold.Find(histogram).Should().BeNull();

    [Fact]
    public void The_literal_sum_leaves_out_bin_zero()
    {
        HistogramThreshold.Find([90, 5, 1, 4], literalSum: true).Should().BeNull();
        HistogramThreshold.Find([30, 20, 25, 10, 15], literalSum: false).Should().Be(1);
        HistogramThreshold.Find([30, 20, 25, 10, 15], literalSum: true).Should().Be(3);
    }

    [Theory]
    [InlineData(0.5, 1)]
    [InlineData(0.29, 1)]
    [InlineData(0.28, 3)]
    [InlineData(0.05, null)]
    [InlineData(0, null)]
    public void An_expected_share_caps_the_pairs_that_are_filtered(double share, int? phi) =>
        HistogramThreshold.Find([70, 1, 17, 2, 10], share).Should().Be(phi);

    [Fact]
    public void Bins_may_add_up_to_more_than_an_int_holds() =>
        HistogramThreshold.Find([int.MaxValue, int.MaxValue, 0, 1]).Should().Be(2);

    [Theory]
    [InlineData(-0.1)]
    [InlineData(1)]
    [InlineData(double.NaN)]
    public void A_share_out_of_range_is_refused(double share) =>
        FluentActions
            .Invoking(() => HistogramThreshold.Find([1, 2], share))
            .Should()
            .Throw<ArgumentOutOfRangeException>();

    [Fact]
    public void A_negative_bin_is_refused() =>
        FluentActions
            .Invoking(() => HistogramThreshold.Find([1, -2]))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("Bin 1*");
}
