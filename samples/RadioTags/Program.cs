// Locates radio tags in a hall. A signal that goes round an obstacle arrives late, so some ranges are far too long.
using TriangleMds;

const int Tags = 60;
const double HallLength = 50, HallWidth = 30, RadioReach = 25;  // metres
const double RangingError = 0.1;                                // at most, either way, on a clear path
const int BlockedOneIn = 5;
const double ShortestDetour = 2, LongestDetour = 15;

// Six beacons on the walls have been surveyed. They come first, and the tags after them.
var random = new Random(1);
double[][] beacons = [[0, 0], [HallLength / 2, 0], [HallLength, 0], [0, HallWidth], [HallLength / 2, HallWidth], [HallLength, HallWidth]];
double[][] places = [.. beacons, .. Enumerable.Range(0, Tags).Select(_ => new[] { Between(0, HallLength), Between(0, HallWidth) })];

// Each tag ranges to every beacon and tag within reach.
List<MeasuredPair> ranges = [];
HashSet<(int, int)> blocked = [];
for (int tag = beacons.Length; tag < places.Length; tag++)
{
    for (int other = 0; other < tag; other++)
    {
        double range = double.Hypot(places[tag][0] - places[other][0], places[tag][1] - places[other][1]);
        if (range > RadioReach)
        {
            continue;
        }

        if (ranges.Count % BlockedOneIn == 0)
        {
            range += Between(ShortestDetour, LongestDetour);
            blocked.Add((other, tag));
        }

        ranges.Add(new MeasuredPair(other, tag, Math.Max(0, range + Between(-RangingError, RangingError))));
    }
}

// With anchors the answer is in the hall's own frame, so it needs no alignment.
var options = new TmdsOptions { Anchors = [.. beacons.Select((position, point) => new Anchor(point, position))] };
TmdsResult robust = Tmds.Embed(ranges, 2, options);
TmdsResult plain = Tmds.Embed(ranges, 2, options with { Method = TmdsMethod.Plain });

int caught = robust.Outliers.Count(pair => blocked.Contains((pair.I, pair.J)));
Console.WriteLine($"{Tags} tags, {beacons.Length} beacons, {ranges.Count} ranges, of which {blocked.Count} are too long.");
Console.WriteLine($"Rejected: {caught} of those, and {robust.Outliers.Count - caught} good ones.");
Console.WriteLine();
Console.WriteLine("Mean error of a tag's position:");
Console.WriteLine($"  without filtering {MeanError(plain),6:F2} m");
Console.WriteLine($"  with filtering    {MeanError(robust),6:F2} m");
foreach (string warning in robust.Warnings)
{
    Console.WriteLine($"Warning: {warning}");
}

double Between(double low, double high) => low + ((high - low) * random.NextDouble());

double MeanError(TmdsResult map) => Enumerable.Range(beacons.Length, Tags)
    .Average(tag => double.Hypot(map.Coordinates[tag, 0] - places[tag][0], map.Coordinates[tag, 1] - places[tag][1]));
