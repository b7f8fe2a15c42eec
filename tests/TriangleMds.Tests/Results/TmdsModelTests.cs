using System.Runtime.CompilerServices;

namespace TriangleMds.Tests;

public class TmdsModelTests
{
    private static readonly double[] Tag = [7, 4];

    private static readonly TmdsModel Site = Room.Tags(8, 100, 0, new Random(1)).Embed().Model;

    [Fact]
    public void Weights_are_inverse_variances_and_the_covariance_is_that_of_the_geometry()
    {
        // From the middle of the room, these posts give two ranges along each axis.
        MeasuredRange[] ranges = [.. RangesFrom([10, 6]).Where((_, post) => post % 2 == 1)];

        Placement plain = Site.Place(ranges);
        Placement precise = Site.Place(ranges.Select(range => range with { Weight = 4 }));

        (plain.Covariance[0, 0] / (Room.UsualNoise * Room.UsualNoise / 2)).Should().BeApproximately(1, 0.2);
        plain.Covariance[0, 1].Should().BeApproximately(0, 1e-4);
        (precise.Radius95 / plain.Radius95).Should().BeApproximately(0.5, 0.02);
    }

    [Fact]
    public void A_weight_is_on_the_scale_of_the_maps_weights()
    {
        var random = new Random(2);
        Survey exact = Room.Tags(8, 100, 0, random);
        MeasuredPair Weighed(MeasuredPair pair)
        {
            double sigma = random.Next(2) == 0 ? 0.02 : 0.2;
            double truth = Layouts.Distance(exact.Points[pair.I], exact.Points[pair.J]);
            return new(pair.I, pair.J, Math.Abs(Room.Noise(random, sigma)(truth)), 1 / (sigma * sigma));
        }

        TmdsModel model = (exact with { Good = Array.ConvertAll(exact.Good, Weighed) }).Embed().Model;
        Placement placed = model.Place(
            RangesFrom([10, 6]).Where((_, post) => post % 2 == 1).Select(range => range with { Weight = 400 })
        );

        (placed.Covariance[0, 0] / (0.05 * 0.05 / 2)).Should().BeApproximately(1, 0.3);
    }

    [Fact]
    public void A_bound_settles_a_mirror_image_and_one_that_is_violated_is_named()
    {
        MeasuredRange[] all = RangesFrom(Tag);
        MeasuredRange[] alongWall = all[..3];
        MeasuredRange within = all[5] with { Distance = all[5].Distance + 1, Bound = Bound.AtMost };
        MeasuredRange violated = all[5] with { Distance = all[5].Distance + 5, Bound = Bound.AtLeast };

        Placement settled = Site.Place([.. alongWall, within]);

        Site.Place(alongWall).Radius95.Should().Be(double.PositiveInfinity);
        Maps.WorstGap(settled.Position, Tag).Should().BeLessThan(0.05);
        settled.Outliers.Should().BeEmpty();
        Site.Place([.. all[..5], violated])
            .Outliers.Select(pair => (pair.I, pair.Bound))
            .Should()
            .Equal((5, Bound.AtLeast));
    }

    [Fact]
    public void A_value_at_the_instruments_limit_is_a_lower_bound()
    {
        const double Limit = 12;
        Survey survey = Room.Tags(8, 100, 0, new Random(3)).WithNoise(range => Math.Min(range, Limit));
        MeasuredRange[] capped =
        [
            .. RangesFrom(Tag).Select(range => range with { Distance = Math.Min(range.Distance, Limit) }),
        ];

        Placement placed = survey.Embed().Model.Place(capped);

        capped.Should().Contain(range => range.Distance == Limit);
        Maps.WorstGap(placed.Position, Tag).Should().BeLessThan(0.03);
        placed.Outliers.Should().BeEmpty();
    }

    [Theory]
    [InlineData(0, 100)]
    [InlineData(0.5, 100)]
    [InlineData(0.5, 1000)]
    [InlineData(0.5, 0.01)]
    public void Ranges_in_another_unit_are_not_trusted(double blocked, double factor)
    {
        var random = new Random(4);
        TmdsModel model = Room.Tags(8, 100, blocked, random).Embed().Model;

        foreach (double[] tag in Room.Nodes(30, random))
        {
            Placement placed = model.Place(
                RangesFrom(tag)[2..7].Select(range => range with { Distance = factor * range.Distance })
            );
            placed.Radius95.Should().Be(double.PositiveInfinity);
            placed.Covariance[0, 0].Should().Be(double.PositiveInfinity);
            placed.Warnings.Should().ContainMatch("*Do not trust*");
        }
    }

    [Fact]
    public void A_tag_whose_ranges_are_all_rejected_is_unreliable_in_the_map_too()
    {
        Survey survey = Room.Tags(8, 100, 0.5, new Random(5));
        int[] posts = [0, 2, 4, 6];
        MeasuredPair[] tooLong = Array.ConvertAll(posts, post => new MeasuredPair(
            post,
            108,
            Layouts.Distance(Room.Posts[post], Tag) + 30
        ));

        TmdsResult result = survey.With(tooLong).Embed();

        result.UnreliablePoints.Should().Contain(108);
        Enumerable
            .Range(8, 101)
            .Where(tag => result.PointRejectedShare[tag] == 1)
            .Should()
            .BeSubsetOf(result.UnreliablePoints);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e6)]
    public void A_new_tag_may_have_an_offset_far_larger_than_the_site(double offsetsInMap)
    {
        var random = new Random(6);
        double[] offsets = [.. Enumerable.Range(0, 108).Select(_ => offsetsInMap * random.NextDouble())];
        TmdsResult result = Room.Tags(8, 100, 0, random)
            .WithBiases(point => offsets[point])
            .Embed(new() { Bias = BiasKind.PerPoint });

        int covered = 0;
        foreach (double[] tag in Room.Nodes(40, random))
        {
            double own = 1000 + (3e6 * random.NextDouble());
            Placement placed = result.Model.Place(
                RangesFrom(tag)
                    .Select(
                        (range, post) =>
                            range with
                            {
                                Distance = Room.Noise(random)(range.Distance) + offsets[post] + own,
                            }
                    )
            );
            double error = Layouts.Distance([.. placed.Position], tag);
            error.Should().BeLessThan(0.4);
            placed.Radius95.Should().BeLessThan(0.5);
            covered += error <= placed.Radius95 ? 1 : 0;
        }

        covered.Should().BeGreaterThanOrEqualTo(34);
    }

    [Fact]
    public void Ranges_that_cannot_work_are_refused()
    {
        void Refuses(MeasuredRange range, string message) =>
            Site.Invoking(model => model.Place([range])).Should().Throw<ArgumentException>().WithMessage(message);

        Refuses(new("gate", 1), "*No point has the label 'gate'*");
        Refuses(default, "*no label*");
        Refuses(new("1", -1), "*negative*");
        Refuses(new("1", 1) { Weight = -1 }, "*weight*");
        Refuses(new("1", 1) { Weight = 0 }, "No distance*");
        Refuses(new("1", 1) { Bound = (Bound)7 }, "*unknown bound*");
    }

    [Fact]
    public void Threads_that_share_a_model_get_the_same_places()
    {
        double[][] tags = Room.Nodes(100, new Random(7));
        static double Place(double[] tag) => Site.Place(RangesFrom(tag)).Position[0];

        tags.AsParallel().AsOrdered().Select(Place).Should().Equal(tags.Select(Place));
    }

    [Fact]
    public void A_model_lets_go_of_the_measurements()
    {
        (TmdsModel model, WeakReference distances, WeakReference fit) = FitAndForget();

        GC.Collect();

        distances.IsAlive.Should().BeFalse();
        fit.IsAlive.Should().BeFalse();
        model.Labels.Should().HaveCount(20);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static (TmdsModel, WeakReference, WeakReference) FitAndForget()
    {
        TmdsResult result = Room.Noisy(20, new Random(8)).Embed(new() { MaxThreads = 1 });
        return (result.Model, new(result.Distances.Values), new(result.Fit.Problem.Links.Values));
    }

    private static MeasuredRange[] RangesFrom(double[] tag) =>
        [.. Room.Posts.Select((post, index) => new MeasuredRange($"{index}", Layouts.Distance(post, tag)))];
}
