using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Search;

namespace TriangleMds.Tests;

public class IncrementalStartTests
{
    private const double Sigma = 0.005;

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void A_network_round_a_hole_is_grown_from_a_seed_without_a_bend(int seed)
    {
        Survey survey = Horseshoe(seed);

        Configuration? grown = IncrementalStart.FromSeed(survey.ToProblem(), new SeededRandom(seed), new RunContext());

        survey.RmsError(grown!.ToRows()).Should().BeLessThan(0.1);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void It_is_grown_from_the_anchors_at_one_end_in_their_frame(int seed)
    {
        Survey survey = Horseshoe(seed) with { AnchorCount = 10 };

        Configuration grown = IncrementalStart.FromAnchors(
            survey.ToProblem(),
            Models.Map(survey.Points, new GaussianDistribution(Sigma), 0.05),
            new RunContext()
        );

        survey.RmsError(grown.ToRows()).Should().BeLessThan(0.2);
        grown.ToRows()[..10].SelectMany(point => point).Should().Equal(survey.Points[..10].SelectMany(point => point));
    }

    /// <summary>Eight links wide, with its first nodes at one tip. A twentieth of the links are wrong.</summary>
    private static Survey Horseshoe(int seed)
    {
        var random = new Random(seed);
        double[][] nodes =
        [
            .. Layouts
                .Cube(400, 2, random)
                .Where(node => node is not [> 0.3, > 0.3 and < 0.7])
                .OrderBy(node => Layouts.Distance(node, [1, 0]))
                .Select(node => Array.ConvertAll(node, x => 8 * x)),
        ];
        return Survey
            .Exact(nodes, SensorNetwork.Within(nodes, 1.4))
            .WithNoise(Room.Noise(random, Sigma))
            .WithWrong(0.05, _ => 2 * random.NextDouble(), random);
    }
}
