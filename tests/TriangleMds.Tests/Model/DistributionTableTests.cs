using TriangleMds.Model;

namespace TriangleMds.Tests;

public class DistributionTableTests
{
    public static TheoryData<string> Names => [.. PlainDistributions.ByName.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_table_follows_the_density_in_the_core_and_in_the_tails(string name)
    {
        IErrorDistribution distribution = PlainDistributions.ByName[name];
        var table = new DistributionTable(distribution);

        Enumerable
            .Range(-300, 601)
            .Select(k => k * 0.00113)
            .Should()
            .AllSatisfy(error =>
                table
                    .At(table.Place(error, 1))
                    .Density.Should()
                    .BeApproximately(
                        PlainDistributions.Density(distribution, error),
                        (0.01 * PlainDistributions.Density(distribution, error)) + 1e-3
                    )
            );
        new[] { 1e9, -1e9, double.PositiveInfinity, double.NaN }
            .Select(error => table.At(table.Place(error, 1)).Density)
            .Should()
            .AllBeEquivalentTo(0.0);
    }

    /// <summary>The nodes are even in e / (|e| + 8 sigma), 256 to a side.</summary>
    [Fact]
    public void The_table_is_exact_at_its_nodes()
    {
        var distribution = new StudentDistribution(0.3);
        var table = new DistributionTable(distribution);

        Enumerable
            .Range(-254, 509)
            .Select(node => 8 * 0.3 * node / (256 - Math.Abs(node)))
            .Should()
            .AllSatisfy(error =>
                (table.At(table.Place(error, 1)).Density / PlainDistributions.Density(distribution, error))
                    .Should()
                    .BeApproximately(1, 1e-9)
            );
    }

    /// <summary>Student's t of three degrees has an information of 4 / 6 and a mean weight of 1.</summary>
    [Theory]
    [InlineData("Gaussian", 1)]
    [InlineData("Student", 4.0 / 6)]
    public void The_efficiency_is_the_textbook_one(string name, double efficiency) =>
        DistributionTable.Efficiency(PlainDistributions.ByName[name]).Should().BeApproximately(efficiency, 0.01);

    [Theory]
    [InlineData("too long")]
    [InlineData("too short")]
    public void The_efficiency_of_an_excess_equals_a_fine_integral(string name)
    {
        IErrorDistribution distribution = PlainDistributions.ByName[name];
        double Mean(Func<ErrorResponse, double> value) =>
            PlainDistributions.Integral(distribution, error =>
                distribution.Evaluate(error).Density * value(distribution.Evaluate(error))
            );

        DistributionTable
            .Efficiency(distribution)
            .Should()
            .BeApproximately(
                Mean(response => response.Influence * response.Influence) / Mean(response => response.Weight),
                0.01
            );
    }
}
