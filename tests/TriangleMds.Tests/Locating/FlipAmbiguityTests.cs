using TriangleMds.Locating;
using TriangleMds.Model;

namespace TriangleMds.Tests;

public class FlipAmbiguityTests
{
    private const double Noise = 0.001;

    private static readonly double[] Point = [0.4, 0.5];
    private static readonly double[] Image = [0.4, -0.5];
    private static readonly double[][] InLine =
    [
        [0, 0],
        [0.3, 0],
        [0.7, 0],
        [1, 0],
    ];
    private static readonly double[][] OneAside = [.. InLine, [0.5, 1]];

    [Fact]
    public void Partners_in_a_line_leave_the_mirror_image_as_an_alternative()
    {
        FlipAmbiguity flips = Among(InLine, Models.ExactRanges(InLine, Point));

        flips.IsUnique(Point).Should().BeFalse();
        Maps.WorstGap(flips.Alternative, Image).Should().BeLessThan(1e-6);
    }

    [Fact]
    public void One_partner_off_the_line_holds_the_point() =>
        Among(OneAside, Models.ExactRanges(OneAside, Point)).IsUnique(Point).Should().BeTrue();

    [Theory]
    [InlineData(1, true)]
    [InlineData(2, false)]
    public void A_bound_holds_the_point_only_if_the_image_violates_it(double atMost, bool isUnique) =>
        Among(OneAside, [.. Models.ExactRanges(InLine, Point), new(4, atMost, Side: -1)])
            .IsUnique(Point)
            .Should()
            .Be(isUnique);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Too_few_ranges_hold_nothing(int count) =>
        Among(InLine[..count], Models.ExactRanges(InLine[..count], Point)).IsUnique(Point).Should().BeFalse();

    [Fact]
    public void A_place_that_as_many_other_ranges_agree_on_is_an_alternative()
    {
        double[][] partners =
        [
            [0, 0],
            [1, 0.1],
            [0.4, 1],
            [0.1, 0.8],
            [0.9, 0.9],
            [0.6, 0],
        ];
        FlipAmbiguity flips = Among(
            partners,
            [.. Models.ExactRanges(partners[..3], Point), .. Models.ExactRanges(partners, [0.8, 0.3])[3..]]
        );

        flips.IsUnique(Point).Should().BeFalse();
        Maps.WorstGap(flips.Alternative, [0.8, 0.3]).Should().BeLessThan(1e-4);
    }

    private static FlipAmbiguity Among(double[][] partners, Measurement[] ranges) =>
        new(Models.Map(partners, new GaussianDistribution(Noise)).RangesTo(ranges));
}
