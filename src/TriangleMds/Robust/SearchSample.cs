namespace TriangleMds;

/// <summary>The part of a problem that the search works on, so that its cost does not grow with the size of the matrix.</summary>
/// <param name="Points">Which point of the whole each point of the sample is.</param>
/// <param name="Problem">The unweighted pairs among them.</param>
internal sealed record SearchSample(int[] Points, FitProblem Problem)
{
    // Enough to find a consensus among 60% outliers, and few enough that a pass over their pairs stays in the cache.
    private const int MostPoints = 320;
    private const int PointsPerDimension = 16;

    // Below this share of known pairs, a sample would not hold together, and all points are searched.
    private const double LeastKnownShare = 0.5;

    public static SearchSample Of(FitProblem whole, int dimensions, RunContext run)
    {
        if (whole.Layout.IsDense || whole.Layout.Hubs.Length > 0)
        {
            int[] points = whole.Representatives(Math.Max(MostPoints, PointsPerDimension * dimensions), run);
            FitProblem among = whole.Among(points);
            if (among.KnownPairs() >= LeastKnownShare * among.Targets.Length)
            {
                return new SearchSample(points, among);
            }
        }

        return new SearchSample([.. Enumerable.Range(0, whole.PointCount)], whole.Layout.IsDense ? whole.WithPairs([], run) : whole with { Weights = null });
    }
}
