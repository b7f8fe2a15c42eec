using TriangleMds.Model;

namespace TriangleMds.Search;

/// <summary>Finds out whether the data needs fewer axes than the map has.</summary>
/// <remarks>
/// A spare axis takes in part of every outlier that is too long, so outliers are better judged without it.
/// </remarks>
internal static class SpareAxes
{
    /// <summary>Drops thin axes for as long as the score rises. Null if none can go.</summary>
    public static Hypothesis? Drop(LocalSearch search, Hypothesis hypothesis)
    {
        Hypothesis? best = null;
        while (DropSome(search, best ?? hypothesis) is { } flatter)
        {
            best = flatter;
        }

        return best;
    }

    /// <summary>Tries up to half of the axes at once, and then only the thinnest.</summary>
    private static Hypothesis? DropSome(LocalSearch search, Hypothesis hypothesis)
    {
        Configuration principal = hypothesis.Points.Canonical();
        int thickAxes = principal.AxesLongerThan(ThinMap.MaxThickness);
        if (hypothesis.Dimensions == 1 || thickAxes == hypothesis.Dimensions)
        {
            return null;
        }

        int[] tries = [Math.Max(thickAxes, hypothesis.Dimensions / 2), hypothesis.Dimensions - 1];
        return tries
            .Distinct()
            .Select(axes => search.From(principal.WithDimensions(axes)))
            .FirstOrDefault(flatter => flatter.Score.LeadOver(hypothesis.Score) > 0);
    }
}
