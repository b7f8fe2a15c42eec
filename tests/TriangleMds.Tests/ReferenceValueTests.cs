using System.Globalization;

namespace TriangleMds.Tests;

/// <summary>
/// Figures from an independent implementation of the paper (SGB128), and from the manual of R's smacof.
/// </summary>
public class ReferenceValueTests(ITestOutputHelper output)
{
    private const string Spoiled = "sgb128/matrix-10pct-outliers.csv";
    private const string Clean = "sgb128/matrix.csv";

    [Fact]
    public void The_spoiled_road_map_has_the_reference_counts()
    {
        TriangleCounts counts = BrokenTriangleCounter.CountExact(DistanceMatrix.FromSquare(Inputs.Shared(Spoiled)));

        counts.BrokenTriangles.Should().Be(41_615);
        counts.Histogram.Should().StartWith([1, 7, 39, 84, 163]).And.HaveCount(124);
        HistogramThreshold.Find(counts.Histogram).Should().Be(23);
    }

    [Fact]
    public void The_clean_road_map_has_no_broken_triangle() =>
        BrokenTriangleCounter
            .CountExact(DistanceMatrix.FromSquare(Inputs.Shared(Clean)))
            .BrokenTriangles.Should()
            .Be(0);

    [Fact]
    public void The_papers_method_flags_the_reference_pairs()
    {
        IEnumerable<(int, int)> planted = File.ReadLines(SharedData.PathOf("sgb128/planted-outliers.csv"))
            .Skip(1)
            .Select(line => line.Split(','))
            .Select(cells =>
                (int.Parse(cells[0], CultureInfo.InvariantCulture), int.Parse(cells[1], CultureInfo.InvariantCulture))
            );

        TmdsResult result = Tmds.Embed(Inputs.Shared(Spoiled), 2, new TmdsOptions { Method = TmdsMethod.Paper });

        (result.Threshold, result.Outliers.Count, result.RejectedPairs().Intersect(planted).Count())
            .Should()
            .Be((23, 808, 673));
    }

    [Theory]
    [InlineData(Spoiled, TmdsMethod.Plain, 0.0613)]
    [InlineData(Spoiled, TmdsMethod.Paper, 0.0305)]
    [InlineData(Clean, TmdsMethod.Plain, 0.0294)]
    public void The_road_map_has_the_reference_stress_against_the_clean_distances(
        string file,
        TmdsMethod method,
        double reference
    )
    {
        double stress = Measures.Stress(
            Tmds.Embed(Inputs.Shared(file), 2, new TmdsOptions { Method = method }).Coordinates,
            Inputs.Shared(Clean)
        );

        output.WriteLine($"Stress {stress:F6}");
        stress.Should().BeApproximately(reference, 0.001);
    }

    [Theory]
    [InlineData("wish", FitKind.Ratio, 0.2185, 4)]
    [InlineData("ekman", FitKind.Ratio, 0.1312, 4)]
    [InlineData("lawler", FitKind.Ratio, 0.2401, 4)]
    [InlineData("ekman", FitKind.Interval, 0.0900, 4)]
    [InlineData("ekman", FitKind.Ordinal, 0.0233, 4)]
    [InlineData("morse", FitKind.Ordinal, 0.181, 3)]
    public void A_plain_fit_is_as_good_as_the_published_one(string name, FitKind fit, double published, int digits)
    {
        double[,] table = Inputs
            .Shared($"{name}/matrix.csv")
            .Select(value =>
                name switch
                {
                    "wish" => 7 - value,
                    "ekman" => 1 - value,
                    "lawler" => Math.Sqrt(1 - value),
                    _ => value,
                }
            );

        TmdsResult result = Tmds.Embed(table, 2, new TmdsOptions { Method = TmdsMethod.Plain, Fit = fit });

        double stress = PlainFits.Stress(result.Coordinates, table, fit);
        output.WriteLine($"Stress {stress:F6}");
        Math.Round(stress, digits).Should().BeLessThanOrEqualTo(published);
        result.Stress.Should().BeApproximately(stress, 1e-6);
        result.Converged.Should().BeTrue();
    }

    [Fact]
    public void Random_starts_reach_the_best_published_fit_of_the_countries()
    {
        var distances = DistanceMatrix.FromSquare(Inputs.Shared("wish/matrix.csv").Select(value => 7 - value));

        double stress = Smacof
            .Fit(distances, 2, new SmacofOptions { RandomStarts = 100 })
            .Coordinates.Stress(distances.Pairs);

        output.WriteLine($"Stress {stress:F6}");
        Math.Round(stress, 4).Should().BeLessThanOrEqualTo(0.2178);
    }
}
