using System.Collections.Concurrent;
using TriangleMds;

namespace RadioTags;

/// <summary>Turns readings into positions, from a saved model. Any thread may call it.</summary>
internal sealed class TagService(string modelPath)
{
    private readonly ConcurrentDictionary<string, Tracker> _trackers = [];

    public TmdsModel Model { get; } = TmdsModel.Load(modelPath);

    /// <summary>Each tag's readings must come in order of time.</summary>
    public TrackedPosition Receive(TimedRange reading)
    {
        // The model is shared. A tracker belongs to one tag, and to one thread at a time.
        Tracker tracker = _trackers.GetOrAdd(reading.Tag, _ => Model.Track());
        lock (tracker)
        {
            return tracker.Update(reading.Time, reading.Anchor, reading.Distance);
        }
    }
}
