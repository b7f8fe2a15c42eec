namespace TriangleMds.Tests;

public class SubsetTests
{
    [Fact]
    public void A_subset_has_its_points_in_the_order_given()
    {
        DistanceMatrix all = Meadows.BrayCurtis.WithWarnings(["Read with care."]);

        DistanceMatrix some = all.Subset("s9", "s2", "s4");

        some.Labels.Should().Equal("s9", "s2", "s4");
        some.Pairs.Select(pair => pair.Distance).Should().Equal(all[8, 1], all[8, 3], all[1, 3]);
        some.Warnings.Should().Equal("Read with care.");
    }

    [Fact]
    public void Dropping_a_point_keeps_the_repeats_weights_and_limits_of_the_rest()
    {
        MeasuredPair[] rest =
        [
            new(0, 1, 3.0),
            new(0, 1, 3.0),
            new(1, 0, 9.0),
            new(0, 2, 4.0, 0.5),
            new(1, 2, 6.0) { Bound = Bound.AtLeast },
        ];
        IEnumerable<MeasuredPair> moved = rest.Select(pair => pair with { I = pair.I + 1, J = pair.J + 1 });
        var all = DistanceMatrix.FromPairs([new(0, 2, 1.0), .. moved], ["x", "a", "b", "c"]);

        DistanceMatrix kept = all.Without("x");

        kept.Labels.Should().Equal("a", "b", "c");
        kept.Pairs.Should().Equal(DistanceMatrix.FromPairs(rest).Pairs);
        kept[0, 1].Should().Be(3);
    }

    [Fact]
    public void Labels_that_name_no_subset_are_refused()
    {
        DistanceMatrix all = Meadows.BrayCurtis;

        all.Invoking(d => d.Without("S1")).Should().Throw<ArgumentException>().WithMessage("*'s1' differs in*case*");
        all.Invoking(d => d.Subset("s1", "s1"))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("*'s1' is given twice*");
        all.Invoking(d => d.Subset()).Should().Throw<ArgumentException>().WithMessage("No label*");
        all.Invoking(d => d.Without(Meadows.Labels))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("No point is left*");
    }
}
