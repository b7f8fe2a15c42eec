namespace TriangleMds.Tool.Tests;

public class JitWarmUpTests
{
    /// <summary>Its faults would go unseen, and only make the command slower.</summary>
    [Fact]
    public void The_toy_table_goes_through_the_robust_method() =>
        JitWarmUp.Run().Should().Contain("1 pair(s) rejected").And.Contain("0 to 1: measured 12");

    [Theory]
    [InlineData("embed cities.csv", 2, true)]
    [InlineData("embed cities.csv", 1, false)]
    [InlineData("embed cities.csv --threads 1", 8, false)]
    [InlineData("embed --threads=1 cities.csv", 8, false)]
    [InlineData("--version", 8, false)]
    public void It_takes_only_a_core_that_is_spare(string line, int cores, bool expected) =>
        JitWarmUp.IsUseful(line.Split(' '), cores).Should().Be(expected);
}
