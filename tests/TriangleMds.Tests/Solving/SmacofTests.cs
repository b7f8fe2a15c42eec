using MathNet.Numerics.LinearAlgebra;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Solving;

namespace TriangleMds.Tests;

public class SmacofTests
{
    private const int Count = 20;

    private readonly DistanceMatrix _noisy = DistanceMatrix.FromSquare(
        Table.Cube(Count, 3, 1).WithNoise(0.1).WithMissing(0.2).Measured
    );
    private readonly Matrix<double> _start = Layouts.Cube(Count, 2, new Random(2)).ToMatrix();

    /// <summary>Relative weights change with the map, so they have no one stress to lower.</summary>
    public static MatrixTheoryData<FitKind, Weighting> FixedWeights =>
        new(Enum.GetValues<FitKind>(), [Weighting.Uniform, Weighting.Sammon]);

    public static MatrixTheoryData<FitKind, Weighting> AllFits =>
        new(Enum.GetValues<FitKind>(), Enum.GetValues<Weighting>());

    [Theory]
    [MemberData(nameof(FixedWeights))]
    public void Stress_never_rises_from_one_iteration_to_the_next(FitKind fit, Weighting weighting)
    {
        DistanceMatrix distances = _noisy.WithWeights((i, j) => Math.Pow(10, (i * j % 5) - 2));

        double[] stress =
        [
            .. Enumerable
                .Range(0, 50)
                .Select(n =>
                    Smacof
                        .Fit(
                            distances,
                            2,
                            new()
                            {
                                Fit = fit,
                                Weighting = weighting,
                                Start = _start,
                                MaxIterations = n,
                            }
                        )
                        .Stress
                ),
        ];

        stress.Should().BeInDescendingOrder();
        stress[^1].Should().BeLessThan(stress[0] / 2);
    }

    [Theory]
    [InlineData(Weighting.Uniform)]
    [InlineData(Weighting.Sammon)]
    [InlineData(Weighting.Relative)]
    public void The_map_is_a_minimum_of_the_weighted_stress_that_it_reports(Weighting weighting)
    {
        DistanceMatrix distances = _noisy.WithWeights((i, j) => 1 + (i * j % 7));

        SmacofResult result = Smacof.Fit(distances, 3, new() { Weighting = weighting });

        double[,] fitted = result.Coordinates.Distances();
        MeasuredPair[] pairs =
        [
            .. distances.Pairs.Select(pair =>
                pair with
                {
                    Weight =
                        pair.Weight
                        / weighting switch
                        {
                            Weighting.Sammon => pair.Distance,
                            Weighting.Relative => Math.Pow(fitted[pair.I, pair.J], 2),
                            _ => 1,
                        },
                }
            ),
        ];
        result.Converged.Should().BeTrue();
        result.Stress.Should().BeApproximately(result.Coordinates.Stress(pairs), 1e-12);
        foreach ((int point, int axis, double coordinate) in result.Coordinates.EnumerateIndexed())
        {
            foreach (double nudge in new[] { -1e-3, 1e-3 })
            {
                Matrix<double> moved = result.Coordinates.Clone();
                moved[point, axis] = coordinate + nudge;
                moved.Stress(pairs).Should().BeGreaterThan(result.Stress);
            }
        }
    }

    [Theory]
    [MemberData(nameof(AllFits))]
    public void A_pair_of_weight_zero_has_no_influence_on_the_start_or_the_fit(FitKind fit, Weighting weighting)
    {
        double[,] table = _noisy.ToArray();
        foreach (int iterations in new[] { 0, 30 })
        {
            long[] Fit(double value) =>
                Smacof
                    .Fit(
                        DistanceMatrix
                            .FromSquare(table.With(2, 9, value))
                            .WithWeights((i, j) => (i, j) == (2, 9) ? 0 : 1),
                        2,
                        new()
                        {
                            Fit = fit,
                            Weighting = weighting,
                            MaxIterations = iterations,
                        }
                    )
                    .Coordinates.Bits();

            Fit(1e9).Should().Equal(Fit(0.5)).And.Equal(Fit(double.NaN));
        }
    }

    [Theory]
    [MemberData(nameof(AllFits))]
    public void Every_kind_of_fit_converges_near_the_truth_in_heavy_noise(FitKind fit, Weighting weighting)
    {
        foreach (Table table in Enumerable.Range(0, 5).Select(seed => Table.Cube(40, 2, seed).WithLogNormalNoise(0.3)))
        {
            SmacofResult result = Smacof.Fit(
                DistanceMatrix.FromSquare(table.Measured),
                2,
                new() { Fit = fit, Weighting = weighting }
            );

            result.Converged.Should().BeTrue();
            Measures.Offsets(result.Coordinates, table.Points, allowScaling: true).Average().Should().BeLessThan(0.08);
        }
    }

    [Theory]
    [MemberData(nameof(AllFits))]
    public void Every_kind_of_fit_converges_on_data_of_more_dimensions(FitKind fit, Weighting weighting) =>
        Smacof
            .Fit(DistanceMatrix.FromSquare(Table.Cube(40, 6, 1).Truth), 2, new() { Fit = fit, Weighting = weighting })
            .Converged.Should()
            .BeTrue();

    [Theory]
    [InlineData(Weighting.Sammon)]
    [InlineData(Weighting.Relative)]
    public void Weights_do_not_keep_exact_data_from_an_exact_map(Weighting weighting)
    {
        Table table = Table.Cube(40, 2, 1).WithMissing(0.5);

        Smacof
            .Fit(DistanceMatrix.FromSquare(table.Measured), 2, new() { Weighting = weighting })
            .Coordinates.WorstError(table.Truth)
            .Should()
            .BeLessThan(1e-9);
    }

    [Theory]
    [InlineData(1e-100, 1)]
    [InlineData(1e100, 1)]
    [InlineData(1, 1e-200)]
    [InlineData(1, 1e200)]
    public void The_stopping_rule_is_free_of_the_scale_of_distances_and_weights(double unit, double weight)
    {
        SmacofResult expected = Smacof.Fit(_noisy, 2);

        SmacofResult result = Smacof.Fit(
            DistanceMatrix.FromSquare(_noisy.ToArray().Select(value => value * unit)).WithWeights((_, _) => weight),
            2
        );

        result.Iterations.Should().BeCloseTo(expected.Iterations, 2);
        (result.Coordinates / unit).WorstGap(expected.Coordinates).Should().BeLessThan(1e-5);
    }

    [Fact]
    public void Running_out_of_iterations_is_reported_and_a_loose_tolerance_stops_sooner()
    {
        SmacofResult cut = Smacof.Fit(_noisy, 2, new() { MaxIterations = 3 });
        SmacofResult loose = Smacof.Fit(_noisy, 2, new() { Tolerance = 0.01 });

        (cut.Converged, cut.Iterations, loose.Converged).Should().Be((false, 3, true));
        loose.Iterations.Should().BeLessThan(Smacof.Fit(_noisy, 2).Iterations);
    }

    [Fact]
    public void The_fit_begins_at_the_callers_start_and_leaves_it_unchanged()
    {
        Matrix<double> start = _start.Clone();

        Smacof
            .Fit(_noisy, 2, new() { Start = start, MaxIterations = 0 })
            .Coordinates.WorstError(_start.Distances())
            .Should()
            .BeLessThan(1e-12);
        Smacof.Fit(_noisy, 2, new() { Start = start });

        start.Bits().Should().Equal(_start.Bits());
    }

    [Theory]
    [InlineData(1e-200, 0)]
    [InlineData(1e200, 0)]
    [InlineData(1, 1e12)]
    public void A_start_in_another_unit_or_far_from_the_origin_serves_as_well(double unit, double shift)
    {
        Table table = Table.Cube(Count, 2, 3);

        SmacofResult result = Smacof.Fit(
            DistanceMatrix.FromSquare(table.Truth),
            2,
            new() { Start = (table.Points.ToMatrix() * unit) + shift }
        );

        result.Coordinates.WorstError(table.Truth).Should().BeLessThan(1e-7);
    }

    [Fact]
    public void A_start_that_cannot_work_is_refused()
    {
        void Refuses(Matrix<double> start, string message) =>
            FluentActions
                .Invoking(() => Smacof.Fit(_noisy, 2, new() { Start = start }))
                .Should()
                .Throw<ArgumentException>()
                .WithMessage(message);

        Refuses(_start.Transpose(), "*2 x 20*20 x 2*");
        Refuses(_start.MapIndexed((i, axis, value) => (i, axis) == (4, 1) ? double.NaN : value), "*NaN at [4, 1]*");
        Refuses(Matrix<double>.Build.Dense(Count, 2, 0.1), "*one spot*");
    }

    [Fact]
    public void Random_starts_escape_a_local_minimum_and_follow_their_seed()
    {
        double[,] truth = Table.Cube(Count, 2, 4).Truth;
        SmacofOptions stuckOnALine = new() { Start = _start.MapIndexed((_, axis, value) => axis == 0 ? value : 0) };
        SmacofResult Fit(int starts, int seed) =>
            Smacof.Fit(DistanceMatrix.FromSquare(truth), 2, stuckOnALine with { RandomStarts = starts, Seed = seed });

        Fit(0, 1).Stress.Should().BeGreaterThan(0.1);
        Fit(5, 1).Coordinates.WorstError(truth).Should().BeLessThan(1e-7);
        Fit(5, 1)
            .Coordinates.Bits()
            .Should()
            .Equal(Fit(5, 1).Coordinates.Bits())
            .And.NotEqual(Fit(5, 2).Coordinates.Bits());
    }

    [Theory]
    [InlineData(Weighting.Sammon)]
    [InlineData(Weighting.Relative)]
    public void Weights_that_divide_by_the_distance_survive_duplicates(Weighting weighting)
    {
        int[] withCopies = [.. Enumerable.Range(0, Count), 0, 0, 5];
        Table table = Table.Cube(Count, 2, 5).WithNoise(0.02);

        SmacofResult result = Smacof.Fit(
            DistanceMatrix.FromSquare(table.Measured.Reordered(withCopies)),
            2,
            new() { Weighting = weighting }
        );

        result.Converged.Should().BeTrue();
        result.Coordinates.WorstError(table.Truth.Reordered(withCopies)).Should().BeLessThan(0.03);
        result.Coordinates.Distances()[0, Count].Should().BeLessThan(1e-6);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_chain_or_a_star_is_fitted_exactly(bool chain)
    {
        MeasuredPair[] pairs =
        [
            .. Enumerable.Range(1, Count).Select(i => new MeasuredPair(chain ? i - 1 : 0, i, 1 + (i % 3))),
        ];

        Smacof.Fit(DistanceMatrix.FromPairs(pairs), 2).Coordinates.Stress(pairs).Should().BeLessThan(1e-7);
    }

    [Fact]
    public void Points_that_only_pairs_of_weight_zero_connect_are_refused() =>
        FluentActions
            .Invoking(() => Smacof.Fit(_noisy.WithWeights((i, j) => i == 3 || j == 3 ? 0 : 1), 2))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("*point 3 *");

    [Theory]
    [MemberData(nameof(AllFits))]
    public void Iterations_allocate_nothing(FitKind fit, Weighting weighting)
    {
        // Rounding makes ties, and a repeat makes the layout sparse.
        MeasuredPair[] pairs = Table.Cube(40, 12, 6).Transformed(value => Math.Round(value, 2)).Measured.ToPairs();
        var start = new Configuration(40, 3, Layouts.Cube(40, 3, new Random(7)).ToMatrix().ToColumnMajorArray());
        var run = new RunContext(maxThreads: 1);
        foreach (
            DistanceMatrix distances in new[]
            {
                DistanceMatrix.FromPairs(pairs),
                DistanceMatrix.FromPairs([.. pairs, new(0, 1, 1)]),
            }
        )
        {
            long Allocated(int iterations)
            {
                var options = new SmacofOptions
                {
                    Fit = fit,
                    Weighting = weighting,
                    Tolerance = 0,
                    MaxIterations = iterations,
                };
                var solver = new Solver(Models.Stress(distances, out _), 3, options, run);
                long before = GC.GetAllocatedBytesForCurrentThread();
                int done = solver.Solve(start).Summary.Iterations;
                long bytes = GC.GetAllocatedBytesForCurrentThread() - before;
                done.Should().Be(iterations);
                return bytes;
            }

            // What a solve allocates outside its iterations goes up and down as the runtime recompiles it. So the runs
            // alternate, and the least of each kind is compared.
            long shortRun = long.MaxValue;
            long longRun = long.MaxValue;
            for (int round = 0; round < 8; round++)
            {
                shortRun = Math.Min(shortRun, Allocated(10));
                longRun = Math.Min(longRun, Allocated(60));
            }

            longRun.Should().BeLessThanOrEqualTo(shortRun);
        }
    }
}
