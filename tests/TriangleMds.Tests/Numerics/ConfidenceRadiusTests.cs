using TriangleMds.Numerics;

namespace TriangleMds.Tests;

public class ConfidenceRadiusTests
{
    [Fact]
    public void A_block_that_rounding_left_indefinite_gets_a_radius_that_covers_its_longest_axis()
    {
        // Its eigenvalues are 11 and -9.
        double radius = ConfidenceRadius.Of([1, 10, 10, 1], axes: 2);

        radius.Should().BeInRange(1.96 * Math.Sqrt(11), double.MaxValue);
    }
}
