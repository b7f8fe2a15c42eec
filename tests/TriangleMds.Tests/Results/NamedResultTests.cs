namespace TriangleMds.Tests;

public class NamedResultTests
{
    private static readonly double[][] Points = Layouts.Cube(20, 2, new Random(1));
    private static readonly string[] Labels = [.. Points.Select((_, point) => $"<p{point}>")];
    private static readonly TmdsOptions ByLabel = new()
    {
        Anchors = [Anchor.Named("<p9>", Points[9]), new Anchor(4, Points[4]), Anchor.Named("<p1>", Points[1])],
    };

    [Fact]
    public void Anchors_by_label_put_each_named_point_at_its_true_position()
    {
        TmdsResult result = Tmds.Embed(WithTypo(Labels), 2, ByLabel);

        Layouts.Distance(result.Position("<p12>"), Points[12]).Should().BeLessThan(1e-6);
        result.NamedPositions().Select(point => point.Label).Should().Equal(Labels);
        result
            .NamedPositions()
            .Zip(Points, (found, truth) => Layouts.Distance(found.Position, truth))
            .Should()
            .OnlyContain(offset => offset < 1e-6);
    }

    [Fact]
    public void The_results_options_hold_the_index_of_each_anchor()
    {
        TmdsResult result = Tmds.Embed(WithTypo(Labels), 2, ByLabel);

        result.Options.Anchors.Select(anchor => anchor.Point).Should().Equal(9, 4, 1);
    }

    [Theory]
    [InlineData("<P4>", "Anchor 1 cannot be matched. No point has the label '<P4>'. '<p4>' differs in letter case*")]
    [InlineData("<p0>", "Anchor 1 repeats point '<p0>'*")]
    public void An_anchor_with_an_unknown_or_repeated_label_is_refused(string label, string message)
    {
        var options = new TmdsOptions { Anchors = [new Anchor(0, 0, 0), Anchor.Named(label, 1, 1)] };

        Action embed = () => Tmds.Embed(WithTypo(Labels), 2, options);

        embed.Should().Throw<ArgumentException>().WithMessage(message);
    }

    [Fact]
    public void Outliers_are_named_by_label_or_else_by_index()
    {
        static IEnumerable<(string, string, double)> Listed(string[]? labels) =>
            Tmds.Embed(WithTypo(labels), 2)
                .NamedOutliers()
                .Select(named => (named.From, named.To, named.Pair.Measured));

        Listed(Labels).Should().Equal(("<p3>", "<p7>", 40));
        Listed(null).Should().Equal(("3", "7", 40));
    }

    [Fact]
    public void The_html_lists_the_outlier_with_its_labels_as_text() =>
        Tmds.Embed(WithTypo(Labels), 2)
            .ToHtml()
            .Should()
            .ContainAll("20 point(s) in 2-D", "<td>&lt;p3&gt;</td><td>&lt;p7&gt;</td><td>40</td>")
            .And.NotContain("<p3>");

    [Fact]
    public void The_array_forms_of_Place_locate_a_point()
    {
        TmdsResult result = Tmds.Embed(WithTypo(Labels), 2, ByLabel);
        double[] truth = [0.3, 0.6];
        double[] ranges = Array.ConvertAll(Points, point => Layouts.Distance(point, truth));

        Placement fromAll = TmdsResultExtensions.Place(result, ranges);
        Placement fromFour = TmdsResultExtensions.Place(result, [2, 3, 4, 5], ranges[2..6]);

        Layouts.Distance([.. fromAll.Position], truth).Should().BeLessThan(1e-5);
        Layouts.Distance([.. fromFour.Position], truth).Should().BeLessThan(1e-5);
    }

    private static DistanceMatrix WithTypo(string[]? labels)
    {
        double[,] table = Layouts.Distances(Points);
        table[3, 7] = 40;
        table[7, 3] = 40;
        return DistanceMatrix.FromSquare(table, labels);
    }
}
