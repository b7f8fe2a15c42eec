using TriangleMds.Model;

namespace TriangleMds.Tests;

public class LawTableTests
{
    public static TheoryData<string> Names => [.. PlainLaws.ByName.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_table_follows_the_density_in_the_core_and_in_the_tails(string name)
    {
        IErrorLaw law = PlainLaws.ByName[name];
        var table = new LawTable(law);

        Enumerable
            .Range(-300, 601)
            .Select(k => k * 0.00113)
            .Should()
            .AllSatisfy(error =>
                table
                    .Density(error)
                    .Should()
                    .BeApproximately(PlainLaws.Density(law, error), (0.01 * PlainLaws.Density(law, error)) + 1e-3)
            );
        new[] { 1e9, -1e9, double.PositiveInfinity, double.NaN }.Select(table.Density).Should().AllBeEquivalentTo(0.0);
    }

    [Fact]
    public void The_error_of_each_node_lies_on_that_node()
    {
        var table = new LawTable(new NormalLaw(0.3));

        Enumerable
            .Range(1, LawTable.Nodes - 2)
            .Should()
            .AllSatisfy(node => table.Place(table.ErrorAt(node)).Should().BeApproximately(node, 1e-9));
    }

    /// <summary>Student's t of three degrees has an information of 4 / 6 and a mean weight of 1.</summary>
    [Theory]
    [InlineData("normal", 1)]
    [InlineData("Student", 4.0 / 6)]
    public void The_efficiency_is_the_textbook_one(string name, double efficiency) =>
        LawTable.Efficiency(PlainLaws.ByName[name]).Should().BeApproximately(efficiency, 0.01);

    [Theory]
    [InlineData("too long")]
    [InlineData("too short")]
    public void The_efficiency_of_an_excess_equals_a_fine_integral(string name)
    {
        IErrorLaw law = PlainLaws.ByName[name];
        double Mean(Func<Response, double> value) =>
            PlainLaws.Integral(law, error => law.At(error).Density * value(law.At(error)));

        LawTable
            .Efficiency(law)
            .Should()
            .BeApproximately(
                Mean(response => response.Pull * response.Pull) / Mean(response => response.Stiffness),
                0.01
            );
    }
}
