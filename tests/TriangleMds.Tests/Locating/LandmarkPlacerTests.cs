using TriangleMds.Locating;
using TriangleMds.Model;

namespace TriangleMds.Tests;

public class LandmarkPlacerTests
{
    private static readonly StepLimits Limits = StepLimits.Of(new TmdsOptions());

    [Theory]
    [InlineData(1, Weighting.Uniform)]
    [InlineData(2, Weighting.Relative)]
    [InlineData(3, Weighting.Sammon)]
    [InlineData(7, Weighting.Uniform)]
    public void Exact_values_with_gaps_give_the_exact_place_near_or_far(int dimensions, Weighting weighting)
    {
        var random = new Random(dimensions);
        double[][] landmarks = Layouts.Cube(60, dimensions, random);
        var placer = new LandmarkPlacer(new LandmarkMap(MapOf(landmarks), null, weighting, Limits));
        double[][] far = [.. Layouts.Gaussian(10, dimensions, random).Select(x => x.Select(a => 5 * a).ToArray())];

        foreach (double[] point in (double[][])[.. Layouts.Cube(10, dimensions, random), .. far, landmarks[7]])
        {
            double[] values = Array.ConvertAll(landmarks, y =>
                random.Next(5) == 0 ? double.NaN : Layouts.Distance(point, y)
            );

            Layouts.Distance(placer.Place(values).ToArray(), point).Should().BeLessThan(1e-6);
        }
    }

    [Theory]
    [InlineData(Weighting.Uniform)]
    [InlineData(Weighting.Sammon)]
    public void In_a_flattened_view_the_places_are_as_good_as_the_best_on_a_grid(Weighting weighting)
    {
        double[][] points = Layouts.Cube(110, 8, new Random(1));
        var options = new TmdsOptions { Method = TmdsMethod.Plain, Weighting = weighting };
        double[][] map = Tmds.Embed(Layouts.Distances(points[..100]), 2, options).Coordinates.ToRowArrays();
        var placer = new LandmarkPlacer(new LandmarkMap(MapOf(map), null, weighting, Limits));
        double[][] grid =
        [
            .. from k in Enumerable.Range(0, 1600) select new[] { ((k / 40) - 20) / 12.0, ((k % 40) - 20) / 12.0 },
        ];

        double OverGrid(double[] point)
        {
            double[] values = Array.ConvertAll(points[..100], other => Layouts.Distance(point, other));
            double Loss(double[] x) =>
                map.Zip(values, (y, value) =>
                        Math.Pow(Layouts.Distance(x, y) - value, 2) / (weighting == Weighting.Sammon ? value : 1)
                    )
                    .Sum();
            return Loss(placer.Place(values).ToArray()) / grid.Min(Loss);
        }

        points[100..].Average(OverGrid).Should().BeLessThan(1);
    }

    private static Configuration MapOf(double[][] points) =>
        new(points.Length, points[0].Length, [.. points[0].SelectMany((_, axis) => points.Select(x => x[axis]))]);
}
