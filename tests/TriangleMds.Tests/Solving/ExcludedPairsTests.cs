using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Solving;

namespace TriangleMds.Tests;

/// <summary>An excluded pair must act, to the last bit, as one whose target is NaN.</summary>
public class ExcludedPairsTests
{
    /// <summary>Arrays shorter than a group, rows that start inside one, and several batches and blocks.</summary>
    [Theory]
    [Trait("Category", "Kernel")]
    [InlineData(3, 1, false)]
    [InlineData(9, 2, false)]
    [InlineData(18, 5, false)]
    [InlineData(330, 3, false)]
    [InlineData(3, 2, true)]
    [InlineData(21, 4, true)]
    [InlineData(350, 2, true)]
    public void A_sweep_skips_them_at_every_width(int count, int dimensions, bool sparse)
    {
        StressProblem plain = Masked(count, sparse);
        StressProblem full = plain with
        {
            Weights = [.. plain.Targets.Select((_, pair) => 1.0 + (pair % 4))],
            Sides = [.. plain.Targets.Select((_, pair) => (pair % 3) - 1.0)],
            Frame = new Frame(BiasKind.PerPoint),
            Growth = 0.5,
        };
        foreach (StressProblem masked in new[] { plain, full })
        {
            var points = new Configuration(count, dimensions, masked.Frame.HasBias);
            new SeededRandom(count).Fill(points.Values);
            foreach (int bits in Inputs.VectorWidths)
            {
                double[] Sweep(StressProblem problem)
                {
                    var sweep = new StressSweep(problem, dimensions, new RunContext { VectorBits = bits });
                    return [sweep.Evaluate(points.Values, 0.3), .. sweep.NegativeGradient, .. sweep.Diagonal];
                }

                Assert.Equal(Sweep(WithNaN(masked)), Sweep(masked));
            }
        }
    }

    [Theory]
    [InlineData(FitKind.Ratio, Weighting.Uniform, false)]
    [InlineData(FitKind.Ratio, Weighting.Sammon, true)]
    [InlineData(FitKind.Ratio, Weighting.Relative, false)]
    [InlineData(FitKind.Interval, Weighting.Relative, true)]
    [InlineData(FitKind.Ordinal, Weighting.Uniform, false)]
    [InlineData(FitKind.Ordinal, Weighting.Sammon, true)]
    public void A_fit_skips_them_and_leaves_its_inputs_alone(FitKind fit, Weighting weighting, bool sparse)
    {
        var run = new RunContext();
        var options = new SmacofOptions
        {
            Fit = fit,
            Weighting = weighting,
            MaxIterations = 130,
        };
        StressProblem masked = Masked(30, sparse);
        double[] targets = [.. masked.Targets];
        var start = new Configuration(30, 2);
        new SeededRandom(1).Fill(start.Values);
        double[] coordinates = [.. start.Values];
        double[] Fit(StressProblem problem, Configuration? from)
        {
            Solution solution = new Solver(problem, 2, options, run).Solve(from);
            var report = StressReport.Of(solution.Problem, solution.Points, run);
            return [.. solution.Points.Values, report.Stress, report.RmsResidual, .. report.PointStress];
        }

        Assert.Equal(Fit(WithNaN(masked), null), Fit(masked, null));
        Assert.Equal(Fit(WithNaN(masked), start), Fit(masked, start));
        Assert.Equal(
            Transformation.TargetsByRank(WithNaN(masked), 2, run),
            Transformation.TargetsByRank(masked, 2, run)
        );
        Assert.Equal(targets, masked.Targets);
        Assert.Equal(coordinates, start.Values);
    }

    [Fact]
    public void A_mesh_step_skips_them()
    {
        var run = new RunContext();
        var random = new Random(1);
        double[][] truth = Layouts.Cube(8000, 2, random);
        var problem = Models.Stress(
            DistanceMatrix.FromPairs(SensorNetwork.Ranges(truth, 12, 0.02, 0, random)),
            out double unit
        );
        StressProblem masked = Mask(problem);
        Configuration points = new Configuration(truth.Length, 2, truth.ToMatrix().ToColumnMajorArray()).Scaled(
            1 / unit
        );
        double[] Step(StressProblem fitted)
        {
            double[] step = new double[points.Values.Length];
            MeshStep.Of(fitted, points, run)!.Add(points.Values, step);
            return step;
        }

        Assert.Equal(Step(WithNaN(masked)), Step(masked));
    }

    private static StressProblem Masked(int count, bool sparse)
    {
        MeasuredPair[] pairs = Table.Cube(count, 3, 1).Measured.ToPairs();
        var distances = DistanceMatrix.FromPairs(sparse ? [.. pairs, new(0, 1, 2), new(0, 1, 3)] : pairs);
        distances.Layout.IsDense.Should().Be(!sparse);
        return Mask(Models.Stress(distances, out _));
    }

    /// <summary>Excludes the last pair and a random quarter of the others, and gives them wild targets.</summary>
    private static StressProblem Mask(StressProblem problem)
    {
        var random = new Random(2);
        bool[] excluded = Array.ConvertAll(problem.Targets, _ => random.Next(4) == 0);
        excluded[^1] = true;
        double[] targets = [.. problem.Targets.Select((target, pair) => excluded[pair] ? 1e50 : target)];
        return problem with { Targets = targets, Excluded = excluded };
    }

    private static StressProblem WithNaN(StressProblem masked) =>
        masked with
        {
            Targets = [.. masked.Targets.Select((target, pair) => masked.Excluded![pair] ? double.NaN : target)],
            Excluded = null,
        };
}
