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
    public void Sentinels_above_such_a_tie_have_no_say() =>
        Resolution.Of([.. Ones, 1e9, 1e9], Units.Identity).Step.Should().Be(1);
}
