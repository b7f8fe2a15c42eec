using System.Text;

namespace TriangleMds.IO.Tests;

/// <summary>Anchors as people save them, and how their labels meet those of the distances.</summary>
public class AnchorFileTests
{
    private static readonly DistanceMatrix Named = DistanceMatrix.FromSquare(Four, ["door", "1", "desk", "2"]);

    [Theory]
    [InlineData("label,x,y,channel\ndoor,1.5,2,6\ndesk,3,4,11", "Skipped: 'channel'")]
    [InlineData("Y (m),floor,X (m),Name\n2,1,1.5,door\n4,1,3,desk", "Skipped: 'floor'")]
    [InlineData("label,x1,x2,channel\ndoor,1.5,2,6\ndesk,3,4,11", "Skipped: 'channel'")]
    [InlineData("name,lat,lon,east,north\ndoor,47,11,1.5,2\ndesk,47,11,3,4", "Skipped: 'lat', 'lon'")]
    [InlineData("name,mac,pos_x,pos_y\ndoor,0a:1f,1.5,2\ndesk,0a:2f,3,4", "'mac' holds text")]
    [InlineData("name,x,y,power\ndoor,1.5,2,\ndesk,3,4,20", "'power' has gaps")]
    [InlineData("name,x,y,notes\ndoor,1.5,2\ndesk,3,4,moved in 2024", "'notes' holds text")]
    [InlineData("id,place,x,y\n1,door,1.5,2\n2,desk,3,4", "by the column 'place'")]
    [InlineData("label,x,y\nDOOR,1.5,2\nDesk,3,4", "letter case")]
    [InlineData("# name y x\ndoor 2 1.5\ndesk 4 3", "^$")]
    public void Coordinates_and_labels_are_found_by_name(string text, string note)
    {
        List<string> warnings = [];
        LabelledTable table = PointFile.Read(Bytes(text), new() { OnWarning = warnings.Add });
        Describe(table.ToAnchors(Named)).Should().Equal("0: 1.5 2", "2: 3 4");
        Describe(table.ToAnchors(Named, label => Assert.Fail(label))).Should().Equal("0: 1.5 2", "2: 3 4");
        string.Concat(warnings).Should().MatchRegex(note);
    }

    [Theory]
    [InlineData("anchor_id,x,y\n1,1.5,2\n2,3,4")]
    [InlineData("x,y,Beacon No\n1.5,2,1\n3,4,2")]
    [InlineData(",anchorId,anchorX,anchorY\n0,1,1.5,2\n1,2,3,4")]
    [InlineData("Nr,x,y\n1,1.5,2\n2,3,4")]
    public void Numbers_are_labels_beside_named_coordinates(string text) =>
        Describe(PointFile.Read(Bytes(text)).ToAnchors(Named)).Should().Equal("1: 1.5 2", "3: 3 4");

    [Fact]
    public void A_header_may_add_a_quantity_and_a_unit_to_the_anchors_names()
    {
        DistanceMatrix ranges = Read(
            "tag,Range door (m),desk_dist\ncart,1.5,2",
            new() { Format = DistanceFormat.Rectangle }
        );
        Describe(PointFile.Read(Bytes("desk,3,4\ndoor,1,2")).ToAnchors(ranges)).Should().Equal("2: 3 4", "1: 1 2");
    }

    [Fact]
    public void A_third_coordinate_is_kept_and_a_table_of_points_keeps_every_number()
    {
        LabelledTable table = PointFile.Read(Bytes("label,height,y,x,size\ndoor,3,2,1,9"));
        Describe(table.ToAnchors(Named)).Should().Equal("0: 1 2 3");
        table.ToMatrix().ToRowMajorArray().Should().Equal(3, 2, 1, 9);
    }

    [Theory]
    [InlineData("label,lat,lon\ndoor,47.2,11.4\ndesk,47.3,11.5", "are degrees")]
    [InlineData("label,Longitude (°),Latitude (°),alt\ndoor,11.4,47.2,3\ndesk,11.5,47.3,3", "are degrees")]
    [InlineData("label,x,y\ndoor,47.20001,11.4\ndesk,47.20005,11.40002", "look like degrees")]
    [InlineData("door,-33.86001,151.2\ndesk,-33.86005,151.20002", "look like degrees")]
    [InlineData("label,lat,lon\ndoor,47°12'N,11°24'E\ndesk,47°13'N,11°25'E", "in degrees")]
    [InlineData("label,x_m,y_m,z_cm\ndoor,1,2,300\ndesk,3,4,250", "different units")]
    [InlineData("label,x,y\ndoor,1,2\nDesk,3,4", "differ only in letter case")]
    [InlineData("label,x,y\ndo_or,1,2\nde_sk,3,4", "differ only in punctuation")]
    public void What_cannot_be_a_position_is_refused(string text, string cause) =>
        Assert
            .Throws<DataFileException>(() => PointFile.Read(Bytes(text)).ToAnchors(Named, _ => { }))
            .Reason.Should()
            .Contain(cause);

    [Theory]
    [InlineData("Zürich")]
    [InlineData("Việt Trì")]
    [InlineData("Йошкар-Ола")]
    [InlineData("Αθήνα")]
    [InlineData("ながさき")]
    [InlineData("서울")]
    public void A_label_is_one_point_in_either_Unicode_form(string composed)
    {
        string decomposed = composed.Normalize(NormalizationForm.FormD);
        Assert.SkipWhen(decomposed == composed, "This runtime has no Unicode data to compare with.");

        DistanceMatrix list = Read($"{composed},b,5\n{decomposed},c,4\nb,c,3");
        list.Labels.Should().Equal(composed, "b", "c");
        PointFile.Read(Bytes($"label,x,y\n{decomposed},1,2")).MatchRows(list).Should().Equal(0);
        LabelFile.ReadClasses(Bytes($"b,y\nc,z\n{decomposed},x"), list).Should().Equal("x", "y", "z");
        Read($",b,{decomposed},c\n{composed},5,0,4\nb,0,5,3\nc,3,4,0").Pairs.Should().Equal(list.Pairs);
    }

    [Fact]
    public void Letters_that_differ_stay_apart() =>
        Read("résumé,resume,5\nrésumé,rèsumè,4\nresume,rèsumè,3").Count.Should().Be(3);

    private static IEnumerable<string> Describe(IEnumerable<Anchor> anchors) =>
        anchors.Select(anchor =>
            $"{anchor.Point}: " + string.Join(' ', anchor.Position.Select(x => FormattableString.Invariant($"{x}")))
        );
}
