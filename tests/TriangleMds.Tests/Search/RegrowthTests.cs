using MathNet.Numerics.Distributions;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Search;

namespace TriangleMds.Tests;

public class RegrowthTests
{
    private const int Nodes = 900;
    private const double Reach = 0.08;

    private readonly RunContext _run = new(maxThreads: 1);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_corner_that_is_folded_over_shows_as_a_tear_and_is_mended(int seed)
    {
        (Survey network, LocalSearch search) = Network(seed);
        Hypothesis folded = search.Near(Map(network, search, FoldCorner));

        Hypothesis mended = new Regrowth(search, _run).Mend(folded);

        (IsTorn(search, folded), IsTorn(search, mended)).Should().Be((true, false));
        Misplaced(network, search, folded).Should().BeGreaterThan(15);
        Misplaced(network, search, mended).Should().BeLessThan(3);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_fold_is_mended_among_anchors_and_bounds_and_at_a_known_height(bool hasHeight)
    {
        Survey network = Ranges(Nodes, Reach, seed: 1);
        MeasuredPair Far(int node) => new(node, (node + (Nodes / 2)) % Nodes, 1e-3) { Bound = Bound.AtLeast };
        var distances = DistanceMatrix.FromPairs([.. network.Ranges, .. Enumerable.Range(0, Nodes / 2).Select(Far)]);
        double[] Lifted(double[] node) => hasHeight ? [.. node, 0] : node;
        IEnumerable<int> anchored = network.Unknowns.Where(node => network.Points[node].Sum() > 0.6).Take(10);
        var options = new TmdsOptions
        {
            Anchors = [.. anchored.Select(node => new Anchor(node, Lifted(network.Points[node])))],
            Height = hasHeight ? 0 : null,
        };
        int dimensions = hasHeight ? 3 : 2;
        var anchors = AnchorSet.Of(options, distances, dimensions)!;
        var search = new LocalSearch(ModelInput.From(distances, dimensions, anchors, options, _run).Problem, _run);
        Configuration truth = search.Problem.NewMap();
        Configuration folded = search.Problem.NewMap();
        double[] InModel(double[] node) =>
            [.. node.Select((x, axis) => (x - anchors.Centre[axis]) / search.Problem.Links.Units.Length)];
        foreach (int node in network.Unknowns)
        {
            truth.SetPosition(node, InModel(network.Points[node]));
            folded.SetPosition(node, InModel(FoldCorner(network.Points[node])));
        }

        Hypothesis torn = search.Near(folded);

        Hypothesis mended = new Regrowth(search, _run).Mend(torn);

        int Off(Configuration map) =>
            network.Unknowns.Count(node => Layouts.Distance(map.Position(node), truth.Position(node)) > 0.3);
        Off(torn.Points).Should().BeGreaterThan(15);
        Off(mended.Points).Should().BeLessThan(5);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_crack_shows_as_a_tear_and_the_search_closes_it(int seed)
    {
        (Survey network, LocalSearch search) = Network(seed);
        Configuration cracked = Map(network, search, node => node[0] > 0.5 ? [node[0] + (0.7 * Reach), node[1]] : node);

        Hypothesis closed = search.From(cracked);

        (IsTorn(search, search.Split.Assess(cracked)), IsTorn(search, closed)).Should().Be((true, false));
        Misplaced(network, search, closed).Should().BeLessThan(3);
    }

    [Fact]
    public void Scattered_outliers_are_no_tear_and_leave_a_right_map_as_it_is()
    {
        foreach (int seed in Enumerable.Range(1, 10))
        {
            (Survey network, LocalSearch search) = Network(seed);
            Hypothesis right = search.Near(Map(network, search, node => node));

            IsTorn(search, right).Should().BeFalse();
            Misplaced(network, search, new Regrowth(search, _run).Mend(right)).Should().BeLessThan(3);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_thin_network_of_thousands_is_mapped_with_hardly_a_point_wrong_and_unnamed(int seed)
    {
        const int Many = 2500;
        double reach = Math.Sqrt(14 / (Math.PI * Many));
        Survey network = Ranges(Many, reach, seed).LargestPart();

        TmdsResult result = network.Embed();

        IReadOnlyList<double> errors = network.Errors(result.Coordinates.ToRowArrays(), network.Unknowns);
        int[] wrong = [.. network.Unknowns.Where(node => errors[node] > reach / 4)];
        wrong.Length.Should().BeLessThan(Many / 50);
        wrong.Except(result.UnreliablePoints).Count().Should().BeLessThan(Many / 500);
    }

    private static double[] FoldCorner(double[] node) => node.Sum() < 0.3 ? [0.3 - node[1], 0.3 - node[0]] : node;

    private static Survey Ranges(int count, double reach, int seed)
    {
        var random = new Random(seed);
        double[][] nodes = Layouts.Cube(count, 2, random);
        return Survey
            .Exact(nodes, SensorNetwork.Within(nodes, reach))
            .WithNoise(length => length * Normal.Sample(random, 1, 0.01))
            .WithWrong(0.05, length => length * (1.1 + random.NextDouble()), random);
    }

    private static bool IsTorn(LocalSearch search, Hypothesis hypothesis) =>
        Tears.Exist(search.Problem, search.SupportOf(hypothesis));

    private static Configuration Map(Survey network, LocalSearch search, Func<double[], double[]> move)
    {
        var map = new Configuration(Nodes, 2);
        for (int node = 0; node < Nodes; node++)
        {
            map.SetPosition(node, move(network.Points[node]));
        }

        return map.Scaled(1 / search.Problem.Links.Units.Length);
    }

    private static int Misplaced(Survey network, LocalSearch search, Hypothesis hypothesis)
    {
        double[][] map = hypothesis.Points.Scaled(search.Problem.Links.Units.Length).AsReadOnlyMatrix().ToRowArrays();
        return network.Errors(map, network.Unknowns).Count(error => error > Reach / 4);
    }

    private (Survey, LocalSearch) Network(int seed)
    {
        Survey network = Ranges(Nodes, Reach, seed);
        var distances = DistanceMatrix.FromPairs(network.Ranges);
        Problem problem = ModelInput.From(distances, 2, anchors: null, new TmdsOptions(), _run).Problem;
        return (network, new LocalSearch(problem, _run));
    }
}
