using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Search;

namespace TriangleMds.Tests;

public class FalseLinksTests
{
    [Fact]
    public void Links_between_far_nodes_are_set_aside_and_the_true_ones_stay()
    {
        var random = new Random(1);
        Survey network = Surveys.Network(300, 20, random);
        MeasuredPair[] far = Array.FindAll(Survey.Exact(network.Points).Good, pair => pair.Distance > 6);
        random.Shuffle(far);
        MeasuredPair[] planted =
        [
            .. far.Take(300)
                .Select(pair => pair with { Distance = network.Good[random.Next(network.Good.Length)].Distance }),
        ];

        Problem screened = FalseLinks.Screen(network.Good.Concat(planted).ToProblem(), new RunContext())!;

        planted.Count(pair => IsKept(screened, pair)).Should().BeLessThan(3);
        network.Good.Count(pair => !IsKept(screened, pair)).Should().BeLessThan(30);
    }

    [Fact]
    public void Of_the_doubtful_links_between_two_groups_just_one_stays_to_hold_them_together()
    {
        MeasuredPair[] bridges = [new(0, 20, 0.5), new(1, 21, 0.5), new(2, 22, 0.5)];
        MeasuredPair[] within = Array.FindAll(Table.Cube(40, 2, 1).Truth.ToPairs(), pair => pair.I / 20 == pair.J / 20);

        Problem screened = FalseLinks.Screen(within.Concat(bridges).ToProblem(), new RunContext())!;

        bridges.Should().ContainSingle(pair => IsKept(screened, pair));
        within.Should().OnlyContain(pair => IsKept(screened, pair));
    }

    [Fact]
    public void A_full_table_has_no_doubtful_link() =>
        FalseLinks
            .Screen(Table.Cube(20, 2, 1).WithOutliers(0.2).Measured.ToPairs().ToProblem(), new RunContext())
            .Should()
            .BeNull();

    private static bool IsKept(Problem problem, MeasuredPair pair) => problem.Links.Between(pair.I, pair.J) >= 0;
}
