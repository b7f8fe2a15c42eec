namespace TriangleMds.Tests;

public class AnchorFrameTests
{
    private const int Count = 24;

    private readonly Table _table = Table.Cube(Count, 2, 1);

    public static TheoryData<TmdsMethod> Methods => [.. Enum.GetValues<TmdsMethod>()];

    public static IEnumerable<TheoryDataRow<TmdsMethod, double, double>> Frames =>
        from method in Enum.GetValues<TmdsMethod>()
        from frame in new (double Unit, double Origin)[] { (1, 0), (-1, 0), (1, 5e6), (1e-100, 0), (1e100, 0) }
        select new TheoryDataRow<TmdsMethod, double, double>(method, frame.Unit, frame.Origin);

    /// <summary>A negative unit mirrors the first axis.</summary>
    [Theory]
    [MemberData(nameof(Frames))]
    public void The_map_is_in_the_anchors_frame(TmdsMethod method, double unit, double origin)
    {
        double[][] truth = Array.ConvertAll(_table.Points, point =>
            new[] { origin + (unit * point[0]), origin + (Math.Abs(unit) * point[1]) }
        );

        TmdsResult result = Tmds.Embed(
            _table.Truth.Select(value => value * Math.Abs(unit)),
            2,
            Options(method, truth, 17, 2, 9)
        );

        result.Coordinates.WorstGap(truth.ToMatrix()).Should().BeLessThan(1e-6 * Math.Abs(unit));
        result.Warnings.Should().BeEmpty();
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Anchors_do_not_move_whatever_the_distances_say(TmdsMethod method)
    {
        double[,] table = _table.WithNoise(0.05).WithOutliers(0.1).Measured.With(2, 9, 3);

        TmdsResult result = Tmds.Embed(
            table,
            2,
            Options(method, _table.Points, 17, 2, 9) with
            {
                RandomStarts = 2,
                Weighting = Weighting.Sammon,
            }
        );

        new[] { 17, 2, 9 }
            .Should()
            .AllSatisfy(point => result.Coordinates.Row(point).Should().Equal(_table.Points[point]));
        result.Fitted(2, 9).Should().BeApproximately(_table.Truth[2, 9], 1e-12);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Anchors_join_groups_that_no_distance_connects(TmdsMethod method)
    {
        MeasuredPair[] twoRooms = [.. _table.Truth.ToPairs().Where(pair => pair.I % 2 == pair.J % 2)];

        Tmds.Embed(twoRooms, 2, Options(method, _table.Points, 0, 1, 2, 3, 4, 5))
            .Coordinates.WorstGap(_table.Points.ToMatrix())
            .Should()
            .BeLessThan(1e-6);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Tags_that_range_only_to_anchors_are_located(TmdsMethod method)
    {
        MeasuredPair[] ranges = [.. _table.Truth.ToPairs().Where(pair => pair.I < 5 && pair.J >= 5)];

        Tmds.Embed(ranges, 2, Options(method, _table.Points, 0, 1, 2, 3, 4))
            .Coordinates.WorstGap(_table.Points.ToMatrix())
            .Should()
            .BeLessThan(1e-6);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void One_tag_among_many_anchors_is_located(TmdsMethod method)
    {
        // The first forty stand along one wall, and leave the tag's side of it to the last few.
        double[][] points =
        [
            .. Enumerable.Range(0, 40).Select(k => new[] { k / 40.0, 0 }),
            [0, 1],
            [1, 1],
            [0.5, -1],
            [0.3, 0.4],
        ];
        MeasuredPair[] ranges = [.. Layouts.Distances(points).ToPairs().Where(pair => pair.J == 43)];

        Tmds.Embed(ranges, 2, Options(method, points, [.. Enumerable.Range(0, 43)]))
            .Coordinates.WorstGap(points.ToMatrix())
            .Should()
            .BeLessThan(1e-6);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_map_of_anchors_alone_is_the_anchors(TmdsMethod method) =>
        Tmds.Embed(_table.WithNoise(0.01).Measured, 2, Options(method, _table.Points, [.. Enumerable.Range(0, Count)]))
            .Coordinates.Bits()
            .Should()
            .Equal(_table.Points.ToMatrix().Bits());

    [Theory]
    [MemberData(nameof(Methods))]
    public void Anchors_too_few_to_fix_the_frame_give_a_right_shape_and_a_warning(TmdsMethod method)
    {
        foreach (int[] anchors in new int[][] { [4], [4, 7] })
        {
            TmdsResult result = Tmds.Embed(_table.Truth, 2, Options(method, _table.Points, anchors));

            result.Coordinates.WorstError(_table.Truth).Should().BeLessThan(1e-6);
            result.Coordinates.Row(4).Should().Equal(_table.Points[4]);
            result.Warnings.Should().ContainSingle().Which.Should().Contain("do not fix the frame");
        }
    }

    [Fact]
    public void An_anchor_that_cannot_work_is_refused_by_its_place()
    {
        void Refuses(Anchor second, string message) =>
            FluentActions
                .Invoking(() =>
                    Tmds.Embed(_table.Truth, 2, new TmdsOptions { Anchors = [new Anchor(0, 0, 0), second] })
                )
                .Should()
                .Throw<ArgumentException>()
                .WithMessage(message);

        Refuses(null!, "Anchor 1 is null*");
        Refuses(new Anchor(-1, 1, 1), "Anchor 1 is point -1*");
        Refuses(new Anchor(Count, 1, 1), "Anchor 1 is point 24*");
        Refuses(new Anchor(0, 1, 1), "Anchor 1 repeats point 0*");
        Refuses(new Anchor(1, 1, 1, 1), "Anchor 1*3 coordinates*");
        Refuses(new Anchor(1, 1, double.NaN), "Anchor 1*not finite*");
        Refuses(new Anchor(1, 1, 1e200), "*one unit*");
    }

    private static TmdsOptions Options(TmdsMethod method, double[][] positions, params int[] anchors) =>
        new() { Method = method, Anchors = [.. anchors.Select(point => new Anchor(point, positions[point]))] };
}
