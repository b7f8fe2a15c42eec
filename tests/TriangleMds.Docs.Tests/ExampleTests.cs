using MathNet.Numerics.LinearAlgebra;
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
    public void The_first_example_prints_every_point_and_names_the_wrong_pair()
    {
        double[,] distances = Spoiled();

        TmdsResult result = Tmds.Embed(distances, 2); // double[,], with NaN for a missing pair
        for (int i = 0; i < result.Coordinates.RowCount; i++)
        {
            Console.WriteLine(
                $"{i}: {result.Coordinates[i, 0]:F2}, {result.Coordinates[i, 1]:F2}, "
                    + $"within {result.PointRadius95[i]:F2}"
            );
        }

        foreach (Outlier pair in result.Outliers)
        {
            Console.WriteLine($"{pair.I} to {pair.J} is {pair.Measured}, and should be {pair.Fitted:0.#}");
        }

        Printed.Where(line => line.Contains("within", StringComparison.Ordinal)).Should().HaveSameCount(Points);
        Printed.Should().ContainMatch("3 to 7 is 40, and should be *");
        result
            .Outliers.Should()
            .ContainSingle()
            .Which.Fitted.Should()
            .BeApproximately(Distance(Points[3], Points[7]), 1e-6);
    }

    [Fact]
    public void Options_progress_and_cancellation()
    {
        double[,] distances = Spoiled();
        CancellationToken cancellationToken = CancellationToken.None;
        using var inline = new InlineContext();

        var options = new TmdsOptions
        {
            Method = TmdsMethod.Robust,
            Seed = 1,
            MaxThreads = 2,
        };
        var progress = new Progress<TmdsProgress>(step => Console.WriteLine($"{step.Stage} {step.Fraction:0%}"));
        TmdsResult result = Tmds.Embed(distances, 2, options, progress, cancellationToken);

        result.Stress.Should().BeLessThan(1e-6);
        Printed.Should().EndWith(["Done 100%", ""]);
    }

    [Fact]
    public void Reading_the_result()
    {
        double[,] distances = Spoiled();

        TmdsResult result = Tmds.Embed(distances, 2);
        if (result.Reliability != Reliability.Consistent || result.UnreliablePoints.Count > 0)
        {
            Console.WriteLine(string.Join('\n', result.Warnings));
        }

        Console.WriteLine(result.Errors); // such as: noise 0.1; 31% of the values too long, by 0.5 on average
        DistanceMatrix repaired = result.RepairedDistances();

        repaired[3, 7].Should().BeApproximately(Distance(Points[3], Points[7]), 1e-6);
        Printed.Should().ContainMatch("*noise*");
    }

    [Fact]
    public void How_sure_a_position_is()
    {
        var random = new Random(1);
        TmdsResult result = Survey.Exact(Points).WithNoise(Room.Noise(random, 0.1)).Embed();

        Console.WriteLine($"Point 5 lies within {result.PointRadius95[5]:G2} of its true position");
        Matrix<double> ellipse = result.PointCovariance(5);

        // A 95% radius is 1.73 times the RMS error if the ellipse is a circle, and 1.96 times if it is a line.
        (result.PointRadius95[5] / Math.Sqrt(ellipse.Trace())).Should().BeInRange(1.7, 2);
        result.PointRadius95[5].Should().BeInRange(0.03, 0.15);
    }

    [Fact]
    public void Other_forms_of_input()
    {
        double[,] distances = Spoiled();
        double[][] points = Points;
        string[] labels = [.. Points.Select((_, i) => new string('a', i + 1))];

        DistanceMatrix labelled = DistanceMatrix.FromSquare(distances, labels);
        DistanceMatrix condensed = DistanceMatrix.FromCondensed([3, 4, 5]); // the order of SciPy's pdist and R's dist
        DistanceMatrix rectangle = DistanceMatrix.FromRectangle(
            new double[,]
            {
                { 3, 4, 5 },
                { 4, 3, 2 },
            }
        ); // rows, then columns, as points
        DistanceMatrix manhattan = DistanceMatrix.FromPoints(points, DistanceMetric.Minkowski(1));
        DistanceMatrix byLength = DistanceMatrix.FromPoints(labels, (a, b) => Math.Abs(a.Length - b.Length));

        (labelled.Labels![1], condensed[1, 2], manhattan[0, 2], byLength[0, 4]).Should().Be(("aa", 5, 9, 4));
        (rectangle.Count, rectangle[1, 4]).Should().Be((5, 2));
    }

    [Fact]
    public void A_list_of_pairs()
    {
        MeasuredPair[] ranges = [new(0, 1, 3.0), new(0, 2, 4.0), new(1, 2, 5.0), new(1, 2, 5.1, Weight: 0.5)];
        TmdsResult network = Tmds.Embed(ranges, 2);

        network.Fitted(1, 2).Should().BeInRange(5, 5.1);
    }

    [Fact]
    public void A_limit()
    {
        MeasuredPair[] withLimit = [new(0, 1, 3.0), new(0, 2, 4.0), new(1, 2, 6.0) { Bound = Bound.AtLeast }];
        TmdsResult apart = Tmds.Embed(withLimit, 2);

        apart.Fitted(1, 2).Should().BeInRange(5.999, 7.001);
    }

    [Fact]
    public void A_distance_function()
    {
        double[][] points = Points;

        TmdsResult large = Tmds.Embed(points.Length, (i, j) => Distance(points[i], points[j]), 2);

        large.Fitted(0, 1).Should().BeApproximately(8, 1e-6);
    }

    [Fact]
    public void An_ordinal_fit()
    {
        double[,] dissimilarities = new Table(Points, new Random(1)).Transformed(Math.Sqrt).Measured;

        TmdsResult nonMetric = Tmds.Embed(dissimilarities, 2, new TmdsOptions { Fit = FitKind.Ordinal });

        Measures.Offsets(nonMetric.Coordinates, Points, allowScaling: true).Max().Should().BeLessThan(0.1);
    }

    [Fact]
    public void Weights()
    {
        double[,] distances = Spoiled();

        DistanceMatrix weighted = DistanceMatrix.FromSquare(distances).WithWeights((i, j) => i == 0 ? 0.1 : 1);
        TmdsResult result = Tmds.Embed(weighted, 2, new TmdsOptions { Weighting = Weighting.Relative });

        result.Fitted(0, 1).Should().BeApproximately(8, 1e-6);
    }

    [Fact]
    public void Anchors()
    {
        double[,] distances = Spoiled();

        var options = new TmdsOptions
        {
            Anchors = [new Anchor(0, 0.0, 0.0), new Anchor(1, 8.0, 0.0), new Anchor(2, 3.0, 6.0)],
        };
        TmdsResult located = Tmds.Embed(distances, 2, options);

        Distance([.. located.Coordinates.Row(7)], Points[7]).Should().BeLessThan(1e-6);
    }

    [Fact]
    public void Placing_a_new_point()
    {
        TmdsResult result = Tmds.Embed(Spoiled(), 2);
        double[] newDistances = [.. Points.Select((point, i) => i == 4 ? 50 : Distance(point, [1, 1]))];

        Placement placed = result.Place(newDistances); // one for each point of the map, or NaN
        Console.WriteLine(
            $"At {string.Join(", ", placed.Position)}, within {placed.Radius95}, "
                + $"with {placed.Outliers.Count} wrong distances"
        );

        placed.Outliers.Should().ContainSingle().Which.I.Should().Be(4);
    }

    [Fact]
    public void Choosing_the_dimension()
    {
        double[,] distances = Spoiled();

        DimensionChoice choice = Tmds.ChooseDimension(DistanceMatrix.FromSquare(distances), maxDimensions: 6);
        TmdsResult result = Tmds.Embed(distances, choice.Dimensions);

        result.Coordinates.ColumnCount.Should().Be(2);
    }

    [Fact]
    public void Comparing_two_maps()
    {
        TmdsResult result = Tmds.Embed(Spoiled(), 2);
        Matrix<double> reference = 3 * Matrix<double>.Build.DenseOfRowArrays(Points);

        ProcrustesResult aligned = Procrustes.Align(result.Coordinates, reference, allowScaling: true);
        Console.WriteLine($"Point 0 is off by {aligned.Offsets[0]}, and all by {aligned.RmsOffset}");

        aligned.Scale.Should().BeApproximately(3, 1e-6);
    }

    [Fact]
    public void Classical_scaling()
    {
        TmdsResult result = Tmds.Embed(Spoiled(), 2);

        ClassicalScalingResult pcoa = ClassicalScaling.Fit(result.RepairedDistances(), 2);
        Console.WriteLine($"The first axis holds {pcoa.Shares[0]:0%}");

        Measures.Offsets(pcoa.Coordinates, Points).Max().Should().BeLessThan(1e-6);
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
