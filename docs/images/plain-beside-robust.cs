// Draws plain-beside-robust.png:  dotnet run --file docs/images/plain-beside-robust.cs -- SGB128_FOLDER OUTPUT.png
#:project ../../src/TriangleMds.IO
#:package ScottPlot
#:property PublishAot=false

using MathNet.Numerics.LinearAlgebra;
using ScottPlot;
using TriangleMds;
using TriangleMds.IO;
using static System.FormattableString;

if (args is not [string folder, string output])
{
    Console.Error.WriteLine("Give the folder of the sgb128 data and the PNG file to write.");
    return 2;
}

var plainMethod = new TmdsOptions { Method = TmdsMethod.Plain };
DistanceMatrix spoiled = DistanceFile.Read(Path.Combine(folder, "matrix-10pct-outliers.csv"));

// Longitude and latitude only turn the clean map so that north is up.
Matrix<double> degrees = PointFile.Read(Path.Combine(folder, "coords.csv")).ToMatrix();
Matrix<double> clean = Procrustes.Align(
    Tmds.Embed(DistanceFile.Read(Path.Combine(folder, "matrix.csv")), 2, plainMethod).Coordinates,
    Matrix<double>.Build.DenseOfColumnVectors(degrees.Column(1), degrees.Column(0))).Aligned;

Fonts.Default = "DejaVu Sans";
var picture = new Multiplot();
picture.AddPlots(2);
picture.Layout = new ScottPlot.MultiplotLayouts.Columns();
Draw(picture.GetPlot(0), "Plain MDS", Tmds.Embed(spoiled, 2, plainMethod), Color.FromHex("#d55e00"));
Draw(picture.GetPlot(1), "TriangleMds", Tmds.Embed(spoiled, 2), Color.FromHex("#0072b2"));
picture.SavePng(output, 1800, 680);
return 0;

void Draw(Plot plot, string name, TmdsResult fit, Color colour)
{
    ProcrustesResult aligned = Procrustes.Align(fit.Coordinates, clean);
    for (int city = 0; city < clean.RowCount; city++)
    {
        var shift = plot.Add.Line(clean[city, 0], clean[city, 1], aligned.Aligned[city, 0], aligned.Aligned[city, 1]);
        (shift.Color, shift.LineWidth) = (colour, 2.5f);
    }

    var rings = plot.Add.Markers(clean.Column(0).ToArray(), clean.Column(1).ToArray(), MarkerShape.OpenCircle, 13, Color.FromHex("#7b8794"));
    var dots = plot.Add.Markers(aligned.Aligned.Column(0).ToArray(), aligned.Aligned.Column(1).ToArray(), MarkerShape.FilledCircle, 8, colour);
    (rings.LegendText, dots.LegendText) = ("from clean distances", "with 10% of them wrong");
    (plot.Legend.FontSize, plot.Legend.ShadowColor, plot.Legend.OutlineWidth) = (20, Colors.Transparent, 0);
    plot.ShowLegend(Alignment.LowerLeft);

    string title = Invariant($"{name}: cities are {aligned.Offsets.Average():F0} miles off on average");
    Console.WriteLine(title);
    plot.Title(title, 26);
    plot.HideAxesAndGrid();
    plot.Axes.Title.IsVisible = true;
    plot.Layout.Fixed(new PixelPadding(10, 10, 10, 60));

    // Both panels get the same frame, with room for the plain fit's strays.
    const double Margin = 200;
    plot.Axes.SetLimits(clean.Column(0).Minimum() - Margin, clean.Column(0).Maximum() + Margin, clean.Column(1).Minimum() - Margin, clean.Column(1).Maximum() + Margin);
    plot.Axes.SquareUnits();
}
