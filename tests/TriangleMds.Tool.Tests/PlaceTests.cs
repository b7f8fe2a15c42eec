namespace TriangleMds.Tool.Tests;

public class PlaceTests : Workspace
{
    private static readonly double[] Tag = [30, 60];

    private double[] Ranges => [.. Truth.Take(6).Select(point => Between(point, Tag))];

    [Theory]
    [InlineData("list")]
    [InlineData("reversed list")]
    [InlineData("bare list")]
    [InlineData("table")]
    [InlineData("table with a limit")]
    [InlineData("bare row")]
    public void A_new_point_is_placed_in_the_anchors_frame(string layout)
    {
        WriteReference("anchors.csv", scale: 1);
        Succeed("embed d.csv --anchors anchors.csv --out out");
        string[] lines = layout switch
        {
            "list" => ["from,to,distance", .. Ranges.Select((range, i) => Row($"new,p{i}", [range])), "new,p9,-1"],
            "reversed list" => ["anchor,tag,range", .. Ranges.Select((range, i) => Row($"p{i},new", [range]))],
            "bare list" => [.. Ranges.Select((range, i) => Row($"new,p{i}", [range]))],
            "table" => ["label,p0,p1,p2,p3,p4,p5", Row("new", Ranges)],
            "table with a limit" => [",p0,p1,p2,p3,p4,p5,p6", Row("new", Ranges) + ",>1"],
            _ => [Row("", Truth.Select(point => Between(point, Tag)))[1..]],
        };
        Write("new.csv", lines);

        Outcome placed = Succeed("place out/model.json new.csv --negative missing");

        placed.Output.Should().StartWith($"label,x1,x2,radius95\n{(layout == "bare row" ? "20" : "new")},");
        Between(Numbers(placed.Output).Single(), Tag).Should().BeLessThan(1e-5);
        placed.Error.Should().Contain("0 distance(s) rejected");
    }

    [Fact]
    public void An_aligned_and_resized_map_places_in_the_frame_of_its_coordinates()
    {
        var random = new Random(1);
        WriteMatrix("noisy.csv", (i, j) => i == j ? 0 : Between(Truth[i], Truth[j]) + (0.1 * random.NextDouble()));
        WriteReference("reference.csv", scale: 10);
        Write("new.csv", "label,p0,p1,p2,p3,p4,p5", Row("new", Ranges));
        Succeed("embed noisy.csv --align reference.csv --align-scale --place new.csv --out out");

        double[] placed = Numbers(Succeed("place out/model.json new.csv").Output).Single();

        Between(placed, [300, 600]).Should().BeLessThan(2);
        (placed[2] / Numbers(Read("out/placed.csv"))[0][2]).Should().BeApproximately(1, 0.05);
        TmdsModel
            .Load(PathOf("out/model.json"))
            .Coordinates.ToRowArrays()
            .SelectMany(row => row)
            .Should()
            .Equal(Numbers(Read("out/coordinates.csv")).SelectMany(row => row));
    }

    [Fact]
    public void Similarities_are_converted_as_the_maps_were()
    {
        WriteMatrix("alike.csv", (i, j) => 200 - Between(Truth[i], Truth[j]));
        WriteReference("anchors.csv", scale: 1);
        Write("new.csv", "label,p0,p1,p2,p3,p4,p5", Row("new", Ranges.Select(range => 200 - range)));
        Succeed("embed alike.csv --similarity subtract --anchors anchors.csv --out out");

        Between(Numbers(Succeed("place out/model.json new.csv").Output).Single(), Tag).Should().BeLessThan(1e-5);
        Run("place out/model.json new.csv --similarity sqrt")
            .Error.Should()
            .Contain("--similarity subtract --max-similarity 200");
    }

    [Fact]
    public void Points_in_doubt_and_values_that_were_left_out_are_named()
    {
        Succeed("embed d.csv --out out");
        Write("new.csv", "from,to,distance", "few,p0,10", "few,p1,50", "few,alone,3");

        Outcome placed = Succeed("place out/model.json new.csv");

        placed.Output.Should().EndWith(",Inf\n");
        placed.Error.Should().Match("*1 value(s) were left out*no distance to the map*alone*few*do not fix*");
    }

    [Theory]
    [InlineData("--geodesic")]
    [InlineData("--method classical")]
    public void A_map_that_cannot_place_has_no_model(string flags)
    {
        Succeed($"embed clean.csv --out out {flags}");

        File.Exists(PathOf("out/model.json")).Should().BeFalse();
    }

    [Theory]
    [InlineData("place out/model.json", "*tmds place MODEL FILE*")]
    [InlineData("place none.json d.csv", "*no file*none.json*")]
    [InlineData("place d.csv d.csv", "*Cannot load the model*d.csv*no saved model*")]
    [InlineData("place out/model.json d.csv --points", "*--points does not work*")]
    [InlineData("place out/model.json other.csv", "*no distance from a new point*p0*")]
    [InlineData("place out/model.json typo.csv", "*q2*not one of the points*")]
    [InlineData("place out/model.json empty.csv", "*empty.csv*")]
    public void What_cannot_work_is_refused(string line, string message)
    {
        Succeed("embed d.csv --out out");
        Write("other.csv", "from,to,distance", "a,b,1");
        Write("typo.csv", "label,p0,p1,q2", "new,1,2,3");
        Write("empty.csv");

        Outcome refused = Run(line);

        refused.ExitCode.Should().Be(2);
        refused.Error.Should().Match(message);
    }

    private void WriteReference(string name, double scale) =>
        Write(name, ["label,x,y", .. Truth.Take(6).Select((point, i) => Row($"p{i}", point.Select(x => scale * x)))]);
}
