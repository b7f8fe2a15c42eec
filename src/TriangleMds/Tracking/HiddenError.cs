namespace TriangleMds.Tracking;

/// <summary>Allows for the lasting errors that a smoothed track has followed, and that no residual shows.</summary>
/// <remarks>
/// Of the lasting errors of m links, a position with d axes absorbs d. So their variance is m / (m - d) times what the
/// residuals show, as in Bessel's correction. Where a few near anchors carry the position, m is small.
/// </remarks>
internal static class HiddenError
{
    /// <summary>What the covariances of a track are multiplied by. It is 1 where no error lasts.</summary>
    /// <param name="log">The track's readings.</param>
    /// <param name="sites">One for each reading.</param>
    /// <param name="model">Says how long errors last.</param>
    public static double VarianceFactor(TagLog log, Site[] sites, TrackModel model)
    {
        // Of the variance of a long mean, the share 1 - weight is that of the errors that last.
        var weights = new ReadingWeights(model.Correlation);
        double lastingShare = 1 - log.Readings.Average(weights.Next);

        double links = log
            .Readings.Zip(sites)
            .GroupBy(one => Math.Floor((one.First.Time - log.Time(0)) / model.Correlation.Duration))
            .Average(EffectiveLinks);
        double redundancy = Math.Max(1, links - model.Axes);
        return double.Lerp(1, Math.Max(1, links / redundancy), lastingShare);
    }

    /// <summary>Kish's (1965) effective number, (Σ p)² / Σ p², of the precisions p that the links give.</summary>
    private static double EffectiveLinks(IEnumerable<(TagReading Reading, Site Site)> readings)
    {
        double[] precisions =
        [
            .. readings.GroupBy(one => one.Reading.Partner).Select(link => link.Sum(one => one.Site.Precision)),
        ];
        double squares = precisions.Sum(precision => precision * precision);
        return squares > 0 ? Math.Pow(precisions.Sum(), 2) / squares : 0;
    }
}
