using TriangleMds.Results;

namespace TriangleMds;

public sealed partial class TmdsModel
{
    private TrackedSite Site => field ??= new TrackedSite(Content);

    /// <summary>Starts to follow one moving tag.</summary>
    /// <remarks>
    /// A model from <see cref="TmdsTracks.Fit"/> knows how tags move and how long errors last. With any other the
    /// tracker finds the speed as it goes.
    /// </remarks>
    /// <exception cref="NotSupportedException">The map's points have offsets many times its size.</exception>
    public Tracker Track() =>
        Site.HasOwnOffsets ? throw new NotSupportedException(TrackedSite.OwnOffsets) : new Tracker(Reader, Site);
}
