namespace TriangleMds.Plots;

/// <summary>Arrowheads that show which way a track runs.</summary>
internal static class TrackArrows
{
    // As shares of the site's extent. A tag at rest wanders less than the spacing, and so gets no arrow.
    private const double Spacing = 0.15;
    private const double HeadLength = 0.02;

    private const double HeadAngle = 0.45;

    // More would bury a path that is walked many times.
    private const int MaxHeads = 20;

    /// <summary>Each is a line from one barb through the tip to the other.</summary>
    public static Position[][] Along(Position[][] stretches, double extent)
    {
        Position[][] heads = extent > 0 ? [.. stretches.SelectMany(stretch => Heads(stretch, extent))] : [];
        return [.. Thinning.Evenly(heads.Length, MaxHeads).Select(k => heads[k])];
    }

    private static IEnumerable<Position[]> Heads(Position[] path, double extent)
    {
        double length = HeadLength * extent;
        Position last = path[0];
        foreach ((int k, Position tip) in path.Index())
        {
            if (tip.DistanceTo(last) >= Spacing * extent)
            {
                // A single step may be mostly noise.
                Position behind = path[Array.FindLastIndex(path, k, at => at.DistanceTo(tip) >= length)];
                double angle = Math.Atan2(tip.Y - behind.Y, tip.X - behind.X);
                yield return [tip.Step(-length, angle + HeadAngle), tip, tip.Step(-length, angle - HeadAngle)];
                last = tip;
            }
        }
    }
}
