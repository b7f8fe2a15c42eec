using System.Text.RegularExpressions;

namespace TriangleMds.Tool.Tests;

/// <summary>Each warning as its reader meets it.</summary>
public partial class WarningTests : Workspace
{
    /// <summary>The map can only miss the curvature, by a share of the distances that falls with the radius.</summary>
    [Theory]
    [InlineData(40, true)]
    [InlineData(200, false)]
    public void A_bent_map_is_told_so_only_where_the_bend_would_show(double radius, bool isTold)
    {
        double[][] onSphere = Array.ConvertAll(Truth, at => OnSphere((at[0] - 50) / radius, (at[1] - 50) / radius));
        WriteMatrix("arcs.csv", (i, j) => 2 * radius * Math.Asin(Between(onSphere[i], onSphere[j]) / 2));

        string said = Succeed("embed arcs.csv").Error;

        said.Contains("% of a typical distance. That may bend", StringComparison.Ordinal).Should().Be(isTold, said);
        said.Should().NotContainAny("wall", "road", "antenna", "check");
    }

    [Fact]
    public void The_report_names_no_flag_and_a_table_is_told_of_no_antenna()
    {
        WriteMatrix("long.csv", (i, j) => i == j ? 0 : 30 + Between(Truth[i], Truth[j]));

        string said = Succeed("embed long.csv --out out").Error;

        said.Should().Contain("--bias common").And.NotContain("antenna");
        string shown = string.Concat(Warning().Matches(Read("out/report.html")).Select(match => match.Value));
        shown.Should().Contain("Fit it with a common bias.").And.NotContain("--");
    }

    [Fact]
    public void A_flattened_view_has_no_radii()
    {
        var random = new Random(1);
        double[][] wide = Array.ConvertAll(Truth, _ => new double[8]
                .Select(_ => random.NextDouble())
                .ToArray());
        WriteMatrix("wide.csv", (i, j) => Between(wide[i], wide[j]));

        Succeed("embed wide.csv --out out").Error.Should().Contain("flattened");

        Cells(Read("out/points.csv")).Should().OnlyContain(row => row.Length == 7 && row[4] == "" && row[6] != "");
    }

    [Fact]
    public void A_track_in_doubt_is_named_at_the_logs_own_time()
    {
        Write("anchors.csv", "label,x,y", "a0,0,0", "a1,10,0", "a2,10,10", "a3,0,10");
        double[][] anchors = Numbers(Read("anchors.csv"));
        IEnumerable<string> rows = Enumerable
            .Range(0, 40)
            .Select(k => Row($"2025-03-01T09:22:{10 + k}Z,cart,a{k % 4}", [Between(anchors[k % 4], [3, 4])]));
        Write("log.csv", ["time,tag,anchor,range", .. rows, "2025-03-01T09:22:33Z,deaf,a0,5"]);

        string said = Succeed("embed log.csv --time time --anchors anchors.csv --out out").Error;

        said.Should().Contain("'deaf' at 2025-03-01 09:22:33.");
        Warning().Match(Read("out/report.html")).Value.Should().Contain("at 2025-03-01 09:22:33.");
    }

    private static double[] OnSphere(double longitude, double latitude) =>
        [Math.Cos(latitude) * Math.Cos(longitude), Math.Cos(latitude) * Math.Sin(longitude), Math.Sin(latitude)];

    [GeneratedRegex("<strong>Warning.</strong>.*?</p>")]
    private static partial Regex Warning();
}
