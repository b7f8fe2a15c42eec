using System.Globalization;
using MathNet.Numerics.Statistics;
using TriangleMds.Scenarios;

namespace TriangleMds.Experiments;

/// <summary>
/// 128 cities of North America. The paper's text has 15% outliers and its caption 10%, so both are run.
/// </summary>
internal static class Cities
{
    public const string RoadsFile = "sgb128/matrix.csv";
    public const string PositionsFile = "sgb128/coords.csv";

    private const double EarthRadiusInMiles = 3958.8;

    public static void Run(Effort effort, Report report)
    {
        double[][] positions = Project([
            .. File.ReadLines(DataSets.PathOf(PositionsFile)).Skip(1).Select(ParseDegrees),
        ]);
        double[,] roads = DataSets.Matrix(RoadsFile);
        Table[] Spoiled(double[,] truth, int percent) =>
            Trials.Tables(percent == 0 ? 1 : effort.FewerSeeds, seed =>
                new Table(truth, new Random(seed)).WithOutliers(percent / 100.0)
            );

        // Roads are longer than straight lines, so maps are resized as well as turned.
        double MeanOffset(Trial trial) => Measures.Offsets(trial.Map, positions, allowScaling: true).Average();

        var table = new ResultTable(
            "cities",
            "Mean offset of a city from its true position, in miles, "
                + $"after turning and resizing the map; median of {effort.FewerSeeds} seeds.",
            "Distances",
            "Outliers, %",
            "Plain",
            "Paper",
            "Robust"
        );
        foreach (
            (string name, double[,] truth) in new[]
            {
                ("straight lines", Layouts.Distances(positions)),
                ("roads", roads),
            }
        )
        {
            foreach (int percent in new[] { 0, 10, 15 })
            {
                Table[] data = Spoiled(truth, percent);
                table.Add([
                    name,
                    percent,
                    .. Trials.Methods.Select(method => data.Embed(method).Select(MeanOffset).Median()),
                ]);
            }
        }

        report.Add(table);
        Table shown = Spoiled(Layouts.Distances(positions), 15)[0];
        report.AddFigure(
            "cities",
            3,
            [
                .. Trials.Methods.Select(method =>
                    Charts.Offsets(
                        $"Straight lines, 15%: {method.Method}",
                        shown.Embed(method).Map,
                        positions,
                        allowScaling: true
                    )
                ),
            ]
        );
    }

    /// <summary>The azimuthal equidistant projection about the places' mean, in miles east and north.</summary>
    internal static double[][] Project((double Latitude, double Longitude)[] places)
    {
        (double sinCentre, double cosCentre) = Math.SinCos(
            double.DegreesToRadians(places.Average(place => place.Latitude))
        );
        double meridian = places.Average(place => place.Longitude);
        return Array.ConvertAll<(double Latitude, double Longitude), double[]>(places, place =>
        {
            (double sinLatitude, double cosLatitude) = Math.SinCos(double.DegreesToRadians(place.Latitude));
            (double sinLongitude, double cosLongitude) = Math.SinCos(
                double.DegreesToRadians(place.Longitude - meridian)
            );
            double east = cosLatitude * sinLongitude;
            double north = (cosCentre * sinLatitude) - (sinCentre * cosLatitude * cosLongitude);
            double arc = Math.Atan2(
                double.Hypot(east, north),
                (sinCentre * sinLatitude) + (cosCentre * cosLatitude * cosLongitude)
            );
            (double sinBearing, double cosBearing) = Math.SinCos(Math.Atan2(east, north));
            return [EarthRadiusInMiles * arc * sinBearing, EarthRadiusInMiles * arc * cosBearing];
        });
    }

    private static (double Latitude, double Longitude) ParseDegrees(string line)
    {
        string[] cells = line.Split(',');
        return (
            double.Parse(cells[0], CultureInfo.InvariantCulture),
            double.Parse(cells[1], CultureInfo.InvariantCulture)
        );
    }
}
