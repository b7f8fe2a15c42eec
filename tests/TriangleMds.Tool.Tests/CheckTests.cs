using TriangleMds.Tests;

namespace TriangleMds.Tool.Tests;

public class CheckTests : Workspace
{
    [Fact]
    public void Names_the_pair_that_breaks_every_triangle()
    {
        Outcome run = Succeed("check d.csv");
        run.Output.Should().Be("from,to,measured,broken_triangles\np0,p1,400,18\n");
        run.Error.Should().Contain("18 of 1,140 triangles broken");
    }

    [Fact]
    public void Finds_nothing_in_clean_distances()
    {
        Outcome run = Succeed("check clean.csv");
        Cells(run.Output).Should().BeEmpty();
        run.Error.Should().Contain("No pair is suspect");
    }

    [Fact]
    public void Samples_on_request() =>
        Cells(Succeed("check d.csv --triangles-per-edge 6 --seed 1").Output)[0].Should().Equal("p0", "p1", "400", "6");

    [Fact]
    public void Agrees_with_an_independent_count_of_the_road_distances()
    {
        Outcome run = Succeed("check -", File.ReadAllText(SharedData.PathOf("sgb128/matrix-10pct-outliers.csv")));
        Cells(run.Output).Should().HaveCount(808);
        run.Error.Should().Contain("41,615 of").And.Contain("more than 23 broken");
    }
}
