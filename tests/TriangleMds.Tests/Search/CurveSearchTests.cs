using MathNet.Numerics.Statistics;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Search;

namespace TriangleMds.Tests;

public class CurveSearchTests
{
    /// <summary>The larger table is searched through a pilot.</summary>
    [Theory]
    [InlineData(FitKind.Interval, 1, 40)]
    [InlineData(FitKind.Ordinal, 0.5, 40)]
    [InlineData(FitKind.Ordinal, 3, 40)]
    [InlineData(FitKind.Ordinal, 3, 160)]
    public void The_curve_undoes_a_planted_distortion_up_to_a_factor_in_spite_of_outliers(
        FitKind fit,
        double power,
        int count
    )
    {
        double Distort(double distance) => 0.5 + Math.Pow(distance, power);
        Table table = Table.Cube(count, 2, 1).WithOutliers(0.15).Transformed(Distort);

        MonotoneCurve curve = CurveSearch.Find(table.Measured.ToPairs().ToProblem(), fit, new RunContext());

        double[] distances = [0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 0.95];
        double[] found = Array.ConvertAll(distances, distance => curve.ToDistance(Distort(distance)));
        double factor = distances.Zip(found, (truth, image) => truth / image).Median();
        Maps.WorstGap(found.Select(image => factor * image), distances).Should().BeLessThan(0.005);
    }

    [Fact]
    public void A_triangle_shows_no_curve() =>
        CurveSearch
            .Find(Table.Cube(3, 2, 1).Truth.ToPairs().ToProblem(), FitKind.Ordinal, new RunContext())
            .ToDistance(0.7)
            .Should()
            .BeApproximately(0.7, 1e-12);
}
