using System.Collections.Concurrent;
using FluentAssertions.Execution;
using MathNet.Numerics.Statistics;

namespace TriangleMds.Tests;

/// <summary>
/// A change that adds no information leaves the answer alone: the positions, the outliers, the reliability and the set
/// of infinite radii. Each change is tried on each kind of scene, over consecutive seeds.
/// </summary>
public class InvarianceTests
{
    private const int Seeds = 3;
    private const int Dimensions = 2;

    // The RMS gap between two maps, as a share of the first one's RMS error against the truth.
    private const double MaxGapShare = 0.1;

    // The same where the numbers that reach the fit are equal, and only rounding can differ.
    private const double MaxRoundingShare = 1e-4;

    private static readonly ConcurrentDictionary<(Scene, int Seed), Answer> Unchanged = new();

    public enum Scene
    {
        FullTable,
        BlockedRoom,
        SparseNetwork,
        TagsOnAnchors,
        TagsAndNodes,
        MoreDimensions,
        NoMetric,
        NoMetricWithGaps,
    }

    public static TheoryData<Scene> Scenes => [.. Enum.GetValues<Scene>()];

    [Theory]
    [MemberData(nameof(Scenes))]
    public void The_order_of_the_rows_and_of_their_ends_does_not_matter(Scene scene) =>
        ShouldLeaveTheAnswer(scene, MaxRoundingShare, (survey, random) =>
        {
            MeasuredPair[] rows = Array.ConvertAll(survey.Ranges, row =>
                random.Next(2) == 0 ? row : row with { I = row.J, J = row.I }
            );
            random.Shuffle(rows);
            return Answer.Of(Tmds.Embed(rows, Dimensions, OptionsOf(survey)));
        });

    [Theory]
    [MemberData(nameof(Scenes))]
    public void The_order_of_the_points_does_not_matter(Scene scene) =>
        ShouldLeaveTheAnswer(scene, MaxGapShare, (survey, random) =>
        {
            int[] newIndex = [.. Enumerable.Range(0, survey.Points.Length)];
            random.Shuffle(newIndex);
            IEnumerable<MeasuredPair> rows = survey.Ranges.Select(row =>
                row with
                {
                    I = newIndex[row.I],
                    J = newIndex[row.J],
                }
            );
            Anchor[] anchors =
            [
                .. survey.Points.Take(survey.AnchorCount).Select((at, k) => new Anchor(newIndex[k], at)),
            ];
            return Answer.Of(Tmds.Embed(rows, Dimensions, new() { Anchors = anchors })).Among(newIndex);
        });

    [Theory]
    [MemberData(nameof(Scenes))]
    public void The_unit_does_not_matter(Scene scene) => ShouldLeaveTheAnswer(scene, MaxGapShare, (survey, random) =>
        {
            double factor = Math.Pow(10, (12 * random.NextDouble()) - 6);
            IEnumerable<MeasuredPair> rows = survey.Ranges.Select(row => row with { Distance = row.Distance * factor });
            Survey scaled = survey with { Points = Mapped(survey.Points, (x, _) => x * factor) };
            return Answer.Of(Tmds.Embed(rows, Dimensions, OptionsOf(scaled))).Moved((x, _) => x / factor);
        });

    /// <summary>The shift is that of a national grid, in metres.</summary>
    [Theory]
    [InlineData(Scene.TagsOnAnchors)]
    [InlineData(Scene.TagsAndNodes)]
    public void The_origin_of_the_anchors_does_not_matter(Scene scene) =>
        ShouldLeaveTheAnswer(scene, MaxGapShare, (survey, random) =>
        {
            double[] shift = [-5e5 * random.NextDouble(), 5e6 * random.NextDouble()];
            Survey shifted = survey with { Points = Mapped(survey.Points, (x, axis) => x + shift[axis]) };
            return Embed(shifted).Moved((x, axis) => x - shift[axis]);
        });

    [Theory]
    [MemberData(nameof(Scenes))]
    public void A_square_table_gives_what_a_list_gives(Scene scene) =>
        ShouldLeaveTheAnswer(scene, MaxGapShare, (survey, _) =>
        {
            double[,] square = new double[survey.Points.Length, survey.Points.Length];
            foreach ((int i, int j) in Layouts.Pairs(survey.Points.Length))
            {
                square[i, j] = square[j, i] = double.NaN;
            }

            foreach (MeasuredPair row in survey.Ranges)
            {
                square[row.I, row.J] = square[row.J, row.I] = row.Distance;
            }

            return Answer.Of(Tmds.Embed(square, Dimensions, OptionsOf(survey)));
        });

    [Theory]
    [MemberData(nameof(Scenes))]
    public void Equal_repeats_of_every_row_do_not_matter(Scene scene) =>
        ShouldLeaveTheAnswer(scene, MaxGapShare, (survey, _) =>
            Embed(survey.With([.. survey.Ranges, .. survey.Ranges]))
        );

    [Theory]
    [MemberData(nameof(Scenes))]
    public void Equal_repeats_of_some_rows_do_not_matter(Scene scene) =>
        ShouldLeaveTheAnswer(scene, MaxGapShare, (survey, random) =>
        {
            IEnumerable<MeasuredPair> chosen = survey.Ranges.Where(_ => random.Next(4) == 0);
            return Embed(survey.With(chosen.SelectMany(row => Enumerable.Repeat(row, random.Next(1, 20)))));
        });

    /// <summary>As many points again, each with one or two ranges: to anchors, where there are any.</summary>
    [Theory]
    [MemberData(nameof(Scenes))]
    public void Points_with_too_few_ranges_do_not_matter_to_the_rest(Scene scene) =>
        ShouldLeaveTheAnswer(scene, MaxGapShare, (survey, random) =>
        {
            int count = survey.Points.Length;
            int[] partners = [.. Enumerable.Range(0, survey.AnchorCount > 0 ? survey.AnchorCount : count)];
            double[][] points = [.. survey.Points, .. Room.Nodes(count, random, survey.Dimensions)];
            List<(int, int)> links = [];
            for (int weak = count; weak < points.Length; weak++)
            {
                random.Shuffle(partners);
                links.AddRange(partners.Take(random.Next(1, 3)).Select(partner => (partner, weak)));
            }

            Answer answer = Embed(survey.With(Survey.Exact(points, links).WithNoise(Room.Noise(random)).Good));

            answer.InfiniteRadii.Should().Contain(Enumerable.Range(count, count));
            return answer.Among([.. Enumerable.Range(0, count)]);
        });

    [Theory]
    [MemberData(nameof(Scenes))]
    public void Random_starts_do_not_matter_where_the_map_is_found(Scene scene) =>
        ShouldLeaveTheAnswer(scene, MaxGapShare, (survey, _) => Embed(survey, new() { RandomStarts = 2 }));

    [Theory]
    [MemberData(nameof(Scenes))]
    public void The_number_of_threads_does_not_matter(Scene scene) =>
        ShouldLeaveTheAnswer(scene, 0, (survey, random) =>
            Embed(survey, new() { MaxThreads = random.Next(2) == 0 ? 1 : 5 })
        );

    [Theory]
    [MemberData(nameof(Scenes))]
    public void More_iterations_do_not_matter_to_a_fit_that_has_converged(Scene scene) =>
        ShouldLeaveTheAnswer(scene, MaxRoundingShare, (survey, _) => Embed(survey, new() { MaxIterations = 30_000 }));

    /// <param name="scene">The kind of input.</param>
    /// <param name="maxGapShare">How far the positions may move, as a share of their error.</param>
    /// <param name="embedChanged">Maps a changed input, and answers in the numbering and frame of the original.</param>
    private static void ShouldLeaveTheAnswer(Scene scene, double maxGapShare, Func<Survey, Random, Answer> embedChanged)
    {
        using var allSeeds = new AssertionScope();
        for (int seed = 1; seed <= Seeds; seed++)
        {
            var random = new Random(seed);
            Survey survey = Draw(scene, random);
            Answer expected = Unchanged.GetOrAdd((scene, seed), _ => Embed(survey));

            Answer actual = embedChanged(survey, random);

            // A point with an infinite radius may lie anywhere.
            int[] vouchedFor = [.. survey.Unknowns.Except(expected.InfiniteRadii)];
            double error = RmsGap(survey, expected.Positions, survey.Points, vouchedFor);
            double gapShare = RmsGap(survey, actual.Positions, expected.Positions, vouchedFor) / error;
            string because = $"seed {seed} gives one answer";
            vouchedFor.Length.Should().BeGreaterThan(survey.Unknowns.Length * 3 / 4, because);
            gapShare.Should().BeLessThanOrEqualTo(maxGapShare, because);
            Differences(actual.Outliers, expected.Outliers).Should().HaveCount(0, because);
            Differences(actual.InfiniteRadii, expected.InfiniteRadii).Should().HaveCount(0, because);
            actual.Reliability.Should().Be(expected.Reliability, because);
        }
    }

    private static Survey Draw(Scene scene, Random random) =>
        scene switch
        {
            Scene.FullTable => Room.Noisy(40, random).WithWrong(0.15, _ => 23 * random.NextDouble(), random),
            Scene.BlockedRoom => Room.Blocked(20, 30, 1).Make(random),
            Scene.SparseNetwork => Surveys.Network(80, 16, random).WithWrong(0.03, Room.Blocking(random, 2), random),
            Scene.TagsOnAnchors => Room.Tags(8, 40, 0.2, random),
            Scene.TagsAndNodes => TagsAndNodes(random),
            Scene.MoreDimensions => Survey
                .Exact(Room.Nodes(30, random, dimensions: 3))
                .WithNoise(Room.Noise(random, 0.01))
                .WithWrong(0.03, value => value + 10 + (10 * random.NextDouble()), random),
            Scene.NoMetric => NoMetric(random, known: 1),
            Scene.NoMetricWithGaps => NoMetric(random, known: 0.7),
            _ => throw new ArgumentOutOfRangeException(nameof(scene)),
        };

    /// <summary>A power of distances in space, with a few typos.</summary>
    private static Survey NoMetric(Random random, double known) =>
        Survey
            .Exact(
                Room.Nodes(36, random, dimensions: 3),
                [.. Layouts.Pairs(36).Where(_ => random.NextDouble() < known)]
            )
            .WithNoise(value => 10 * Math.Pow(value / 10, 1.5))
            .WithWrong(0.01, value => 100 + (10 * value), random);

    /// <summary>Thirty tags on eight anchors. The first ten of them also range to each other.</summary>
    private static Survey TagsAndNodes(Random random)
    {
        const int Anchors = 8;
        Survey tags = Room.Tags(Anchors, 30, 0.2, random);
        Survey nodes = Survey
            .Exact(tags.Points, Layouts.Pairs(10).Select(pair => (Anchors + pair.I, Anchors + pair.J)))
            .WithNoise(Room.Noise(random))
            .WithWrong(0.2, Room.Blocking(random, 1), random);
        return tags with { Good = [.. tags.Good, .. nodes.Good], Wrong = [.. tags.Wrong, .. nodes.Wrong] };
    }

    private static Answer Embed(Survey survey, TmdsOptions? options = null) =>
        Answer.Of(Tmds.Embed(survey.Ranges, Dimensions, OptionsOf(survey, options)));

    private static TmdsOptions OptionsOf(Survey survey, TmdsOptions? options = null) =>
        (options ?? new TmdsOptions()) with
        {
            Anchors = [.. survey.Points.Take(survey.AnchorCount).Select((position, k) => new Anchor(k, position))],
        };

    /// <summary>
    /// In the anchors' frame, or else after rigid alignment. A map with fewer axes than the reference lies flat in it.
    /// </summary>
    private static double RmsGap(Survey survey, double[][] map, double[][] reference, int[] points)
    {
        if (map.Zip(reference).All(pair => pair.First.SequenceEqual(pair.Second)))
        {
            return 0;
        }

        double[] missingAxes = new double[reference[0].Length - Dimensions];
        double[][] padded = Array.ConvertAll(map, position => (double[])[.. position, .. missingAxes]);
        return (survey with { Points = reference }).Errors(padded, points).RootMeanSquare();
    }

    private static double[][] Mapped(double[][] points, Func<double, int, double> coordinate) =>
        Array.ConvertAll(points, point => point.Select(coordinate).ToArray());

    private static T[] Differences<T>(T[] left, T[] right) => [.. left.Except(right), .. right.Except(left)];

    /// <summary>The parts of a result that a harmless change must keep.</summary>
    private sealed record Answer(
        double[][] Positions,
        (int I, int J)[] Outliers,
        int[] InfiniteRadii,
        Reliability Reliability
    )
    {
        public static Answer Of(TmdsResult result) =>
            new(
                result.Coordinates.ToRowArrays(),
                result.RejectedPairs(),
                [.. Enumerable.Range(0, result.Distances.Count).Where(i => double.IsInfinity(result.PointRadius95[i]))],
                result.Reliability
            );

        public Answer Moved(Func<double, int, double> coordinate) =>
            this with
            {
                Positions = Mapped(Positions, coordinate),
            };

        /// <summary>The answer for these points alone, numbered by their places in the list.</summary>
        public Answer Among(int[] points)
        {
            IEnumerable<(int, int)> outliers =
                from outlier in Outliers
                let i = Array.IndexOf(points, outlier.I)
                let j = Array.IndexOf(points, outlier.J)
                where i >= 0 && j >= 0
                select (Math.Min(i, j), Math.Max(i, j));
            return new Answer(
                Array.ConvertAll(points, point => Positions[point]),
                [.. outliers],
                [.. InfiniteRadii.Select(point => Array.IndexOf(points, point)).Where(place => place >= 0)],
                Reliability
            );
        }
    }
}
