using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Solving;

namespace TriangleMds.Tests;

[Trait("Category", "Kernel")]
public class StressSweepTests
{
    /// <summary>Rows shorter than a vector, longer than a batch, and enough of them for several blocks.</summary>
    [Theory]
    [InlineData(2, 1, false)]
    [InlineData(9, 2, false)]
    [InlineData(18, 7, false)]
    [InlineData(330, 3, false)]
    [InlineData(9, 1, true)]
    [InlineData(350, 2, true)]
    [InlineData(300, 3, true)]
    [InlineData(40, 5, true)]
    public void Loss_gradient_and_diagonal_equal_a_plain_loop_at_every_width(int count, int dimensions, bool sparse)
    {
        var random = new Random(count);
        MeasuredPair[] measured = Table.Cube(count, 2, 1).WithOutliers(0.2).WithMissing(0.1).Measured.ToPairs();
        var unweighted = DistanceMatrix.FromPairs(sparse ? [.. measured, new(0, 1, 2), new(0, 1, 3)] : measured);
        double[][] positions = Layouts.Cube(count, dimensions, random);

        // Coincident points have no direction between them.
        positions[^1] = positions[0];
        unweighted.Layout.IsDense.Should().Be(!sparse);
        foreach (
            (DistanceMatrix distances, double scale) in new[]
            {
                (unweighted, double.PositiveInfinity),
                (unweighted.WithWeights((i, j) => i + j == 5 ? 0 : random.NextDouble()), 0.3),
            }
        )
        {
            double[] expected = PlainSweep(distances.Pairs, positions, [], scale);
            foreach (int bits in Inputs.VectorWidths)
            {
                double[] Sweep(int threads)
                {
                    var problem = new StressProblem(distances.Layout, distances.Values) { Weights = distances.Weights };
                    var sweep = new StressSweep(problem, dimensions, new RunContext(0, threads) { VectorBits = bits });

                    // A pass must leave nothing behind for the next.
                    sweep.Evaluate([.. Enumerable.Range(0, count * dimensions).Select(k => (double)k)], 1);
                    return
                    [
                        sweep.Evaluate(positions.ToMatrix().ToColumnMajorArray(), scale),
                        .. sweep.NegativeGradient,
                        .. sweep.Diagonal,
                    ];
                }

                double[] alone = Sweep(1);
                Maps.WorstGap(alone, expected).Should().BeLessThan(1e-12 * count * count);
                Assert.Equal(alone, Sweep(3));
            }
        }
    }

    [Theory]
    [InlineData(3, 1, false, true, true)]
    [InlineData(9, 2, false, true, false)]
    [InlineData(19, 2, false, false, true)]
    [InlineData(330, 3, false, true, true)]
    [InlineData(9, 1, true, true, true)]
    [InlineData(21, 2, true, false, true)]
    [InlineData(350, 2, true, true, true)]
    public void Biases_and_limits_equal_a_plain_loop_at_every_width(
        int count,
        int dimensions,
        bool sparse,
        bool hasBiases,
        bool hasLimits
    )
    {
        var random = new Random(count);
        MeasuredPair[] measured =
        [
            .. Table
                .Cube(count, 2, 1)
                .WithOutliers(0.2)
                .WithMissing(0.1)
                .Measured.ToPairs()
                .Select(
                    (pair, k) =>
                        pair with
                        {
                            Weight = 0.1 + (0.9 * random.NextDouble()),
                            Bound = hasLimits ? (Bound)(k % 3) : Bound.None,
                        }
                ),
        ];
        var distances = DistanceMatrix.FromPairs(sparse ? [.. measured, new(0, 1, 2), new(0, 1, 3)] : measured);
        double[][] positions = Layouts.Cube(count, dimensions, random);
        double[] biases = hasBiases ? Array.ConvertAll(positions, _ => 0.4 * (random.NextDouble() - 0.5)) : [];
        StressProblem problem = Models.Stress(distances, out _) with
        {
            Targets = distances.Values,
            Weights = distances.Weights,
            Frame = new Frame(hasBiases ? BiasKind.PerPoint : BiasKind.None),
        };

        distances.Layout.IsDense.Should().Be(!sparse);
        foreach (double scale in new[] { double.PositiveInfinity, 0.3 })
        {
            double[] expected = PlainSweep(
                sparse ? [.. measured, new(0, 1, 2), new(0, 1, 3)] : measured,
                positions,
                biases,
                scale
            );
            foreach (int bits in Inputs.VectorWidths)
            {
                double[] Sweep(int threads)
                {
                    var sweep = new StressSweep(problem, dimensions, new RunContext(0, threads) { VectorBits = bits });
                    sweep.Evaluate(
                        [.. Enumerable.Range(0, (count * dimensions) + biases.Length).Select(k => (double)k)],
                        1
                    );
                    return
                    [
                        sweep.Evaluate([.. positions.ToMatrix().ToColumnMajorArray(), .. biases], scale),
                        .. sweep.NegativeGradient,
                        .. sweep.Diagonal,
                    ];
                }

                double[] alone = Sweep(1);
                Maps.WorstGap(alone, expected).Should().BeLessThan(1e-12 * count * count);
                Assert.Equal(alone, Sweep(3));
            }
        }
    }

    [Theory]
    [InlineData(2, false)]
    [InlineData(2, true)]
    [InlineData(3, false)]
    [InlineData(3, true)]
    [InlineData(4, true)]
    public void Under_growing_noise_the_gradient_is_the_slope_of_the_loss(int dimensions, bool sparse)
    {
        const int Count = 30;
        const double Growth = 0.6;
        const double Nudge = 1e-6;
        MeasuredPair[] measured =
        [
            .. Table.Cube(Count, 2, 1).Measured.ToPairs().Where((_, k) => !sparse || k % 3 == 2),
        ];
        var distances = DistanceMatrix.FromPairs(measured);
        double[] positions = Layouts.Cube(Count, dimensions, new Random(2)).ToMatrix().ToColumnMajorArray();
        double Loss(int moved, double by) =>
            measured.Sum(pair =>
            {
                double[] Position(int point) =>
                    [
                        .. Enumerable
                            .Range(0, dimensions)
                            .Select(axis => (axis * Count) + point)
                            .Select(k => positions[k] + (k == moved ? by : 0)),
                    ];
                double distance = Layouts.Distance(Position(pair.I), Position(pair.J));
                return Math.Pow(
                    (pair.Distance - distance) / (1 - Growth + (Growth * (pair.Distance + distance) / 2)),
                    2
                );
            });
        double[] expected =
        [
            Loss(0, 0),
            .. positions.Select((_, k) => (Loss(k, -Nudge) - Loss(k, Nudge)) / (4 * Nudge)),
        ];

        distances.Layout.IsDense.Should().Be(!sparse);
        foreach (int bits in Inputs.VectorWidths)
        {
            var sweep = new StressSweep(
                new StressProblem(distances.Layout, distances.Values) { Growth = Growth },
                dimensions,
                new RunContext { VectorBits = bits }
            );
            Maps.WorstGap([sweep.Evaluate(positions, double.PositiveInfinity), .. sweep.NegativeGradient], expected)
                .Should()
                .BeLessThan(1e-6);
        }
    }

    /// <summary>The loss, then minus half its gradient in the axes and any biases, then the diagonal.</summary>
    private static double[] PlainSweep(
        IEnumerable<MeasuredPair> pairs,
        double[][] positions,
        double[] biases,
        double scale
    )
    {
        int count = positions.Length;
        int dimensions = positions[0].Length;
        double loss = 0;
        double[] negativeGradient = new double[(count * dimensions) + biases.Length];
        double[] diagonal = new double[count];
        foreach (MeasuredPair pair in pairs.Where(pair => !double.IsNaN(pair.Distance)))
        {
            (int i, int j, double target, double weight) = pair;
            double distance = Layouts.Distance(positions[i], positions[j]);
            double excess = target - distance - (biases.Length > 0 ? biases[i] + biases[j] : 0);
            double residual = pair.Bound switch
            {
                Bound.AtLeast => Math.Max(excess, 0),
                Bound.AtMost => Math.Min(excess, 0),
                _ => excess,
            };
            double damping = 1 + Math.Pow(residual / scale, 2);
            double irlsWeight = weight / (damping * damping);
            loss += weight * residual * residual / damping;
            diagonal[i] += irlsWeight;
            diagonal[j] += irlsWeight;
            if (biases.Length > 0)
            {
                negativeGradient[(dimensions * count) + i] += irlsWeight * residual;
                negativeGradient[(dimensions * count) + j] += irlsWeight * residual;
            }

            for (int axis = 0; axis < dimensions && distance > 0; axis++)
            {
                double along = irlsWeight * residual * (positions[i][axis] - positions[j][axis]) / distance;
                negativeGradient[(axis * count) + i] += along;
                negativeGradient[(axis * count) + j] -= along;
            }
        }

        return [loss, .. negativeGradient, .. diagonal];
    }
}
