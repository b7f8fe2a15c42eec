using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Solving;

namespace TriangleMds.Tests;

public class MeshTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Each_point_is_a_mixture_of_corners_that_lie_on_the_grid(int axes)
    {
        const double Width = 0.4;
        double[][] points = Array.ConvertAll(Layouts.Cube(1500, axes, new Random(axes)), point =>
            Array.ConvertAll(point, x => (1.2 * x) - Width)
        );
        var mesh = new Mesh(MapOf(points), axes, Width);
        Matrix<double> mixtures = Matrix<double>.Build.Dense(points.Length, mesh.CornerCount);
        for (int k = 0; k < mesh.Corners.Length; k++)
        {
            mixtures[k / (axes + 1), mesh.Corners[k]] = mesh.Shares[k];
        }

        Matrix<double> corners = mixtures.Solve(points.ToMatrix());

        mesh.CornerCount.Should().Be((int)Math.Pow(4, axes));
        mesh.Shares.Min().Should().BeGreaterThanOrEqualTo(0);
        Maps.WorstGap(mixtures.RowSums(), points.Select(_ => 1.0)).Should().BeLessThan(1e-12);
        (mixtures * corners).WorstGap(points.ToMatrix()).Should().BeLessThan(1e-9);
        corners.WorstGap(corners.Map(x => Width * Math.Round(x / Width))).Should().BeLessThan(1e-9);
    }

    [Fact]
    public void A_stray_point_leaves_the_rest_its_fine_mesh()
    {
        double[][] points = [.. Layouts.Cube(2000, 2, new Random(1)), [1e80, -1e80]];

        Mesh.Of(MapOf(points), 2, 0.01, 100, TestContext.Current.CancellationToken)!
            .CornerCount.Should()
            .BeInRange(60, 100);
    }

    /// <summary>The points' own steps leave over ten times the allowed error after as many iterations.</summary>
    [Theory]
    [InlineData(1, false)]
    [InlineData(2, false)]
    [InlineData(2, true)]
    [InlineData(3, false)]
    public void A_bent_corridor_is_straightened_in_few_iterations(int axes, bool anchored)
    {
        (double[][] truth, MeasuredPair[] links) = Surveys.Corridor(axes, new Random(axes));
        bool[] pinned = Array.ConvertAll(truth, point => anchored && point[0] < 0.002);
        var distances = DistanceMatrix.FromPairs(links);
        StressProblem problem = Models.Stress(distances, out double unit) with
        {
            Frame = Frame.Free with { Fixed = anchored ? pinned : null },
        };
        Configuration start = MapOf([
                .. truth.Select(
                    (point, i) => (double[])[.. point[..^1], point[^1] + (pinned[i] ? 0 : 0.03 * point[0] * point[0])]
                ),
            ])
            .Scaled(1 / unit);
        Configuration map = start.Clone();

        new Descent(problem, axes, new RunContext()).Run(map, 200, 0);

        Procrustes
            .Align(map.Scaled(unit).AsReadOnlyMatrix(), truth.ToMatrix())
            .Offsets.Average()
            .Should()
            .BeLessThan(1e-4);
        Enumerable
            .Range(0, truth.Length)
            .Where(point => pinned[point])
            .SelectMany(map.Position)
            .Should()
            .Equal(Enumerable.Range(0, truth.Length).Where(point => pinned[point]).SelectMany(start.Position));
    }

    [Fact]
    public void A_long_noisy_network_ends_at_the_fit_of_its_good_links_on_any_number_of_threads()
    {
        var random = new Random(4);
        (double[][] truth, MeasuredPair[] exact) = Surveys.Corridor(2, random);
        MeasuredPair[] noisy = Array.ConvertAll(exact, pair =>
            pair with
            {
                Distance = Math.Abs(pair.Distance + Normal.Sample(random, 0, 2e-5)),
            }
        );
        MeasuredPair[] measured =
        [
            .. noisy.Select(
                (pair, k) =>
                    k % 20 == 0 ? pair with { Distance = pair.Distance + (0.01 * (0.2 + random.NextDouble())) } : pair
            ),
        ];

        TmdsResult map = Tmds.Embed(
            measured,
            2,
            new TmdsOptions { MaxThreads = 1 },
            null,
            TestContext.Current.CancellationToken
        );
        Matrix<double> informed = Smacof
            .Fit(
                DistanceMatrix.FromPairs(noisy.Where((_, k) => k % 20 != 0)),
                2,
                new SmacofOptions { Start = truth.ToMatrix(), Tolerance = 0 },
                TestContext.Current.CancellationToken
            )
            .Coordinates;

        (map.Reliability, map.Converged).Should().Be((Reliability.Consistent, true));
        map.RejectedPairs().Should().Contain(noisy.Where((_, k) => k % 20 == 0).Select(pair => (pair.I, pair.J)));
        Procrustes
            .Align(map.Coordinates, truth.ToMatrix())
            .Offsets.Average()
            .Should()
            .BeLessThan(1.2 * Procrustes.Align(informed, truth.ToMatrix()).Offsets.Average());
        Assert.Equal(
            map.Coordinates.Bits(),
            Tmds.Embed(measured, 2, new TmdsOptions { MaxThreads = 3 }, null, TestContext.Current.CancellationToken)
                .Coordinates.Bits()
        );
    }

    private static Configuration MapOf(double[][] points) =>
        Configuration.From(points.ToMatrix(), "The map", nameof(points));
}
