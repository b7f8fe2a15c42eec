namespace TriangleMds.Plots;

/// <summary>A position that is drawn, and the number of the unbroken stretch of its track in which it lies.</summary>
internal readonly record struct TrackStep(TrackedPosition At, int Stretch);

/// <summary>One tag's track without its positions in doubt, broken at its gaps and thinned for drawing.</summary>
internal sealed class ShownTrack
{
    // A few lost readings are no gap, and nor is the pause between two rounds of the anchors.
    private const double MinGapInIntervals = 5;
    private const double MinGapSeconds = 5;

    /// <param name="tag">The tag's name.</param>
    /// <param name="track">All of its positions, in order of time.</param>
    /// <param name="most">About how many to keep.</param>
    public ShownTrack(string tag, IReadOnlyList<TrackedPosition> track, int most)
    {
        Tag = tag;
        double[] intervals = [.. track.Zip(track.Skip(1), (before, after) => after.Time - before.Time).Order()];
        UsualInterval = intervals.Length == 0 ? 0 : intervals[(intervals.Length - 1) / 2];
        TrackStep[] all = [.. Located(track, Math.Max(MinGapSeconds, MinGapInIntervals * UsualInterval))];

        double SecondsBefore(int k) => all[k].At.Time - all[k - 1].At.Time;
        bool FollowsGap(int k) => k > 0 && all[k].Stretch != all[k - 1].Stretch;
        int[] afterGaps = [.. Enumerable.Range(0, all.Length).Where(FollowsGap).OrderByDescending(SecondsBefore)];
        Gaps = Array.ConvertAll(afterGaps, SecondsBefore);

        IEnumerable<int> endsOfGaps = afterGaps.Take(most / 2).SelectMany(k => (int[])[k - 1, k]);
        Steps = [.. Thinning.Evenly(all.Length, most).Union(endsOfGaps).Order().Select(k => all[k])];
        LocatedCount = all.Length;
    }

    public string Tag { get; }

    /// <summary>Empty if every position is in doubt.</summary>
    public TrackStep[] Steps { get; }

    /// <summary>The number of steps before the thinning.</summary>
    public int LocatedCount { get; }

    /// <summary>The length of each gap in seconds, longest first.</summary>
    public double[] Gaps { get; }

    /// <summary>The median of the seconds between two positions.</summary>
    public double UsualInterval { get; }

    /// <summary>A position in doubt may be anywhere, and would stretch the axes.</summary>
    private static IEnumerable<TrackStep> Located(IReadOnlyList<TrackedPosition> track, double minGap)
    {
        int stretch = 0;
        double? last = null;
        foreach (TrackedPosition at in track.Where(at => double.IsFinite(at.Radius95)))
        {
            stretch += at.Time - last > minGap ? 1 : 0;
            last = at.Time;
            yield return new TrackStep(at, stretch);
        }
    }
}
