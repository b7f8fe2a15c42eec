using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using TriangleMds.Distances;
using TriangleMds.Numerics;

namespace TriangleMds.Tests;

public class EmbedVectorsTests
{
    // Just beyond the size of the full fit.
    private const int Count = 3100;

    // The last digits of the stress take most of the time.
    private static readonly TmdsOptions Quick = new() { Tolerance = 1e-4 };

    // Sorted by cluster.
    private static readonly float[][] Vectors = MakeVectors();
    private static readonly Lazy<TmdsResult> Large = new(() => Embed(Quick));

    public static TheoryData<int> Metrics => [.. Enumerable.Range(0, Formulas.Length)];

    private static (DistanceMetric Metric, Func<double[], double[], double> Plain)[] Formulas =>
        [
            (DistanceMetric.Euclidean, Distance.Euclidean),
            (DistanceMetric.Cosine, Distance.Cosine),
            (DistanceMetric.Correlation, Distance.Pearson),
            (DistanceMetric.Minkowski(1), Distance.Manhattan),
            (DistanceMetric.Minkowski(3), (x, y) => Distance.Minkowski(3, x, y)),
            (DistanceMetric.Minkowski(double.PositiveInfinity), Distance.Chebyshev),
            (DistanceMetric.BrayCurtis, Dissimilarity.BrayCurtis),
            (DistanceMetric.Jaccard, (x, y) =>
                x.Zip(y).Count(p => p.First > 0 != p.Second > 0) / (double)x.Zip(y).Count(p => p.First + p.Second > 0)
            ),
        ];

    [Theory]
    [MemberData(nameof(Metrics))]
    public void Blocks_of_floats_of_any_size_are_measured_as_the_plain_formula_says(int index)
    {
        (DistanceMetric metric, Func<double[], double[], double> plain) = Formulas[index];
        var random = new Random(index);
        foreach ((int length, float unit) in new[] { (5, 1), (37, 1e-30f), (130, 1e30f) })
        {
            float[] Draw(int _) => [unit, .. Enumerable.Range(1, length).Select(_ => unit * random.Next(4))];
            float[][] rows = [.. Enumerable.Range(0, 6).Select(Draw)];
            var set = VectorSet.Of<float>([.. rows], metric, null, "rows", new RunContext());
            double[][] values = [new double[rows.Length]];

            VectorPanel.Of(set).Measure([set.Prepared(0)], values);

            double[] expected = Array.ConvertAll(rows, row => plain([.. rows[0]], [.. row]));
            Distance.Chebyshev(values[0], expected).Should().BeLessThan(1e-5 * expected.Max());
        }
    }

    [Fact]
    public void A_small_set_gets_the_full_fit_of_its_table()
    {
        float[][] few = [.. Vectors.Where((_, k) => k % 31 == 0)];

        TmdsResult result = Tmds.EmbedVectors(few.Select(row => new ReadOnlyMemory<float>(row)), 2);

        result.Coordinates.Should().Be(Tmds.Embed(DistanceMatrix.FromVectors(few), 2).Coordinates);
        (result.Landmarks.Count, result.ExaminedShare).Should().Be((0, 1));
        Layouts
            .Distance([.. result.PlaceVector(few[9]).Position], result.Coordinates.Row(9).ToArray())
            .Should()
            .BeLessThan(1e-3);
    }

    [Fact]
    public void A_large_set_is_near_the_full_fit_and_says_how_it_was_made()
    {
        TmdsResult result = Large.Value;

        // The stress of a large sample is that of the set, and its own full fit can only be lower.
        int[] sample = [.. Enumerable.Range(0, Count).Where(k => k % 3 == 0)];
        var table = DistanceMatrix.FromVectors(sample.Select(k => Vectors[k]), DistanceMetric.Cosine);
        double stress = Measures.Stress(
            Matrix<double>.Build.DenseOfRowVectors(sample.Select(result.Coordinates.Row)),
            table.ToArray()
        );
        stress.Should().BeLessThan(1.04 * Tmds.Embed(table, 2, Quick).Stress);
        result.Stress.Should().BeApproximately(stress, 0.05 * stress);
        result.PointStress.Average().Should().BeApproximately(stress, 0.1 * stress);
        result.PointRadius95.Should().OnlyContain(radius => radius > 0 && radius < 1);
        result.Warnings.Should().BeEmpty();
        result.ToString().Should().Contain("800 landmarks were fitted");
    }

    [Fact]
    public void Vectors_off_the_space_of_the_others_are_named_whether_or_not_they_are_landmarks()
    {
        int[] odd = [Large.Value.Landmarks[5], Enumerable.Range(0, Count).Except(Large.Value.Landmarks).Last()];
        double[][] flat = Layouts.Cube(Count, 4, new Random(1));
        double[] Lifted(double[] x, int point) => [.. x, .. odd.Select(one => one == point ? 0.8 : 0)];

        TmdsResult result = Tmds.EmbedVectors(flat.Select(Lifted), 2, options: Quick);

        result.OddPoints.Should().Equal(odd);
        result.Warnings.Should().ContainSingle().Which.Should().Contain($"points {odd[0]}, {odd[1]} ");
    }

    [Fact]
    public void Copies_of_one_vector_lie_on_one_spot() =>
        Tmds.EmbedVectors(Enumerable.Repeat(Vectors[0], Count), 2).Coordinates.FrobeniusNorm().Should().Be(0);

    [Fact]
    public void Doubles_in_a_plane_far_from_the_origin_come_back_exactly()
    {
        double[][] plane = Layouts.Strip(Count, 0.01, new Random(1));

        TmdsResult result = Tmds.EmbedVectors(plane.Select(x => new[] { 5e6 + x[0], 7, x[1] }), 2);

        Measures.Offsets(result.Coordinates, plane).Max().Should().BeLessThan(1e-6);
    }

    [Theory]
    [InlineData(FitKind.Ratio, Weighting.Uniform)]
    [InlineData(FitKind.Interval, Weighting.Sammon)]
    public void A_vector_of_the_map_is_placed_where_it_lies_by_the_result_and_by_the_saved_model(
        FitKind fit,
        Weighting weighting
    )
    {
        TmdsResult result = fit == FitKind.Ratio ? Large.Value : Embed(Quick with { Fit = fit, Weighting = weighting });
        using var file = new MemoryStream();
        result.Model.Save(file);
        file.Position = 0;
        var loaded = TmdsModel.Load(file);

        foreach (int point in Enumerable.Range(0, Count).Except(result.Landmarks).Where(k => k % 100 == 0))
        {
            Placement placed = result.PlaceVector(Vectors[point]);

            Layouts.Distance([.. placed.Position], result.Coordinates.Row(point).ToArray()).Should().BeLessThan(1e-6);
            placed.Stress.Should().BeApproximately(result.PointStress[point], 1e-6);
            loaded.PlaceVector(Vectors[point]).Should().BeEquivalentTo(placed);
        }
    }

    [Fact]
    public void Threads_change_no_bit_and_progress_rises_to_the_end()
    {
        List<double> told = [];

        TmdsResult alone = Embed(Quick with { MaxThreads = 1 }, new Listener(progress => told.Add(progress.Fraction)));

        alone.Coordinates.Should().Be(Large.Value.Coordinates);
        alone.Stress.Should().Be(Large.Value.Stress);
        told.Should().BeInAscendingOrder().And.HaveCountGreaterThan(2).And.EndWith(1);
    }

    [Fact]
    public void A_start_sets_the_frame_even_if_it_lacks_some_points()
    {
        Matrix<double> moved = 3 - Large.Value.Coordinates;

        TmdsResult result = Embed(Quick with { Start = moved.SubMatrix(0, Count - 100, 0, 2) });

        (result.Coordinates - moved).RowNorms(2).Average().Should().BeLessThan(0.01);
    }

    [Fact]
    public void Cancelling_stops_the_placing()
    {
        using var source = new CancellationTokenSource();
        var listener = new Listener(progress =>
        {
            if (progress.Fraction > 0)
            {
                source.Cancel();
            }
        });

        FluentActions.Invoking(() => Embed(Quick, listener, source.Token)).Should().Throw<OperationCanceledException>();
    }

    [Fact]
    public void A_bad_row_a_size_beyond_the_memory_and_a_setting_for_ranges_are_named()
    {
        static void Refuses(IEnumerable<float[]> vectors, string message, TmdsOptions? options = null) =>
            FluentActions
                .Invoking(() => Tmds.EmbedVectors(vectors, 2, DistanceMetric.Cosine, options: options))
                .Should()
                .Throw<ArgumentException>()
                .WithMessage(message);

        float[] withGap = [.. Vectors[0][..3], float.NaN, .. Vectors[0][4..]];
        Refuses([.. Vectors, withGap, withGap], "Point 3100 has NaN in column 3*");
        Refuses([.. Vectors, [1, 2]], "Point 3100 has 2 coordinates, and the first point has 24*");
        Refuses([.. Vectors, new float[24]], "Point 3100 is all zeros*");
        Refuses([], "There are no points*");
        Refuses(Enumerable.Repeat(Vectors[0], int.MaxValue), "A map of 2,147,483,647 vectors needs * GB*");
        Refuses(Vectors, "*DistanceMatrix.FromVectors*", new TmdsOptions { Bias = BiasKind.Common });
    }

    [Fact]
    public void A_new_vector_must_suit_the_map()
    {
        TmdsResult ofTable = Tmds.Embed(DistanceMatrix.FromVectors(Vectors[..5]), 2);

        Large
            .Value.Invoking(map => map.PlaceVector([1f, 2f]))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("*has 2 coordinates*24*");
        Large
            .Value.Invoking(map => map.PlaceVector(new float[24]))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("*all zeros*");
        ofTable.Invoking(map => map.PlaceVector(Vectors[0])).Should().Throw<InvalidOperationException>();
    }

    private static TmdsResult Embed(
        TmdsOptions options,
        Listener? listener = null,
        CancellationToken token = default
    ) => Tmds.EmbedVectors(Vectors, 2, DistanceMetric.Cosine, labels: null, options, listener, token);

    private static float[][] MakeVectors() =>
        [
            .. Layouts
                .Clusters(Count, 7, 0.25, new Random(1), dimensions: 24)
                .Index()
                .OrderBy(row => row.Index % 7)
                .Select(row => Array.ConvertAll(row.Item, x => (float)(x - 0.5))),
        ];

    private sealed class Listener(Action<TmdsProgress> listen) : IProgress<TmdsProgress>
    {
        public void Report(TmdsProgress value) => listen(value);
    }
}
