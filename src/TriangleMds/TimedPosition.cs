namespace TriangleMds;

/// <summary>Where a moving tag was surveyed at one time, as when it passed a mark on the floor.</summary>
/// <param name="Time">In seconds, on the clock of the log.</param>
/// <param name="Tag">The label of the tag.</param>
/// <param name="Position">In the anchors' frame. A known height may be left off.</param>
public readonly record struct TimedPosition(double Time, string Tag, IReadOnlyList<double> Position);
