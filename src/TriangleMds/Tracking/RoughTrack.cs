using System.Numerics.Tensors;

namespace TriangleMds.Tracking;

/// <summary>The start of a smoother: at which of the places that fit the tag was, and when it jumped.</summary>
/// <remarks>
/// A filter is late to notice a jump or a wrong turn, and one that runs backwards in time is late on the other side of
/// it. So both are run, and the likeliest path through their estimates is taken (Viterbi, 1967).
/// </remarks>
/// <param name="Points">One for each epoch.</param>
/// <param name="Jumps">Whether the tag jumped just before each epoch.</param>
/// <param name="Motion">The root mean square of the filters' motions.</param>
internal sealed record RoughTrack(TrackPoint[] Points, bool[] Jumps, Motion Motion)
{
    public static RoughTrack Of(TagLog log, TrackModel model, double[] offsetVariances, CancellationToken cancellation)
    {
        Filtered[] forward = Filter(log, new TrackFilter(model, offsetVariances), cancellation);
        Filtered[] backward = Filter(log.Reversed(), new TrackFilter(model, offsetVariances), cancellation);
        Array.Reverse(backward);

        Filtered[] path = LikeliestPath(log, [forward, backward]);
        bool[] jumps = new bool[log.Epochs];
        for (int epoch = 1; epoch < jumps.Length; epoch++)
        {
            jumps[epoch] = StepCost(path[epoch - 1], path[epoch], log.SecondsBefore(epoch)) >= TrackFilter.JumpCost;
        }

        double speed = Math.Sqrt(path.Average(step => step.Motion.Speed * step.Motion.Speed));
        TrackPoint[] points = new TrackPoint[log.Epochs];
        for (int epoch = 0; epoch < points.Length; epoch++)
        {
            points[epoch] = WithDoubts(path[epoch].Point, forward[epoch], backward[epoch]);
        }

        return new RoughTrack(points, jumps, model.Motion with { Speed = speed });
    }

    /// <summary>Either the past or the future may settle a doubt, unless they contradict each other.</summary>
    private static TrackPoint WithDoubts(TrackPoint chosen, Filtered forward, Filtered backward)
    {
        TrackPoint[] both = [forward.Point, backward.Point];
        bool contradict = both.All(point => point.IsLocated) && StepCost(forward, backward, 0) >= TrackFilter.JumpCost;
        if (!contradict)
        {
            return chosen with
            {
                IsLocated = both.Any(point => point.IsLocated),
                IsAmbiguous = both.All(point => point.IsAmbiguous || !point.IsLocated),
            };
        }

        return chosen.WidenedBy(forward.Point.Position, backward.Point.Position) with
        {
            IsAmbiguous = true,
        };
    }

    private static Filtered[] Filter(TagLog log, TrackFilter filter, CancellationToken cancellation)
    {
        var filtered = new Filtered[log.Epochs];
        for (int epoch = 0; epoch < filtered.Length; epoch++)
        {
            cancellation.ThrowIfCancellationRequested();
            double logRatio = 0;
            for (int k = log.Start(epoch); k < log.Start(epoch + 1); k++)
            {
                logRatio += filter.Add(log.Readings[k]);
            }

            filtered[epoch] = new Filtered(filter.Estimate(), filter.Motion, filter.Pace, logRatio);
        }

        return filtered;
    }

    private static Filtered[] LikeliestPath(TagLog log, Filtered[][] filters)
    {
        int[,] cameFrom = new int[log.Epochs, 2];
        double[] costs = [-filters[0][0].LogRatio, -filters[1][0].LogRatio];
        for (int epoch = 1; epoch < log.Epochs; epoch++)
        {
            double[] before = [.. costs];
            for (int to = 0; to < 2; to++)
            {
                Filtered next = filters[to][epoch];
                double fromForward = before[0] + StepCost(filters[0][epoch - 1], next, log.SecondsBefore(epoch));
                double fromBackward = before[1] + StepCost(filters[1][epoch - 1], next, log.SecondsBefore(epoch));
                cameFrom[epoch, to] = fromForward <= fromBackward ? 0 : 1;
                costs[to] = Math.Min(fromForward, fromBackward) - next.LogRatio;
            }
        }

        var path = new Filtered[log.Epochs];
        int filter = costs[0] <= costs[1] ? 0 : 1;
        for (int epoch = log.Epochs - 1; epoch >= 0; epoch--)
        {
            path[epoch] = filters[filter][epoch];
            filter = cameFrom[epoch, filter];
        }

        return path;
    }

    /// <summary>Half the squared step in deviations, or the cost of a jump if that is less.</summary>
    private static double StepCost(Filtered from, Filtered to, double seconds)
    {
        double distance = TensorPrimitives.Distance<double>(from.Point.Position, to.Point.Position);
        double spread = Math.Max(from.Spread(seconds), to.Spread(seconds));
        double variance = from.Point.Variance + to.Point.Variance + spread;
        return Math.Min(distance * distance / (2 * variance), TrackFilter.JumpCost);
    }

    /// <summary>A filter after an epoch, and how well it predicted that epoch's readings.</summary>
    private sealed record Filtered(TrackPoint Point, Motion Motion, double Pace, double LogRatio)
    {
        /// <summary>The mean square of the way that it expects the tag to cover.</summary>
        public double Spread(double seconds) => Motion.Spread(seconds) + Math.Pow(Pace * Motion.Over(seconds).Carry, 2);
    }
}
