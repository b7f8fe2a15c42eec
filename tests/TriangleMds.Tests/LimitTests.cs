namespace TriangleMds.Tests;

public class LimitTests
{
    public static MatrixTheoryData<TmdsMethod, bool> Layout => new(Enum.GetValues<TmdsMethod>(), [false, true]);

    public static MatrixTheoryData<TmdsMethod, Bound, double> Mirrors =>
        new([TmdsMethod.Robust, TmdsMethod.Plain], [Bound.AtLeast, Bound.AtMost], [-1, 1]);

    [Theory]
    [MemberData(nameof(Layout))]
    public void Limits_that_hold_do_not_pull(TmdsMethod method, bool sparse)
    {
        Survey exact = Exact(sparse);
        Survey limited = exact with
        {
            Good =
            [
                .. exact.Good.Select(
                    (pair, k) =>
                        k % 8 == 0 ? Limit(pair, Bound.AtLeast, 0.3)
                        : k % 8 == 1 ? Limit(pair, Bound.AtMost, 3)
                        : pair
                ),
            ],
        };

        TmdsResult result = limited.Embed(new() { Method = method });

        result.Distances.Layout.IsDense.Should().Be(!sparse);
        limited.RmsError(result).Should().BeLessThan(1e-5);
        result.Stress.Should().BeLessThan(1e-6);
        result.Outliers.Should().BeEmpty();
    }

    [Theory]
    [InlineData(Bound.AtLeast, 1.5, false)]
    [InlineData(Bound.AtLeast, 1.5, true)]
    [InlineData(Bound.AtMost, 0.5, false)]
    [InlineData(Bound.AtMost, 0.5, true)]
    public void A_violated_limit_pulls_a_plain_map_as_a_distance_does_and_is_an_outlier_in_a_robust_one(
        Bound bound,
        double factor,
        bool sparse
    )
    {
        Survey exact = Exact(sparse);
        Survey With(Bound kind) => exact with { Good = [Limit(exact.Good[0], kind, factor), .. exact.Good[1..]] };

        TmdsResult plain = With(bound).Embed(new() { Method = TmdsMethod.Plain });
        TmdsResult robust = With(bound).Embed();

        plain.Coordinates.WorstError(Layouts.Distances(With(Bound.None).ToldMap())).Should().BeLessThan(1e-3);
        exact.RmsError(plain).Should().BeGreaterThan(0.01);
        exact.RmsError(robust).Should().BeLessThan(1e-5);
        robust
            .Outliers.Select(pair => (pair.I, pair.J, pair.Bound))
            .Should()
            .Equal((exact.Good[0].I, exact.Good[0].J, bound));
    }

    /// <summary>Three anchors in a line hear the tag, and a fourth only knows whether it is near.</summary>
    [Theory]
    [MemberData(nameof(Mirrors))]
    public void A_limit_decides_between_mirror_images(TmdsMethod method, Bound bound, double side)
    {
        double[][] points =
        [
            [0, 0],
            [5, 0],
            [10, 0],
            [5, (bound == Bound.AtMost ? 6 : -6) * side],
            [4, 3 * side],
        ];
        Survey survey = Survey
            .Exact(points, [(0, 4), (1, 4), (2, 4)])
            .With(new MeasuredPair(3, 4, 6) { Bound = bound }) with
        {
            AnchorCount = 4,
        };

        TmdsResult result = survey.Embed(new() { Method = method });

        survey.RmsError(result).Should().BeLessThan(1e-4);
        result.UnreliablePoints.Should().BeEmpty();
    }

    [Theory]
    [MemberData(nameof(Mirrors))]
    public void A_limit_decides_between_mirror_images_without_anchors(TmdsMethod method, Bound bound, double side)
    {
        double[][] points =
        [
            [0, 0],
            [10, 0],
            [5, (bound == Bound.AtMost ? 6 : -6) * side],
            .. Room.Nodes(9, new Random(2)),
            [4, 3 * side],
        ];
        Survey survey = Survey
            .Exact(points, [.. Layouts.Pairs(12), (0, 12), (1, 12)])
            .With(new MeasuredPair(2, 12, 6) { Bound = bound });

        survey.RmsError(survey.Embed(new() { Method = method })).Should().BeLessThan(1e-4);
    }

    private static MeasuredPair Limit(MeasuredPair pair, Bound bound, double factor) =>
        pair with
        {
            Distance = factor * pair.Distance,
            Bound = bound,
        };

    private static Survey Exact(bool sparse) =>
        Survey.Exact(Room.Nodes(sparse ? 60 : 20, new Random(1))).WithMissing(sparse ? 0.6 : 0, new Random(2));
}
