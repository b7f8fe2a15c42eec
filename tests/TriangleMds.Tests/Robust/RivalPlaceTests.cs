using TriangleMds.Model;
using TriangleMds.Robust;

namespace TriangleMds.Tests;

public class RivalPlaceTests
{
    private const double Noise = 0.001;

    private static readonly double[] Point = [0.4, 0.5],
        Image = [0.4, -0.5];
    private static readonly double[][] InLine =

        [
            [0, 0],
            [0.3, 0],
            [0.7, 0],
            [1, 0],
        ],
        OneAside = [.. InLine, [0.5, 1]];

    [Fact]
    public void Partners_in_a_line_leave_the_mirror_image_as_a_rival()
    {
        RivalPlace rival = Among(InLine, Models.ExactReadings(InLine, Point));

        rival.IsHeld(Point, 3 * Noise).Should().BeFalse();
        Maps.WorstGap(rival.Place, Image).Should().BeLessThan(1e-6);
    }

    [Fact]
    public void One_partner_off_the_line_holds_the_point() =>
        Among(OneAside, Models.ExactReadings(OneAside, Point)).IsHeld(Point, 3 * Noise).Should().BeTrue();

    [Theory]
    [InlineData(1, true)]
    [InlineData(2, false)]
    public void A_limit_holds_the_point_only_if_the_image_violates_it(double atMost, bool isHeld) =>
        Among(OneAside, [.. Models.ExactReadings(InLine, Point), new(atMost, Side: -1)])
            .IsHeld(Point, 3 * Noise)
            .Should()
            .Be(isHeld);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Too_few_ranges_hold_nothing(int count) =>
        Among(InLine[..count], Models.ExactReadings(InLine[..count], Point))
            .IsHeld(Point, 3 * Noise)
            .Should()
            .BeFalse();

    [Fact]
    public void A_place_that_as_many_other_ranges_agree_on_is_a_rival()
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
        RivalPlace rival = Among(
            partners,
            [.. Models.ExactReadings(partners[..3], Point), .. Models.ExactReadings(partners[3..], [0.8, 0.3])]
        );

        rival.IsHeld(Point, 3 * Noise).Should().BeFalse();
        Maps.WorstGap(rival.Place, [0.8, 0.3]).Should().BeLessThan(1e-4);
    }

    private static RivalPlace Among(double[][] partners, Measurement[] readings) =>
        new(Models.Map(partners, new NormalLaw(Noise)).RangesTo(readings));
}
