using TriangleMds.Locating;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Tests;

public class SphereIntersectionTests
{
    [Fact]
    public void Two_circles_meet_at_the_corners_of_a_3_4_5_triangle_and_a_bound_is_no_circle() =>
        Maps.WorstGap(
                Meet(
                        [
                            [0, 0],
                            [9, 9],
                            [3, 0],
                        ],
                        [new(0, 4), new(1, 1, Side: 1), new(2, 5)]
                    )
                    .OrderBy(point => point[1])
                    .SelectMany(point => point),
                [0, -4, 0, 4]
            )
            .Should()
            .BeLessThan(1e-12);

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(7)]
    public void One_of_the_two_points_is_the_true_one_and_both_lie_on_every_sphere(int dimensions)
    {
        double[][] points = Layouts.Cube(dimensions + 1, dimensions, new Random(1));
        Measurement[] readings = Models.ExactRanges(points[1..], points[0]);

        double[][] met = Meet(points[1..], readings);

        met.Should().ContainSingle(point => Layouts.Distance(point, points[0]) < 1e-9);
        met.Should()
            .AllSatisfy(point =>
                Maps.WorstGap(
                        points[1..].Select(partner => Layouts.Distance(partner, point)),
                        readings.Select(reading => reading.Value)
                    )
                    .Should()
                    .BeLessThan(1e-9)
            );
    }

    [Fact]
    public void Circles_that_miss_each_other_give_the_point_between_them_twice() =>
        Maps.WorstGap(
                Meet(
                        [
                            [0, 0],
                            [4, 0],
                        ],
                        [new(0, 1), new(1, 1)]
                    )
                    .SelectMany(point => point),
                [2, 0, 2, 0]
            )
            .Should()
            .BeLessThan(1e-12);

    [Fact]
    public void Circles_about_one_centre_give_points_on_them() =>
        Meet(
                [
                    [1, 1],
                    [1, 1],
                ],
                [new(0, 2), new(1, 2)]
            )
            .Should()
            .AllSatisfy(point => Layouts.Distance(point, [1, 1]).Should().BeApproximately(2, 1e-12));

    private static double[][] Meet(double[][] partners, Measurement[] readings)
    {
        RangeSet ranges = Models.Map(partners, new GaussianDistribution(0.01)).RangesTo(readings);
        var sets = new MinimalSets(ranges);
        var random = new SeededRandom(0);
        double[][] points = [new double[ranges.Axes], new double[ranges.Axes]];
        sets.Reset(1);
        new SphereIntersection(ranges).Solve(sets.Next(ref random), ref random, points[0], points[1]);
        return points;
    }
}
