// Learns a site from one recording of radio ranges, and then locates live tags in it one by one.
using RadioTags;
using TriangleMds;

const int RecordedTags = 150;
const int LiveTags = 1000;
const int Listed = 5;
var hall = new Hall(seed: 1);

// The recording: tags at unknown places, each with its ranges to the anchors. The anchors are the first points.
List<MeasuredPair> recording = [];
for (int tag = hall.Anchors.Length; tag < hall.Anchors.Length + RecordedTags; tag++)
{
    (int[] heard, double[] ranges) = hall.Listen(hall.NextTag());
    recording.AddRange(heard.Zip(ranges, (anchor, range) => new MeasuredPair(anchor, tag, range)));
}

// Anchors in one plane cannot tell a tag from its mirror image above the ceiling. The known height does.
TmdsResult site = Tmds.Embed(
    recording,
    3,
    new TmdsOptions
    {
        Anchors = [.. hall.Anchors.Select((position, point) => new Anchor(point, position))],
        Height = Hall.TagHeight,
        Bias = BiasKind.Common,
    }
);

Console.WriteLine(
    $"Site: {hall.Anchors.Length} anchors, {RecordedTags} tags, "
        + $"{recording.Count} ranges in metres. Verdict: {site.Reliability}."
);
Console.WriteLine(
    $"  simulated: noise {Hall.Noise}; {100 * Hall.BlockedShare}% of the values too long, "
        + $"by {Hall.MeanDetour} on average; delay {Hall.Delay:F2}"
);
Console.WriteLine($"  learned:   {site.Errors}; delay {2 * site.PointBias[0]:F2}"); // each end of a range has half
foreach (string warning in site.Warnings)
{
    Console.WriteLine($"  Warning: {warning}");
}

// Live: each tag is located from its own few ranges, with the errors, the delay and the height of the site.
Console.WriteLine();
Console.WriteLine("Live tag  Ranges  Rejected       x       y  95% radius  True error");
List<(double Error, double Radius)> located = [];
for (int tag = 1; tag <= LiveTags; tag++)
{
    double[] truth = hall.NextTag();
    (int[] heard, double[] ranges) = hall.Listen(truth);

    Placement place = site.Place(heard, ranges);

    double x = place.Position[0];
    double y = place.Position[1];
    double error = double.Hypot(x - truth[0], y - truth[1]);
    located.Add((error, place.Radius95));
    if (tag <= Listed)
    {
        Console.WriteLine(
            $"{tag, 8}{heard.Length, 8}{place.Outliers.Count, 10}"
                + $"{x, 8:F2}{y, 8:F2}{place.Radius95, 12:F2}{error, 12:F2}"
        );
    }
}

// A tag whose position is in doubt has an infinite radius.
(double Error, double Radius)[] trusted = [.. located.Where(tag => double.IsFinite(tag.Radius))];
double medianError = located.Select(tag => tag.Error).Order().ElementAt(LiveTags / 2);
Console.WriteLine();
Console.WriteLine($"{LiveTags} live tags: median error {medianError:F2} m, {LiveTags - trusted.Length} in doubt.");
Console.WriteLine(
    $"Of the {trusted.Length} trusted ones, "
        + $"{100.0 * trusted.Count(tag => tag.Error <= tag.Radius) / trusted.Length:F0}% lie within their radius."
);
