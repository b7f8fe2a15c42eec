using MathNet.Numerics.LinearAlgebra;
using TriangleMds.IO;
using static TriangleMds.Scenarios.Layouts;

namespace TriangleMds.Tests;

/// <summary>
/// The examples of the README and of docs/api.md, word for word, each between its inputs and a check.
/// </summary>
public class ExampleTests : Example
{
    private static readonly double[][] Points =
    [
        [0, 0],
        [8, 0],
        [3, 6],
        .. Cube(27, 2, new Random(1)).Select(point => new[] { 8 * point[0], 6 * point[1] }),
    ];

    [Fact]
    public void A_spoiled_sample_is_named()
    {
        var random = new Random(1);
        double[,] counts = new double[40, 30]; // 40 samples along a gradient, 30 species
        for (int i = 0; i < 40; i++)
        {
            for (int j = 0; j < 30; j++)
            {
                counts[i, j] = random.Next(10) + (100 / (1 + Math.Abs(j - (0.75 * i))));
            }
        }

        counts[17, 2] += 500; // the contamination
        TmdsResult map = Tmds.Embed(DistanceMatrix.FromPoints(counts, DistanceMetric.BrayCurtis), 2);
        Console.WriteLine(map);

        map.OddPoints.Should().Equal(17);
        ShouldHavePrintedAsOn("README.md");
    }

    [Fact]
    public void A_wrong_pair_is_named()
    {
        double[,] distances =
        {
            { 0, 3, 6, 4, 50, 7.21 },
            { 3, 0, 3, 5, 4, 5 },
            { 6, 3, 0, 7.21, 5, 4 },
            { 4, 5, 7.21, 0, 3, 6 },
            { 50, 4, 5, 3, 0, 3 },
            { 7.21, 5, 4, 6, 3, 0 },
        };
        TmdsResult result = Tmds.Embed(distances, 2);
        foreach (Outlier pair in result.Outliers)
        {
            Console.WriteLine($"{pair.I} to {pair.J} is {pair.Measured}, not {pair.Fitted:F1}");
        }

        ShouldHavePrintedAsOn("docs/api.md");
    }

    [Fact]
    public void Options_progress_and_cancellation()
    {
        double[,] distances = Spoiled();
        CancellationToken cancellationToken = CancellationToken.None;
        using var inline = new InlineContext();
        List<TmdsStage> stages = [];
        var progress = new Progress<TmdsProgress>(step => stages.Add(step.Stage));

        var options = new TmdsOptions { Method = TmdsMethod.Robust, Seed = 1 };
        TmdsResult result = Tmds.Embed(distances, 2, options, progress, cancellationToken);

        result.Stress.Should().BeLessThan(1e-6);
        stages.Should().EndWith(TmdsStage.Done);
    }

    [Fact]
    public void Reading_the_result()
    {
        TmdsResult result = Tmds.Embed(DistanceFile.Read(Cities), 2);

        foreach ((string from, string to, Outlier pair) in result.NamedOutliers())
        {
            Console.WriteLine($"{from} to {to} is {pair.Measured}, not {pair.Fitted:F0}");
        }

        double[] paris = result.Position("Paris");

        Printed.Should().ContainMatch("London to Paris is 3430, not 34?");
        Distance(paris, result.Position("London")).Should().BeApproximately(343, 5);
    }

    [Fact]
    public void Other_forms_of_input()
    {
        ReadOnlyMemory<float>[] embeddings = [new[] { 2f, 0f }, new[] { 3f, 4f }];
        string[] labels = ["cat", "dog"];

        var roads = DistanceMatrix.FromNamedPairs([("Oslo", "Bergen", 463), ("Oslo", "Bodø", 1190)]);
        var texts = DistanceMatrix.FromVectors(embeddings, DistanceMetric.Cosine, labels);

        roads[0, roads.PointIndex("Bodø")].Should().Be(1190);
        texts[0, 1].Should().BeApproximately(1 - (3.0 / 5), 1e-12);
    }

    [Fact]
    public void A_limit()
    {
        MeasuredPair[] withLimit = [new(0, 1, 3.0), new(0, 2, 4.0), new(1, 2, 6.0) { Bound = Bound.AtLeast }];
        TmdsResult apart = Tmds.Embed(withLimit, 2);

        apart.Fitted(1, 2).Should().BeInRange(5.999, 7.001);
    }

    [Fact]
    public void Embeddings()
    {
        float[][] embeddings =
        [
            [1, 0, 0],
            [0, 1, 0],
            [0, 0, 1],
        ];
        string[] labels = ["a", "b", "c"];
        float[] newEmbedding = [0, 5, 0];

        TmdsResult map = Tmds.EmbedVectors(embeddings, 2, DistanceMetric.Cosine, labels);
        Placement query = map.PlaceVector(newEmbedding);

        Distance([.. query.Position], map.Position("b")).Should().BeLessThan(1e-6);
    }

    [Fact]
    public void A_distance_function()
    {
        double[][] points = Points;

        TmdsResult large = Tmds.Embed(points.Length, (i, j) => Distance(points[i], points[j]), 2);

        large.Fitted(0, 1).Should().BeApproximately(8, 1e-6);
    }

    [Fact]
    public void Weights()
    {
        double[,] distances = Spoiled();

        var weighted = DistanceMatrix.FromSquare(distances).WithWeights((i, j) => i == 0 ? 0.1 : 1);

        weighted.Pairs.Count(pair => pair.Weight == 0.1).Should().Be(Points.Length - 1);
    }

    [Fact]
    public void Anchors()
    {
        string[] labels = ["door", "desk", .. Points.Skip(2).Select((_, tag) => $"tag {tag}")];

        var options = new TmdsOptions
        {
            Anchors = [Anchor.Named("door", 0, 0), Anchor.Named("desk", 8, 0), new Anchor(2, 3.0, 6.0)],
        };

        TmdsResult located = Tmds.Embed(DistanceMatrix.FromSquare(Spoiled(), labels), 2, options);
        Distance(located.Position("tag 5"), Points[7]).Should().BeLessThan(1e-6);
    }

    [Fact]
    public void Placing_a_new_point()
    {
        TmdsResult result = Tmds.Embed(Spoiled(), 2);
        double[] newDistances = [.. Points.Select((point, i) => i == 4 ? 50 : Distance(point, [1, 1]))];

        Placement placed = result.Place(newDistances); // NaN where unknown

        placed.Outliers.Should().ContainSingle().Which.I.Should().Be(4);
    }

    [Fact]
    public void Dimension_classical_scaling_and_alignment()
    {
        TmdsResult result = Tmds.Embed(Spoiled(), 2);
        Matrix<double> reference = 3 * Matrix<double>.Build.DenseOfRowArrays(Points);

        DimensionChoice choice = Tmds.ChooseDimension(result.Distances, maxDimensions: 6);
        ClassicalScalingResult pcoa = ClassicalScaling.Fit(result.RepairedDistances(), 2);
        ProcrustesResult aligned = Procrustes.Align(result.Coordinates, reference, allowScaling: true);

        choice.Dimensions.Should().Be(2);
        Measures.Offsets(pcoa.Coordinates, Points).Max().Should().BeLessThan(1e-6);
        aligned.Scale.Should().BeApproximately(3, 1e-6);
    }

    [Fact]
    public void The_papers_stages()
    {
        double[,] distances = Spoiled();

        DistanceMatrix matrix = DistanceMatrix.FromSquare(distances);
        TriangleCounts counts = BrokenTriangleCounter.CountExact(matrix); // or CountSampled
        int? phi = HistogramThreshold.Find(counts.Histogram);
        SmacofResult fit = Smacof.Fit(matrix.WithWeights((i, j) => counts[i, j] > phi ? 0 : 1), 2);

        fit.Stress.Should().BeLessThan(1e-6);
    }

    private static double[,] Spoiled()
    {
        double[,] distances = Layouts.Distances(Points);
        distances[3, 7] = distances[7, 3] = 40;
        return distances;
    }
}
