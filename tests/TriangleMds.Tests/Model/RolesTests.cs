using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Tests;

public class RolesTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void The_tail_of_a_triangle_is_what_is_not_fixed(int length)
    {
        MeasuredPair[] triangle = [new(0, 1, 3), new(0, 2, 4), new(1, 2, 5)];
        IEnumerable<MeasuredPair> tail = Enumerable.Range(2, length).Select(i => new MeasuredPair(i, i + 1, 2));

        Tmds.Embed(triangle.Concat(tail), 2).UnreliablePoints.Should().Equal(Enumerable.Range(3, length));
    }

    [Fact]
    public void A_point_that_only_peeled_points_held_is_peeled_too_and_is_placed_before_them()
    {
        Roles roles = Assign(0, [.. Layouts.Pairs(5), (0, 5), (1, 5), (5, 6), (2, 6), (6, 7)]);

        roles.Underdetermined.Should().Equal(5, 6, 7);
        roles.All(PointRole.Joint).Should().Equal(0, 1, 2, 3, 4);
    }

    [Fact]
    public void A_leaf_has_only_anchors_and_underdetermined_points_for_neighbours()
    {
        IEnumerable<(int, int)> toAnchors = Layouts.Pairs(7).Where(pair => pair.I < 3 && pair.J >= 3);

        Roles roles = Assign(3, [.. toAnchors, (5, 6), (4, 7), (0, 8), (1, 8)]);

        roles.All(PointRole.Fixed).Should().Equal(0, 1, 2);
        roles.All(PointRole.Leaf).Should().Equal(3, 4);
        roles.All(PointRole.Joint).Should().Equal(5, 6);
        roles.Underdetermined.Should().BeEquivalentTo([7, 8]);
    }

    [Fact]
    public void A_chain_that_alone_joins_two_parts_stays_and_a_dangling_point_on_it_does_not()
    {
        IEnumerable<(int, int)> parts = Layouts.Pairs(8).Where(pair => pair.I / 4 == pair.J / 4);

        Assign(0, [.. parts, (0, 8), (8, 9), (9, 4), (9, 10)]).Underdetermined.Should().Equal(10);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(9)]
    public void A_free_strip_of_triangles_keeps_one_of_them(int count)
    {
        int[] kept = Assign(0, [.. Layouts.Pairs(count).Where(pair => pair.J - pair.I <= 2)]).All(PointRole.Joint);

        kept.Should().Equal(Enumerable.Range(kept[0], 3));
    }

    private static Roles Assign(int anchors, (int I, int J)[] pairs)
    {
        Links links = pairs.Select(pair => new MeasuredPair(pair.I, pair.J, 1)).ToReadings().Links;
        bool[] isFixed = [.. Enumerable.Range(0, links.PointCount).Select(point => point < anchors)];
        return Roles.Assign(links, Frame.Free with { Fixed = anchors > 0 ? isFixed : null }, 2, new RunContext());
    }
}
