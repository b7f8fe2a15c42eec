// Draws office.png:  dotnet run --file docs/images/office.cs -- INTEL_FOLDER OUTPUT.png
#:project ../../src/TriangleMds.IO
#:package ScottPlot
#:property PublishAot=false

using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using ScottPlot;
using TriangleMds;
using TriangleMds.IO;
using static System.FormattableString;

if (args is not [string folder, string output])
{
    Console.Error.WriteLine("Give the folder of Intel's ranges and the PNG file to write.");
    return 2;
}

// All tags are fitted and scored, but more than these would bury the picture.
const int DrawnEvery = 12;
DistanceMatrix ranges = DistanceFile.Read(Path.Combine(folder, "ranges.csv"));
var options = new TmdsOptions
{
    Anchors = PointFile.Read(Path.Combine(folder, "anchors.csv")).ToAnchors(ranges),
    Height = 1.4,
};
LabelledTable survey = PointFile.Read(Path.Combine(folder, "truth.csv"));
(int Point, Coordinates Truth)[] tags =
[
    .. survey
        .MatchRows(ranges)
        .Zip(survey.ToMatrix().EnumerateRows(), (point, row) => (point, new Coordinates(row[0], row[1]))),
];
(int Point, Coordinates Truth)[] drawn = [.. tags.Where((_, k) => k % DrawnEvery == 0)];
TmdsResult plain = Tmds.Embed(ranges, 3, options with { Method = TmdsMethod.Plain });
TmdsResult robust = Tmds.Embed(ranges, 3, options);

Color blue = Color.FromHex("#0072b2");
Color orange = Color.FromHex("#d55e00");
Color grey = Color.FromHex("#52606d");
Fonts.Default = "DejaVu Sans";
var picture = new Multiplot();
picture.AddPlots(2);
picture.Layout = new ScottPlot.MultiplotLayouts.Columns();
DrawMap(picture.GetPlot(0), "Plain MDS", plain);
DrawOutliers(picture.GetPlot(1), robust);
DrawEllipses(picture.GetPlot(1), robust);
DrawMap(picture.GetPlot(1), "TriangleMds", robust);
picture.SavePng(output, 1800, 760);
return 0;

static Coordinates At(TmdsResult fit, int point) => new(fit.Coordinates[point, 0], fit.Coordinates[point, 1]);

void DrawOutliers(Plot plot, TmdsResult fit)
{
    foreach (
        (int k, Outlier pair) in fit
            .Outliers.Where(pair => drawn.Any(tag => tag.Point == pair.I || tag.Point == pair.J))
            .Index()
    )
    {
        var line = plot.Add.Line(At(fit, pair.I), At(fit, pair.J));
        (line.Color, line.LineWidth, line.LegendText) = (
            orange.WithAlpha(0.35),
            1.5f,
            k == 0 ? "range found wrong" : ""
        );
    }
}

void DrawEllipses(Plot plot, TmdsResult fit)
{
    double reach = Math.Sqrt(ChiSquared.InvCDF(2, 0.95));
    foreach ((int k, int point) in drawn.Select(tag => tag.Point).Except(fit.UnreliablePoints).Index())
    {
        Matrix<double> shape = reach * fit.PointCovariance(point).SubMatrix(0, 2, 0, 2).Cholesky().Factor;
        Coordinates centre = At(fit, point);
        var ellipse = plot.Add.Polygon([
            .. Enumerable
                .Range(0, 72)
                .Select(step =>
                    shape * CreateVector.Dense([Math.Cos(step * Math.Tau / 72), Math.Sin(step * Math.Tau / 72)])
                )
                .Select(offset => new Coordinates(centre.X + offset[0], centre.Y + offset[1])),
        ]);
        (ellipse.FillColor, ellipse.LineColor, ellipse.LegendText) = (
            blue.WithAlpha(0.12),
            blue.WithAlpha(0.6),
            k == 0 ? "95% ellipse" : ""
        );
    }

    Coordinates[] doubted =
    [
        .. drawn.Select(tag => tag.Point).Intersect(fit.UnreliablePoints).Select(point => At(fit, point)),
    ];
    if (doubted.Length > 0)
    {
        plot.Add.Markers(doubted, MarkerShape.OpenDiamond, 24, blue).LegendText = "flagged as unreliable";
    }
}

void DrawMap(Plot plot, string name, TmdsResult fit)
{
    foreach ((int point, Coordinates truth) in drawn)
    {
        var shift = plot.Add.Line(truth, At(fit, point));
        (shift.Color, shift.LineWidth) = (grey, 2);
    }

    var anchors = plot.Add.Markers(
        options.Anchors.Select(anchor => At(fit, anchor.Point)).ToArray(),
        MarkerShape.FilledSquare,
        15,
        Colors.Black
    );
    var rings = plot.Add.Markers(Array.ConvertAll(drawn, tag => tag.Truth), MarkerShape.OpenCircle, 13, grey);
    var dots = plot.Add.Markers(Array.ConvertAll(drawn, tag => At(fit, tag.Point)), MarkerShape.FilledCircle, 10, blue);
    if (fit == plain)
    {
        anchors.LegendText = "access point";
        rings.LegendText = "true position";
        dots.LegendText = "fitted position";
    }

    (plot.Legend.FontSize, plot.Legend.ShadowColor, plot.Legend.OutlineWidth, plot.Legend.Orientation) = (
        20,
        Colors.Transparent,
        0,
        Orientation.Horizontal
    );
    plot.ShowLegend(Alignment.LowerCenter);

    string title = Invariant(
        $"{name}: median error {tags.Select(tag => At(fit, tag.Point).Distance(tag.Truth)).Median():F1} m"
    );
    Console.WriteLine(title);
    plot.Title(title, 28);
    plot.HideAxesAndGrid();
    plot.Axes.Title.IsVisible = true;
    plot.Layout.Fixed(new PixelPadding(10, 10, 10, 60));

    // Both panels get the same frame, with room below for the legend.
    const double Margin = 4;
    Coordinates[] all =
    [
        .. drawn.SelectMany(tag => new[] { tag.Truth, At(plain, tag.Point), At(robust, tag.Point) }),
        .. options.Anchors.Select(anchor => At(fit, anchor.Point)),
    ];
    plot.Axes.SetLimits(
        all.Min(at => at.X) - Margin,
        all.Max(at => at.X) + Margin,
        all.Min(at => at.Y) - (2 * Margin),
        all.Max(at => at.Y) + Margin
    );
    plot.Axes.SquareUnits();
}
