using TriangleMds.Model;

namespace TriangleMds.Tests;

public class ResolutionTests
{
    private static readonly double[] Ones = [.. Enumerable.Repeat(1.0, 300)];

    [Fact]
    public void A_tie_of_most_values_does_not_make_the_others_whole_numbers()
    {
        double[] unrounded = [.. Enumerable.Range(1, 50).Select(k => Math.Sqrt(k / 53.0))];
        double[] rounded = Array.ConvertAll(unrounded, value => Math.Round(value, 3));

        Resolution.Of([.. Ones, .. unrounded], Units.Identity).IsLimited.Should().BeFalse();
        Resolution.Of([.. Ones, .. rounded], Units.Identity).Step.Should().BeApproximately(0.001, 1e-12);
    }

    [Fact]
    public void A_step_that_no_digit_shows_is_found()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 20; trial++)
        {
            double step = Math.Exp(10 * (random.NextDouble() - 0.5));
            double[] ticks = [.. Enumerable.Range(0, 200).Select(_ => step * random.Next(1, 60))];
            double[] onGrid = [.. ticks.Select(_ => step * double.Hypot(random.Next(1, 9), random.Next(9)))];

            Resolution.Of(ticks, Units.Identity).Step.Should().BeApproximately(step, 1e-9 * step);
            Resolution.Of(onGrid, Units.Identity).IsLimited.Should().BeFalse();
        }
    }

    [Fact]
    public void Sentinels_above_such_a_tie_have_no_say() =>
        Resolution.Of([.. Ones, 1e9, 1e9], Units.Identity).Step.Should().Be(1);
}
