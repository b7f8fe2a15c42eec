using CsCheck;
using MathNet.Numerics.LinearAlgebra;
using TriangleMds.Tests;

namespace TriangleMds.Experiments.Tests;

public class Fg12Tests
{
    private static readonly double[][] Rectangle =
    [
        [0, 0],
        [3, 0],
        [3, 4],
        [0, 4],
    ];

    [Fact]
    public void With_a_huge_lambda_it_takes_the_steps_of_SMACOF()
    {
        double[,] distances = DistanceMatrix.FromCondensed([3, 4, 5, 6, 2, 7, 4, 3, 5, 9]).ToArray();

        Fg12Result fit = Fg12.Fit(
            distances,
            Rows([
                [0, 0],
                [1, 0],
                [0, 2],
                [3, 1],
                [-1, 4],
            ]),
            1e9,
            maxIterations: 3
        );

        // sklearn.manifold.smacof 1.2.1, from the same start with max_iter = 3.
        Matrix<double> expected = Rows([
            [-1.497777222088, -2.69186775457],
            [-0.802690164769, -0.927482133069],
            [0.597989079159, 0.413950898029],
            [4.464187811107, -0.348972337427],
            [-2.76170950341, 3.554371327037],
        ]);
        (fit.Coordinates - expected).FrobeniusNorm().Should().BeLessThan(1e-10);
        fit.Outliers.Should().BeEmpty();
    }

    [Theory]
    [InlineData(3.9, 3.9, 1)]
    [InlineData(4.1, 4, 0)]
    public void A_pair_costs_the_lesser_of_lambda_and_its_squared_residual(
        double lambda,
        double objective,
        int outliers
    )
    {
        double[,] distances = Layouts.Distances(Rectangle);
        distances[0, 2] = distances[2, 0] = 5 + 2;

        Fg12Result fit = Fg12.Fit(distances, Rows(Rectangle), lambda, maxIterations: 0);

        fit.Objective.Should().BeApproximately(objective, 1e-12);
        fit.Outliers.Should().HaveCount(outliers);
    }

    [Fact]
    public void It_recovers_the_true_map_and_the_planted_pairs()
    {
        Table data = Table.Cube(25, 2, 1).WithOutlierCount(6, (value, _) => value + 1);

        Fg12Result fit = Fg12.Fit(data.Measured, data.Embed(Trials.Plain).Map, 0.25);

        fit.Outliers.Should().Equal(data.Planted);
        fit.Objective.Should().BeApproximately(6 * 0.25, 1e-6);
        Measures.Offsets(fit.Coordinates, data.Points).Max().Should().BeLessThan(1e-3);
    }

    [Fact]
    public void No_iteration_raises_the_objective() =>
        Gen.Select(Gen.Int[0, 100_000], Gen.Double[0.001, 1])
            .Check(
                (seed, lambda) =>
                {
                    Table data = Table.Cube(12, 2, seed).WithOutliers(0.2);
                    Matrix<double> map = Rows(Layouts.Cube(12, 2, new Random(seed + 1)));
                    double Objective(double[][] points) =>
                        Layouts
                            .Pairs(12)
                            .Sum(pair =>
                                Math.Min(
                                    lambda,
                                    Math.Pow(
                                        data.Measured[pair.I, pair.J]
                                            - Layouts.Distance(points[pair.I], points[pair.J]),
                                        2
                                    )
                                )
                            );
                    for (int step = 0; step < 10; step++)
                    {
                        Fg12Result fit = Fg12.Fit(data.Measured, map, lambda, maxIterations: 1);
                        fit.Objective.Should()
                            .BeApproximately(Objective(fit.Coordinates.ToRowArrays()), 1e-12)
                            .And.BeLessThan(Objective(map.ToRowArrays()) + 1e-12);
                        map = fit.Coordinates;
                    }
                }
            );

    private static Matrix<double> Rows(double[][] rows) => Matrix<double>.Build.DenseOfRowArrays(rows);
}
