using System.Collections.Concurrent;
using TriangleMds.Model;
using TriangleMds.Search;

namespace TriangleMds.Tests;

/// <summary>Tables with no true map behind them, whose objects have known classes.</summary>
public class DissimilarityTests
{
    // Some measures take a second, so each table is made once. No test may change it.
    private static readonly ConcurrentDictionary<string, (double[,] Values, string[] Classes)> Made = [];

    public static TheoryData<string> Names => [.. ClassTable.All.Select(table => table.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_clean_table_keeps_its_pairs_and_its_classes_in_any_order(string name)
    {
        (double[,] values, string[] classes) = Shuffled(name);

        foreach (int dimensions in new[] { 2, 8 })
        {
            TmdsResult robust = Tmds.Embed(values, dimensions, new TmdsOptions { Seed = name.Length });
            TmdsResult plain = Tmds.Embed(values, dimensions, new TmdsOptions { Method = TmdsMethod.Plain });

            robust.RejectedShare.Should().BeLessThanOrEqualTo(0.02);
            robust.Warnings.Should().NotContainMatch("*offset*").And.NotContainMatch("*majority*");
            Measures
                .Silhouette(robust.Coordinates, classes)
                .Should()
                .BeApproximately(Measures.Silhouette(plain.Coordinates, classes), 0.02);
        }
    }

    [Fact]
    public void A_table_with_few_points_for_its_dimensions_is_searched_whole()
    {
        Table table = Table.Cube(80, 40, 1).Transformed(value => value * value * value);

        TmdsResult result = Tmds.Embed(table.Measured, 39, new TmdsOptions { MaxIterations = 5 });

        result.Fit.Stages[0].Points.Should().Be(80);
    }

    [Theory]
    [InlineData(24)]
    [InlineData(60)]
    [InlineData(100)]
    public void The_curvature_of_the_earth_is_not_taken_for_errors(int cities)
    {
        for (int seed = 0; seed < 10; seed++)
        {
            double[,] miles = LawfulTargets.GreatCircleMiles(cities, 38, 60, degreesWide: 30, new Random(seed));
            miles[0, 1] = miles[1, 0] = 10 * miles[0, 1];

            Tmds.Embed(miles, 2).Outliers.Select(pair => (pair.I, pair.J)).Should().Equal((0, 1));
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_clean_table_is_searched_on_a_pilot_only(string name)
    {
        double[,] shuffled = Shuffled(name).Values;
        double[,] inGivenOrder = InGivenOrder(name).Values;

        foreach (double[,] values in new[] { shuffled, inGivenOrder })
        {
            Tmds.Embed(values, 2)
                .Fit.Stages.Should()
                .ContainSingle(stage => stage.Stage == Stage.Search && stage.Points == 40);
        }
    }

    [Fact]
    public void Seventy_samples_are_searched_on_a_pilot_only() =>
        Tmds.Embed(ClassTable.Samples(70, Dissimilarity.BrayCurtis).Values, 2).Fit.Stages[0].Points.Should().Be(40);

    [Theory]
    [InlineData(0, false)]
    [InlineData(3, true)]
    public void Only_a_table_with_a_broken_triangle_gets_random_starts(int outliers, bool getsThem)
    {
        Table table = Table.Cube(30, 6, 1).WithOutlierCount(outliers, (value, _) => 10 * value);

        IEnumerable<Configuration> starts = StartPlan.Free(table.Measured.ToPairs().ToProblem(), new(), new());

        // The first two are classical.
        starts.Skip(2).Any().Should().Be(getsThem);
    }

    [Theory]
    [InlineData("digits, cubed", FitKind.Ordinal)]
    [InlineData("digits, Jaccard", FitKind.Interval)]
    [InlineData("digits, re-ranked", FitKind.Interval)]
    [InlineData("digits, graph steps", FitKind.Ordinal)]
    [InlineData("protein, squared", FitKind.Ordinal)]
    [InlineData("simulated samples, Bray-Curtis", FitKind.Ordinal)]
    public void A_clean_table_keeps_its_pairs_under_a_fitted_curve(string name, FitKind fit) =>
        Tmds.Embed(Shuffled(name).Values, 2, new TmdsOptions { Fit = fit }).RejectedShare.Should().BeLessThan(0.02);

    [Theory]
    [InlineData(FitKind.Ratio)]
    [InlineData(FitKind.Interval)]
    [InlineData(FitKind.Ordinal)]
    public void Samples_along_a_long_gradient_keep_their_pairs_in_eight_dimensions(FitKind fit)
    {
        for (int count = 50; count < 52; count++)
        {
            double[,] values = ClassTable.Samples(count, Dissimilarity.BrayCurtis, 0.02, gradients: 1).Values;

            TmdsResult result = Tmds.Embed(values, 8, new TmdsOptions { Fit = fit });

            result.RejectedShare.Should().BeLessThan(0.02);
            result.Fit.Limit.Should().BeNull();
        }
    }

    [Theory]
    [InlineData("digits, city block")]
    [InlineData("digits, cubed")]
    [InlineData("digits, re-ranked")]
    [InlineData("digits, graph steps")]
    [InlineData("protein, correlation of rows")]
    [InlineData("simulated samples, Jaccard")]
    public void Values_that_are_ten_times_too_long_are_found(string name)
    {
        Table table = new Table(Shuffled(name).Values, new Random(1)).WithOutliers(0.03, (value, _) => 10 * value);

        Measures.Detection(Tmds.Embed(table.Measured, 2), table).Recall.Should().BeGreaterThanOrEqualTo(0.9);
    }

    [Fact]
    public void Values_that_are_ten_times_too_long_are_found_where_no_map_tells_much_of_the_measure()
    {
        double[,] ranks = Dissimilarity.MutualRanks(Shuffled("digits, Jaccard").Values, Math.Min);
        Table table = new Table(ranks, new Random(1)).WithOutliers(0.03, (value, _) => 10 * value);

        (double precision, double recall) = Measures.Detection(Tmds.Embed(table.Measured, 2), table);

        precision.Should().BeGreaterThan(0.8);
        recall.Should().BeGreaterThan(0.85);
    }

    [Fact]
    public void The_tails_of_wide_noise_are_not_refuted_by_their_neighbours() =>
        Tmds.Embed(Table.Cube(100, 2, 1).WithLogNormalNoise(0.6).Measured, 2).Outliers.Should().BeEmpty();

    [Theory]
    [InlineData(90, FitKind.Ratio)]
    [InlineData(90, FitKind.Ordinal)]
    [InlineData(150, FitKind.Ratio)]
    [InlineData(150, FitKind.Ordinal)]
    public void Samples_that_mostly_have_nothing_in_common_keep_their_pairs(int count, FitKind fit)
    {
        double[,] values = ClassTable.Samples(count, Dissimilarity.BrayCurtis, nicheSize: 0.008, species: 400).Values;

        TmdsResult result = Tmds.Embed(values, 2, new TmdsOptions { Fit = fit });

        values.ToPairs().Count(pair => pair.Distance == 1).Should().BeGreaterThan(count * count / 4);

        // One pair of twins among the 11,175 breaks eight triangles, and no other value foretells it.
        result.Outliers.Should().HaveCountLessThanOrEqualTo(1);
    }

    [Fact]
    public void A_curve_that_would_shrink_the_classes_to_spots_rejects_no_pairs_between_them()
    {
        double[,] ranks = Dissimilarity.MutualRanks(Shuffled("protein, as given").Values, Math.Max);

        Tmds.Embed(ranks, 2, new TmdsOptions { Fit = FitKind.Ordinal }).RejectedShare.Should().BeLessThan(0.02);
    }

    [Theory]
    [InlineData(1.1)]
    [InlineData(1.3)]
    [InlineData(2)]
    public void A_power_of_distances_in_a_plane_keeps_its_pairs(double power)
    {
        var random = new Random(1);
        Table table = new Table(Layouts.Clusters(150, 5, 0.07, random), random).Transformed(d => Math.Pow(d, power));

        Tmds.Embed(table.Measured, 2).Outliers.Should().BeEmpty();
    }

    [Theory]
    [InlineData(40, Bound.None)]
    [InlineData(100, Bound.AtLeast)]
    public void Squares_are_a_flattened_view_in_a_small_table_and_beside_a_bound(int count, Bound first)
    {
        for (int seed = 0; seed < 5; seed++)
        {
            double[][] points = Layouts.Clusters(count, 5, 0.08, new Random(seed), dimensions: 8);
            MeasuredPair[] pairs = Survey.Exact(points).WithNoise(value => value * value).Good;
            pairs[0] = pairs[0] with { Bound = first };

            TmdsResult result = Tmds.Embed(pairs, 2);

            result.RejectedShare.Should().BeLessThan(0.02);
            result.Errors.Should().BeNull();
        }
    }

    [Fact]
    public void An_odd_sample_is_named_where_most_pairs_are_missing()
    {
        Table table = Table.Cube(60, 2, 1).WithNoise(0.01);
        for (int other = 1; other < 60; other++)
        {
            table.Measured[0, other] = table.Measured[other, 0] = 10 + (0.005 * other);
        }

        TmdsResult result = Tmds.Embed(table.WithMissing(0.6).Measured, 2, new TmdsOptions { Fit = FitKind.Ordinal });

        result.UnreliablePoints.Should().Equal(0);
        result.Stress.Should().BeGreaterThan(1e-3);
    }

    [Fact]
    public void Geodesic_distances_part_the_classes_on_average()
    {
        double Gain(string name)
        {
            (double[,] values, string[] classes) = Shuffled(name);
            TmdsResult geodesic = Tmds.Embed(DistanceMatrix.FromSquare(values).ToGeodesic(), 2);
            TmdsResult plain = Tmds.Embed(values, 2, new TmdsOptions { Method = TmdsMethod.Plain });
            return Measures.Silhouette(geodesic.Coordinates, classes) - Measures.Silhouette(plain.Coordinates, classes);
        }

        ClassTable.All.Average(table => Gain(table.Name)).Should().BeGreaterThan(0.21);
    }

    [Theory]
    [InlineData(8, TmdsMethod.Robust)]
    [InlineData(22, TmdsMethod.Robust)]
    [InlineData(22, TmdsMethod.Plain)]
    [InlineData(150, TmdsMethod.Robust)]
    public void A_sample_unlike_all_others_is_named_and_does_not_collapse_an_ordinal_fit(int count, TmdsMethod method)
    {
        Table table = Table.Cube(count, 2, count).WithNoise(0.01);
        var random = new Random(1);
        for (int other = 1; other < count; other++)
        {
            table.Measured[0, other] = table.Measured[other, 0] = 10 + (0.3 * random.NextDouble());
        }

        TmdsResult result = Tmds.Embed(table.Measured, 2, new TmdsOptions { Fit = FitKind.Ordinal, Method = method });

        double[][] map = result.Coordinates.ToRowArrays();
        Measures.Offsets(map[1..].ToMatrix(), table.Points[1..], allowScaling: true).Max().Should().BeLessThan(0.1);
        (Layouts.Distance(map[0], map[1]) / Layouts.Distance(map[1], map[2])).Should().BeInRange(5, 200);
        result.UnreliablePoints.Should().Equal(0);
        result.Warnings.Should().ContainSingle().Which.Should().Contain("point 0 lie beyond");
    }

    [Fact]
    public void Rounded_squares_are_called_squared_and_roads_with_small_errors_are_not()
    {
        Table squares = Table.Cube(30, 2, 1).Transformed(value => Math.Round(100 * value * value, 3));
        Table roads = Table.Cube(30, 3, 1).WithNoise(0.06);

        Tmds.Embed(squares.Measured, 2).Warnings.Should().ContainMatch("*squared*");
        Tmds.Embed(roads.Measured, 2).Warnings.Should().NotContainMatch("*squared*");
    }

    [Fact]
    public void Real_samples_and_ratings_get_no_advice_about_radios()
    {
        // A lower triangle under its count, with a label on each row.
        string[][] mice =
        [
            .. File.ReadLines(SharedData.PathOf("formats/mothur/mice_simple.braycurtis.dist"))
                .Skip(1)
                .Select(line => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)),
        ];
        double[,] samples = Inputs.Symmetric(mice.Length, (i, j) =>
            DataSets.Number(mice[Math.Max(i, j)][1 + Math.Min(i, j)])
        );
        IEnumerable<MeasuredPair[]> tables = PublishedTable
            .All.Select(table => table.Pairs())
            .Append([.. samples.ToPairs()]);

        tables
            .SelectMany(pairs => Tmds.Embed(pairs, 2).Warnings.Concat(Tmds.Embed(pairs, 3).Warnings))
            .Should()
            .NotContainMatch("*offset*");
    }

    private static (double[,] Values, string[] Classes) InGivenOrder(string name)
    {
        ClassTable table = ClassTable.All.Single(table => table.Name == name);
        Assert.SkipUnless(table.IsAvailable, $"The data set {table.DataSet} is absent.");
        return Made.GetOrAdd(name, _ => table.Make());
    }

    private static (double[,] Values, string[] Classes) Shuffled(string name)
    {
        (double[,] values, string[] classes) = InGivenOrder(name);
        int[] order = [.. Enumerable.Range(0, classes.Length)];
        new Random(name.Length).Shuffle(order);
        return (
            Inputs.Symmetric(order.Length, (i, j) => values[order[i], order[j]]),
            [.. order.Select(k => classes[k])]
        );
    }
}
