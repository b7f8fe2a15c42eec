using TriangleMds.Estimation;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Tests;

public class ReconnectionTests
{
    private static readonly (int I, int J)[] Pairs = [.. Layouts.Pairs(10)];

    [Fact]
    public void A_point_gets_back_its_least_wrong_links_until_it_has_one_more_than_axes()
    {
        Reconnection result = Reconnect(Frame.Free, (i, j) => (i == 0 && j < 9) || (i, j) == (4, 5));

        result.Points.Should().Equal(0);
        Rejected(result).Should().Equal((0, 3), (0, 4), (0, 5), (0, 6), (0, 7), (0, 8), (4, 5));
    }

    [Fact]
    public void A_group_that_is_cut_off_is_tied_back_by_its_three_least_wrong_links()
    {
        Reconnection result = Reconnect(Frame.Free, (i, j) => i < 4 && j >= 4);

        result.Points.Should().Equal(0, 1, 2, 3);
        Pairs.Except(Rejected(result)).Where(pair => pair.I < 4 && pair.J >= 4).Should().Equal((0, 4), (0, 5), (0, 6));
    }

    [Fact]
    public void An_anchor_needs_no_links()
    {
        Frame frame = Frame.Free with { Fixed = [.. Enumerable.Range(0, 10).Select(point => point < 4)] };

        Reconnection result = Reconnect(frame, (i, _) => i == 0);

        result.Points.Should().BeEmpty();
        Rejected(result).Should().HaveCount(9);
    }

    [Fact]
    public void The_group_without_the_anchors_is_the_one_that_is_cut_off_even_if_it_is_larger()
    {
        Frame frame = Frame.Free with { Fixed = [.. Enumerable.Range(0, 10).Select(point => point < 4)] };

        Reconnect(frame, (i, j) => i < 4 && j >= 4).Points.Should().Equal(4, 5, 6, 7, 8, 9);
    }

    private static IEnumerable<(int I, int J)> Rejected(Reconnection result) =>
        Pairs.Where((_, slot) => result.Rejected[slot]);

    /// <summary>A later pair seems more wrong.</summary>
    private static Reconnection Reconnect(Frame frame, Func<int, int, bool> isRejected) =>
        Reconnection.Of(
            Table.Cube(10, 2, 1).Truth.ToPairs().ToReadings().Links,
            frame,
            2,
            Array.ConvertAll(Pairs, pair => isRejected(pair.I, pair.J)),
            link => link.Slot,
            new RunContext()
        );
}
