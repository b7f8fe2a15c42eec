namespace Quickstart;

/// <summary>A city centre, in degrees north and east.</summary>
internal sealed record City(string Name, double Latitude, double Longitude)
{
    private const double EarthRadiusKm = 6371;

    public static City[] Europe { get; } =
    [
        new("Amsterdam", 52.37, 4.90),
        new("Barcelona", 41.39, 2.17),
        new("Berlin", 52.52, 13.40),
        new("Bordeaux", 44.84, -0.58),
        new("Brussels", 50.85, 4.35),
        new("Budapest", 47.50, 19.04),
        new("Copenhagen", 55.68, 12.57),
        new("Dublin", 53.35, -6.26),
        new("Edinburgh", 55.95, -3.19),
        new("Hamburg", 53.55, 9.99),
        new("Lisbon", 38.72, -9.14),
        new("London", 51.51, -0.13),
        new("Lyon", 45.76, 4.84),
        new("Madrid", 40.42, -3.70),
        new("Milan", 45.46, 9.19),
        new("Munich", 48.14, 11.58),
        new("Oslo", 59.91, 10.75),
        new("Paris", 48.86, 2.35),
        new("Prague", 50.08, 14.44),
        new("Rome", 41.90, 12.50),
        new("Stockholm", 59.33, 18.07),
        new("Vienna", 48.21, 16.37),
        new("Warsaw", 52.23, 21.01),
        new("Zagreb", 45.81, 15.98),
    ];

    /// <summary>The great-circle distance in whole kilometres, by the haversine formula.</summary>
    public static double Kilometres(City a, City b)
    {
        static double Haversine(double degrees) => (1 - Cosine(degrees)) / 2;
        static double Cosine(double degrees) => double.CosPi(degrees / 180);
        double haversine =
            Haversine(a.Latitude - b.Latitude)
            + (Cosine(a.Latitude) * Cosine(b.Latitude) * Haversine(a.Longitude - b.Longitude));
        return Math.Round(2 * EarthRadiusKm * Math.Asin(Math.Sqrt(haversine)));
    }
}
