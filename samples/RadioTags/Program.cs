// Learns a site from one timed recording of radio ranges, saves it, and then tracks live tags from the saved model.
using RadioTags;
using TriangleMds;

var hall = new Hall(seed: 1);

// Once: fit a recording. Anchors in one plane cannot tell a tag from its mirror image above the ceiling. The known
// height does.
TimedRange[] recording = [.. hall.Listen(from: 0, until: 60, "cart", "visitor")];
TmdsTracks tracks = TmdsTracks.Fit(
    recording,
    new TmdsOptions
    {
        Anchors = hall.Anchors,
        Height = Hall.TagHeight,
        Bias = BiasKind.Common,
    }
);
Console.WriteLine($"Fitted {recording.Length} ranges in metres: {tracks}.");
foreach (string warning in tracks.Warnings)
{
    Console.WriteLine($"Warning: {warning}");
}

Score("Smoothed:", [.. tracks.Tags.SelectMany(track => track.Value.Select(at => (track.Key, at)))]);

string modelPath = Path.Combine(Path.GetTempPath(), $"radio-tags-{Guid.NewGuid():N}.json");
tracks.Model.Save(modelPath);

// At each start of the service: load the model. The recording is no longer needed.
var service = new TagService(modelPath);
File.Delete(modelPath);
Console.WriteLine($"Loaded: {service.Model}.");

// Live. The forklift is new and faster than anything in the recording, and the radios are off for a minute.
Console.WriteLine();
Console.WriteLine("    Time  Tag            x       y  95% radius  True error");
string[] tags = ["cart", "visitor", "forklift"];
List<(string Tag, TrackedPosition At)> live = [];
foreach (TimedRange reading in hall.Listen(100, 160, tags).Concat(hall.Listen(220, 280, tags)))
{
    TrackedPosition at = service.Receive(reading);

    live.Add((reading.Tag, at));
    if (live.Count % 1000 == 0)
    {
        Console.WriteLine(
            $"{at.Time, 8:F1}  {reading.Tag, -8}{at.Position[0], 8:F2}{at.Position[1], 8:F2}"
                + $"{at.Radius95, 12:F2}{ErrorOf(reading.Tag, at), 12:F2}"
        );
    }
}

Console.WriteLine();
Score("Live:", live);

static double ErrorOf(string tag, TrackedPosition at) => Hall.Distance(at.Position, Hall.PositionOf(tag, at.Time));

// A position in doubt, such as a tag's first, has an infinite radius.
static void Score(string title, List<(string Tag, TrackedPosition At)> positions)
{
    var trusted = positions.FindAll(one => double.IsFinite(one.At.Radius95));
    double median = positions.Select(one => ErrorOf(one.Tag, one.At)).Order().ElementAt(positions.Count / 2);
    double within = 100.0 * trusted.Count(one => ErrorOf(one.Tag, one.At) <= one.At.Radius95) / trusted.Count;
    Console.WriteLine(
        $"{title} median error {median:F2} m; {within:F0}% lie within their radius; "
            + $"{positions.Count - trusted.Count} of {positions.Count} in doubt."
    );
}
