namespace TriangleMds.Tests;

/// <summary>A quick sample of the experiment "tables", and the tables whose mistakes are known.</summary>
public class RealTableTests
{
    private static readonly Lazy<PooledTarget[]> Targets = new(() => [.. new TableTargets(RealTable.All).All]);

    [Theory]
    [InlineData("Clean, 6 to 10 objects, full", 100)]
    [InlineData("Clean, 12 to 20 objects, gaps", 60)]
    [InlineData("Clean, 6 to 64 objects, repeats", 40)]
    [InlineData("One value times ten, 12 to 20 objects, full", 40)]
    [InlineData("Clean, 65 to 400 objects, gaps", 8)]
    [InlineData("10% doubled, 50 to 150 objects, full", 12)]
    public void Tables_drawn_from_real_ones_meet_the_target(string name, int seeds)
    {
        SharedData.PathOf("digits");
        PooledTarget target = Targets.Value.Single(candidate => candidate.Name == name);

        Reading reading = target.Measure(firstSeed: 1, seeds);

        reading.Met.Should().BeTrue($"the target is {target.Goal}, and the figure is {reading.Figure}");
    }

    [Theory]
    [InlineData("digits, Euclidean", 0.02)]
    [InlineData("digits, cosine", 0.1)]
    [InlineData("protein, as given", 0.02)]
    [InlineData("mite, Bray-Curtis", 0.1)]
    public void Halved_values_are_found(string name, double share)
    {
        RealTable? source = RealTable.All.SingleOrDefault(table => table.Name == name);
        Assert.SkipWhen(source is null, $"The data of {name} is absent.");
        var random = new Random(1);
        Table table = new Table(source.Draw(70, random), random).WithOutliers(share, (value, _) => value / 2);

        (double precision, double recall) = Measures.Detection(Tmds.Embed(table.Measured, 2), table);

        precision.Should().BeGreaterThan(0.9);
        recall.Should().BeGreaterThan(0.82);
    }

    [Fact]
    public void The_known_mistakes_of_the_European_road_table_are_named()
    {
        (string Label, double[] Values)[] rows = DataSets.LabelledRows(SharedData.PathOf("eurodist/matrix.csv"));

        TmdsResult result = Tmds.Embed(Array.ConvertAll(rows, row => row.Values), 2);

        result
            .Outliers.Select(pair =>
                $"{rows[pair.I].Label}-{rows[pair.J].Label}".Replace("\"", "", StringComparison.Ordinal)
            )
            .Should()
            .Contain(["Athens-Rome", "Cologne-Geneva", "Copenhagen-Hook of Holland", "Lisbon-Lyons"])
            .And.HaveCountLessThan(10);
    }

    [Fact]
    public void Twelve_samples_of_mites_keep_their_values()
    {
        (string Label, double[] Values)[] rows = DataSets.LabelledRows(SharedData.PathOf("few/mite-12.csv"));

        Tmds.Embed(Array.ConvertAll(rows, row => row.Values), 2).Outliers.Should().BeEmpty();
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Ranks_and_ratings_of_a_few_objects_keep_their_values(int seed)
    {
        Table table = Table.Cube(10 + (3 * seed), 1 + seed, seed).WithNoise(0.05);
        double[] sorted = [.. table.Measured.ToPairs().Select(pair => pair.Distance).Order()];
        double[,] ranks = Inputs.Symmetric(table.Count, (i, j) => 1 + Array.IndexOf(sorted, table.Measured[i, j]));
        double[,] ratings = Inputs.Symmetric(table.Count, (i, j) =>
            Math.Ceiling(7 * table.Measured[i, j] / sorted[^1])
        );

        Tmds.Embed(ranks, 2).RejectedShare.Should().BeLessThanOrEqualTo(0.05);
        Tmds.Embed(ratings, 2).RejectedShare.Should().BeLessThanOrEqualTo(0.05);
    }

    [Fact]
    public void One_repeated_pair_changes_nothing_in_a_table_that_is_no_metric()
    {
        MeasuredPair[] pairs = ClassTable.Samples(90, Dissimilarity.BrayCurtis).Values.ToPairs();

        TmdsResult repeated = Tmds.Embed([.. pairs, pairs[7] with { Distance = 1.001 * pairs[7].Distance }], 2);

        repeated.RejectedPairs().Should().Equal(Tmds.Embed(pairs, 2).RejectedPairs()).And.HaveCountLessThan(5);
    }

    [Theory]
    [InlineData(30)]
    [InlineData(1e6)]
    public void A_small_group_keeps_its_values_however_far_away_it_lies(double gap)
    {
        double[][] points = Layouts.Cube(60, 5, new Random(1));
        Array.ForEach(points[..9], point => point[0] += gap);

        Tmds.Embed(Layouts.Distances(points), 2).Outliers.Should().BeEmpty();
    }

    /// <summary>Such a tree's ties fit exactly once each clade is put on one spot.</summary>
    [Fact]
    public void The_ages_of_common_ancestors_keep_their_values()
    {
        for (int seed = 1; seed <= 20; seed++)
        {
            var random = new Random(seed);
            double[] splits =
            [
                .. Enumerable.Range(0, random.Next(6, 11)).Select(_ => Math.Pow(random.NextDouble(), 2)),
            ];
            double[,] ages = Inputs.Symmetric(splits.Length + 1, (i, j) =>
                splits[Math.Min(i, j)..Math.Max(i, j)].DefaultIfEmpty().Max()
            );

            Tmds.Embed(ages, 2).Outliers.Should().BeEmpty($"seed {seed} is clean");
        }
    }

    [Fact]
    public void What_a_built_in_metric_computed_is_never_rejected_nor_is_any_part_of_it()
    {
        double[][] vectors = Layouts.Clusters(60, 20, 0.01, new Random(1), dimensions: 3);
        var table = DistanceMatrix.FromPoints(vectors, DistanceMetric.Cosine, [.. vectors.Select((_, k) => $"v{k}")]);

        foreach (DistanceMatrix part in new[] { table, table.Without("v0") })
        {
            TmdsResult result = Tmds.Embed(part, 2);

            result.Outliers.Should().BeEmpty();
            result.Fit.Stages[0].Decision?.Reason.Should().Be(Model.Reason.Computed);
            result.Fit.Stages.Should().NotContain(stage => stage.Stage == Model.Stage.Search);
        }
    }
}
