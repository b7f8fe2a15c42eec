using MathNet.Numerics.Statistics;

namespace TriangleMds.Tests;

public class BiasTests
{
    /// <summary>The last delay is 30 times the length of the room.</summary>
    public static MatrixTheoryData<TmdsMethod, double, int> CommonDelays =>
        new([TmdsMethod.Robust, TmdsMethod.Plain], [-0.2, 1, 600], [0, 4]);

    [Theory]
    [MemberData(nameof(CommonDelays))]
    public void A_common_delay_is_found_and_shared_by_the_two_ends(TmdsMethod method, double delay, int anchors)
    {
        Survey survey = Survey.Exact(Room.Nodes(16, new Random(1))).WithBiases(_ => delay / 2) with
        {
            AnchorCount = anchors,
        };

        TmdsResult result = survey.Embed(new() { Method = method, Bias = BiasKind.Common });

        survey.RmsError(result).Should().BeLessThan(1e-4);
        result.PointBias.Should().AllSatisfy(bias => bias.Should().BeApproximately(delay / 2, 1e-4));
        result.Fitted(0, 1).Should().BeApproximately(survey.Good[0].Distance, 1e-4);
        result.Outliers.Should().BeEmpty();
    }

    [Theory]
    [InlineData(TmdsMethod.Robust, 0, 0.1)]
    [InlineData(TmdsMethod.Robust, 300, 0.1)]
    [InlineData(TmdsMethod.Plain, 0, 0)]
    [InlineData(TmdsMethod.Plain, 300, 0)]
    public void Each_points_delay_is_found(TmdsMethod method, double common, double wrong)
    {
        var random = new Random(2);
        double[] delays = [.. Enumerable.Range(0, 30).Select(_ => common + (0.5 * random.NextDouble()))];
        Survey survey = Survey
            .Exact(Room.Nodes(30, random))
            .WithBiases(i => delays[i])
            .WithNoise(Room.Noise(random, 0.01))
            .WithWrong(wrong, value => value + 1 + (5 * random.NextDouble()), random);

        TmdsResult result = survey.Embed(new() { Method = method, Bias = BiasKind.PerPoint });

        survey.RmsError(result).Should().BeLessThan(0.02);
        result.PointBias.Zip(delays, (found, delay) => found - delay).RootMeanSquare().Should().BeLessThan(0.02);
        survey.Wrong.Select(pair => (pair.I, pair.J)).Except(result.RejectedPairs()).Should().BeEmpty();
    }

    [Theory]
    [InlineData(TmdsMethod.Robust)]
    [InlineData(TmdsMethod.Plain)]
    public void Equal_delays_are_shrunk_towards_the_common_one(TmdsMethod method)
    {
        Survey survey = Room.Noisy(20, new Random(3)).WithBiases(_ => 0.3);
        double Error(BiasKind bias) => survey.RmsError(survey.Embed(new() { Method = method, Bias = bias }));

        Error(BiasKind.PerPoint).Should().BeLessThan(1.2 * Error(BiasKind.Common));
    }

    [Theory]
    [InlineData(0.5, 0, BiasKind.Common)]
    [InlineData(300, 0, BiasKind.Common)]
    [InlineData(0, 0.5, BiasKind.PerPoint)]
    public void A_warning_names_the_bias_that_is_missing_until_it_is_fitted(double common, double spread, BiasKind bias)
    {
        var random = new Random(4);
        double[] delays = [.. Enumerable.Range(0, 20).Select(_ => common + (spread * random.NextDouble()))];
        Survey survey = Survey
            .Exact(Room.Nodes(20, random))
            .WithBiases(i => delays[i])
            .WithNoise(Room.Noise(random, 0.03));

        TmdsResult unasked = survey.Embed();

        unasked.Warnings.Should().ContainMatch($"*Bias = BiasKind.{bias}*");
        unasked.PointBias.Should().AllBeEquivalentTo(0.0);
        survey.Embed(new() { Bias = bias }).Warnings.Should().BeEmpty();
    }

    [Fact]
    public void Eight_nodes_with_a_bias_each_keep_their_noise_and_lie_within_their_radii()
    {
        List<double> errors = [];
        int held = 0;
        for (int seed = 100; seed < 120; seed++)
        {
            var random = new Random(seed);
            double[] delays = [.. Enumerable.Range(0, 8).Select(_ => 0.3 * random.NextDouble())];
            Survey noisy = Survey.Exact(Room.Nodes(8, random)).WithNoise(Room.Noise(random, 0.03));
            Survey survey = noisy.WithBiases(point => delays[point]);

            TmdsResult result = survey.Embed(new TmdsOptions { Bias = BiasKind.PerPoint });

            result.Errors!.Noise.Should().BeGreaterThan(0.01, $"the seed is {seed}");
            IReadOnlyList<double> offsets = survey.Errors(result.Coordinates.ToRowArrays(), survey.Unknowns);
            held += offsets.Where((offset, point) => offset <= result.PointRadius95[point]).Count();
            errors.AddRange(offsets);
        }

        // Biases that are not drawn together leave about 0.1.
        errors.Median().Should().BeLessThan(0.07);
        held.Should().BeGreaterThan((int)(0.85 * errors.Count));
    }

    [Fact]
    public void Data_with_no_bias_gets_no_such_warning()
    {
        Func<Random, Survey>[] scenes =
        [
            Room.NoiseAlone(8).Make,
            Room.NoiseAlone(30).Make,
            Room.Blocked(12, 20, 1).Make,
            Room.Blocked(30, 60, 1).Make,
            Room.Typos(12, 7).Make,
            random => Room.Tags(8, 30, 0.2, random),
        ];

        (
            from scene in scenes.Index()
            from seed in Enumerable.Range(0, 10)
            where
                scene
                    .Item(new Random(seed))
                    .Embed()
                    .Warnings.Any(warning => warning.Contains("BiasKind", StringComparison.Ordinal))
            select (scene.Index, seed)
        )
            .Should()
            .BeEmpty();
    }
}
