using MathNet.Numerics.LinearAlgebra;

namespace TriangleMds.Tests;

public class OrdinalStartsTests
{
    private const double Margin = 0.002;

    [Fact]
    public void The_flowers_reach_the_stress_of_metaMDS()
    {
        double[][] table = [.. DataSets.LabelledRows(SharedData.PathOf("few/flower.csv")).Select(row => row.Values)];

        Tmds.Embed(table, 2, new() { Fit = FitKind.Ordinal }).Stress.Should().BeLessThan(0.2282712 + 1e-4);
    }

    [Fact]
    public void Small_tables_do_as_well_as_with_the_twenty_random_starts_of_metaMDS()
    {
        int missedByOneStart = 0;
        int missed = 0;
        for (int seed = 0; seed < 20; seed++)
        {
            var random = new Random(seed);
            var distances = DistanceMatrix.FromPoints(
                Matrix<double>.Build.Dense(10 + seed, 6, (_, _) => random.NextDouble())
            );
            var settings = new SmacofOptions { Fit = FitKind.Ordinal, Tolerance = 1e-5 };
            double limit = Smacof.Fit(distances, 2, settings with { RandomStarts = 20 }).Stress + Margin;

            missedByOneStart += Smacof.Fit(distances, 2, settings).Stress > limit ? 1 : 0;
            missed += Tmds.Embed(distances, 2, new() { Fit = FitKind.Ordinal }).Stress > limit ? 1 : 0;
        }

        missedByOneStart.Should().BeGreaterThan(2);
        missed.Should().BeLessThanOrEqualTo(1);
    }
}
