namespace TriangleMds.Tests;

public class PointPlacerTests
{
    private const int Count = 40;

    private static readonly double[] NewPoint = [0.3, 0.8];

    private readonly Table _table = Table.Cube(Count, 2, 1);

    private double[] TrueDistances => Array.ConvertAll(_table.Points, point => Layouts.Distance(point, NewPoint));

    [Theory]
    [InlineData(TmdsMethod.Robust, 1)]
    [InlineData(TmdsMethod.Paper, 1e-100)]
    [InlineData(TmdsMethod.Plain, 1e100)]
    public void A_point_with_30_percent_wrong_distances_is_placed_exactly_and_the_map_stays(
        TmdsMethod method,
        double unit
    )
    {
        TmdsResult map = Tmds.Embed(_table.Truth.Select(value => value * unit), 2, new TmdsOptions { Method = method });
        long[] before = map.Coordinates.Bits();
        var random = new Random(2);
        double[] measured = [.. TrueDistances.Select((value, i) => unit * (i < 12 ? random.NextDouble() : value))];

        Placement placed = map.Place(measured);

        Maps.WorstGap(DistancesTo(placed, map).Select(value => value / unit), TrueDistances).Should().BeLessThan(1e-7);
        placed
            .Outliers.Select(pair => (pair.I, pair.J, pair.Measured))
            .Should()
            .Equal(
                Enumerable
                    .Range(0, 12)
                    .OrderByDescending(i => Math.Abs((measured[i] / unit) - TrueDistances[i]))
                    .Select(i => (i, Count, measured[i]))
            );
        placed.Warnings.Should().BeEmpty();
        map.Coordinates.Bits().Should().Equal(before);
    }

    [Fact]
    public void A_point_is_placed_in_the_anchors_frame_from_a_few_distances()
    {
        TmdsResult map = Tmds.Embed(
            _table.Truth,
            2,
            new TmdsOptions { Anchors = [.. Enumerable.Range(0, 3).Select(i => new Anchor(i, _table.Points[i]))] }
        );

        Placement placed = map.Place([
            .. TrueDistances.Select(
                (value, i) =>
                    i is > 10 and < 15 ? value
                    : i == 0 ? double.PositiveInfinity
                    : double.NaN
            ),
        ]);

        Maps.WorstGap(placed.Position, NewPoint).Should().BeLessThan(1e-7);
        placed.Warnings.Should().ContainSingle().Which.Should().Contain("infinite");
    }

    [Theory]
    [InlineData(0.02)]
    [InlineData(0.1)]
    public void A_plain_map_that_outliers_have_spoiled_still_rejects_the_wild_distances_of_a_new_point(double spoiled)
    {
        TmdsResult map = Tmds.Embed(
            _table.WithOutliers(spoiled).Measured,
            2,
            new TmdsOptions { Method = TmdsMethod.Plain }
        );

        Placement placed = map.Place([.. TrueDistances.Select((value, i) => i < 6 ? value + 1 : value)]);

        placed.Outliers.Select(pair => pair.I).Should().Contain([0, 1, 2, 3, 4, 5]).And.HaveCountLessThan(10);
        Maps.WorstGap(
                Procrustes
                    .Align(map.Coordinates, _table.Points.ToMatrix())
                    .Apply(new[] { placed.Position.ToArray() }.ToMatrix())
                    .Row(0),
                NewPoint
            )
            .Should()
            .BeLessThan(0.03);
    }

    [Fact]
    public void A_sparse_list_of_ranges_gives_the_place_of_the_full_one_and_the_radius_of_its_geometry()
    {
        TmdsResult site = Room.Tags(8, 200, 0, new Random(5)).Embed();
        int[] heard = [1, 3, 5, 7];
        double[] ranges = Array.ConvertAll(heard, post => Layouts.Distance(Room.Posts[post], [10, 6]));

        Placement sparse = site.Place(heard, ranges);
        Placement full = site.Place([
            .. Enumerable.Range(0, 208).Select(i => heard.Contains(i) ? ranges[i / 2] : double.NaN),
        ]);

        // Two ranges along each axis leave a variance of half the noise's, and 95% of a round Gaussian lies within
        // 2.448 deviations.
        Maps.WorstGap(sparse.Position, [10, 6]).Should().BeLessThan(0.01);
        (sparse.Radius95 / (2.448 * Room.UsualNoise / Math.Sqrt(2))).Should().BeApproximately(1, 0.1);
        full.Position.Should().Equal(sparse.Position);
        site.Place(heard.AsSpan(0, 2), ranges.AsSpan(0, 2)).Radius95.Should().Be(double.PositiveInfinity);
    }

    [Theory]
    [InlineData(BiasKind.Common)]
    [InlineData(BiasKind.PerPoint)]
    public void A_new_tag_is_placed_with_the_sites_bias_and_height(BiasKind bias)
    {
        var random = new Random(6);
        Survey site = Surveys.UnderCeiling(60, random).WithNoise(Room.Noise(random, 0.02)).WithBiases(_ => 0.4);
        double[] tag = [4, 9, Surveys.TagHeight];

        Placement placed = site.Embed(new() { Bias = bias, Height = Surveys.TagHeight })
            .Place(
                [.. Enumerable.Range(0, 8)],
                [.. site.Points.Take(8).Select((post, k) => Layouts.Distance(post, tag) + 0.8 + (k == 2 ? 3 : 0))]
            );

        Layouts.Distance([.. placed.Position], tag).Should().BeLessThan(placed.Radius95);
        placed.Radius95.Should().BeLessThan(0.06);
        placed.Position[2].Should().Be(Surveys.TagHeight);
        placed.Outliers.Select(pair => pair.I).Should().Equal(2);
    }

    [Fact]
    public void A_sparse_list_that_cannot_work_is_refused()
    {
        TmdsResult map = Tmds.Embed(_table.Truth, 2);
        Action[] calls =
        [
            () => map.Place([0, 1], [1.0]),
            () => map.Place([0, Count], [1, 1]),
            () => map.Place([0, -1], [1, 1]),
            () => map.Place([0, 1], [1, -1]),
            () => map.Place([], []),
        ];

        calls.Should().AllSatisfy(call => call.Should().Throw<ArgumentException>());
    }

    [Fact]
    public void A_copy_of_a_point_lands_on_it()
    {
        TmdsResult map = Tmds.Embed(_table.Truth, 2);

        Maps.WorstGap(map.Place(_table.Truth.ToMatrix().Row(7).ToArray()).Position, map.Coordinates.Row(7))
            .Should()
            .BeLessThan(1e-7);
    }

    [Fact]
    public void Distances_noisier_than_the_maps_own_are_kept()
    {
        TmdsResult map = Tmds.Embed(_table.Truth, 2);
        var random = new Random(3);

        Placement placed = map.Place([.. TrueDistances.Select(value => value + (0.02 * (random.NextDouble() - 0.5)))]);

        Maps.WorstGap(DistancesTo(placed, map), TrueDistances).Should().BeLessThan(0.005);
        placed.Outliers.Should().BeEmpty();
    }

    [Theory]
    [InlineData(FitKind.Interval)]
    [InlineData(FitKind.Ordinal)]
    public void New_values_go_through_the_maps_transformation(FitKind fit)
    {
        TmdsResult map = Tmds.Embed(_table.Truth.Select(value => 5 + (2 * value)), 2, new TmdsOptions { Fit = fit });

        Placement placed = map.Place([.. TrueDistances.Select(value => 5 + (2 * value))]);

        ProcrustesResult toTruth = Procrustes.Align(map.Coordinates, _table.Points.ToMatrix(), allowScaling: true);
        Maps.WorstGap(toTruth.Apply(new[] { placed.Position.ToArray() }.ToMatrix()).Row(0), NewPoint)
            .Should()
            .BeLessThan(0.01);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Too_few_distances_are_met_with_a_warning(int known)
    {
        TmdsResult map = Tmds.Embed(_table.Truth, 2);

        Placement placed = map.Place([.. TrueDistances.Select((value, i) => i < known ? value : double.NaN)]);

        Maps.WorstGap(DistancesTo(placed, map).Take(known), TrueDistances.Take(known)).Should().BeLessThan(1e-6);
        placed.Warnings.Should().ContainMatch("*do not fix a position*");
    }

    [Fact]
    public void Distances_that_agree_on_nothing_come_with_a_warning() =>
        Tmds.Embed(_table.Truth, 2)
            .Place(Layouts.Cube(1, Count, new Random(4))[0])
            .Warnings.Should()
            .ContainMatch("*Do not trust*");

    [Fact]
    public void Distances_that_cannot_work_are_refused()
    {
        TmdsResult map = Tmds.Embed(DistanceMatrix.FromCondensed([3, 4, 5], ["a", "b", "c"]), 2);

        map.Invoking(_ => map.Place([1, 2])).Should().Throw<ArgumentException>().WithMessage("*2 distances*3 points*");
        map.Invoking(_ => map.Place([1, -2, 3])).Should().Throw<ArgumentException>().WithMessage("*'b'*negative*");
        map.Invoking(_ => map.Place([double.NaN, double.NaN, double.NaN]))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("No distance*");
    }

    private static IEnumerable<double> DistancesTo(Placement placed, TmdsResult map) =>
        map.Coordinates.ToRowArrays().Select(point => Layouts.Distance(point, [.. placed.Position]));
}
