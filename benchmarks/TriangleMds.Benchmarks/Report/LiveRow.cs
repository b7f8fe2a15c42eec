namespace TriangleMds.Benchmarks;

/// <summary>Locating new tags one by one, in a site that was learned before.</summary>
internal static class LiveRow
{
    private const int RecordedTags = 300;
    private const int LiveTags = 2000;

    public static void Print()
    {
        (_, MeasuredPair[] recording, TmdsOptions options) = Inputs.Tags(RecordedTags);
        TmdsResult site = Tmds.Embed(recording, 2, options with { MaxThreads = 1 });
        int[] anchors = [.. options.Anchors.Select(anchor => anchor.Point)];
        double[][] heard =
        [
            .. Inputs.Tags(LiveTags, seed: 2).Ranges.Select(range => range.Distance).Chunk(anchors.Length),
        ];
        double seconds = Clock.Medians(() => Array.ForEach(heard, ranges => site.Place(anchors, ranges)))[0];
        double rate = LiveTags / seconds;
        Row.Print(
            $"Placing {LiveTags:N0} live tags among {anchors.Length} anchors, one thread",
            seconds,
            "",
            $"{rate:N0} a second"
        );
    }
}
