// Spoils a table of distances between cities with a few typos, and gets the right map back.
using Quickstart;
using TriangleMds;

string[] names = [.. City.Europe.Select(city => city.Name)];
DistanceMatrix truth = DistanceMatrix.FromPoints(City.Europe, City.Kilometres);

double[,] table = truth.ToArray();
Mistype("London", "Paris", 3430); // an extra zero
Mistype("Lisbon", "Warsaw", 276); // a lost digit
Mistype("Berlin", "Rome", 1813); // two digits swapped
Mistype("Madrid", "Oslo", 1387); // the key next to the right one
Mistype("Dublin", "Vienna", 9999); // a code for "unknown"

DistanceMatrix distances = DistanceMatrix.FromSquare(table, names);
TmdsResult robust = Tmds.Embed(distances, 2);
TmdsResult plain = Tmds.Embed(distances, 2, new TmdsOptions { Method = TmdsMethod.Plain });

Console.WriteLine($"{names.Length} cities, {truth.Pairs.Count()} distances, {robust.Outliers.Count} found wrong:");
Console.WriteLine();
Console.WriteLine($"  {"km", -18}{"measured", 9}{"fitted", 8}{"true", 6}");
foreach ((string from, string to, Outlier pair) in robust.NamedOutliers())
{
    Console.WriteLine(
        $"  {$"{from} - {to}", -18}{pair.Measured, 9:F0}" + $"{pair.Fitted, 8:F0}{truth[pair.I, pair.J], 6:F0}"
    );
}

Console.WriteLine();
Console.WriteLine("Mean error of the map's distances:");
Console.WriteLine($"  without filtering {MeanError(plain), 6:F1} km");
Console.WriteLine($"  with filtering    {MeanError(robust), 6:F1} km");

void Mistype(string from, string to, double kilometres)
{
    int i = Array.IndexOf(names, from);
    int j = Array.IndexOf(names, to);
    table[i, j] = table[j, i] = kilometres;
}

double MeanError(TmdsResult map) => truth.Pairs.Average(pair => Math.Abs(map.Fitted(pair.I, pair.J) - pair.Distance));
