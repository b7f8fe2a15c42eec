using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Search;

namespace TriangleMds.NonEuclidean;

/// <summary>Recognizes a table that a measure of dissimilarity made, by how smoothly it strays from a map.</summary>
/// <remarks>
/// A measure that is no metric breaks the triangles that a map predicts, just as errors do. But it leaves residuals
/// that neighbouring links share, or else a narrow consensus of some tight classes.
/// </remarks>
/// <param name="found">The best map of a sample.</param>
/// <param name="neighbours">The test of the whole table, if it is large and full enough for one.</param>
/// <param name="fit">Whether the values went through a curve.</param>
/// <param name="run">The call's threads and cancellation.</param>
internal sealed class Smoothness(SearchResult found, NeighbourTest? neighbours, FitKind fit, RunContext run)
{
    // A wall leaves the residuals of ranges less alike than this, since each range has noise of its own too.
    private const double MaxCorrelationOfRanges = 0.6;

    private readonly Lazy<ResidualCorrelation> _correlation = new(() =>
        Trimming.Correlation(found.Search.Sample, found.Best, run)
    );

    /// <summary>The residuals of an exact map are rounding, which may be smooth and means nothing.</summary>
    private bool AreResidualsAlike => !found.Best.IsExact && _correlation.Value.IsSignificant;

    /// <summary>Whether the residuals are the measure's own doing, and so no errors.</summary>
    public bool ShowsStructure()
    {
        if (AreResidualsAlike && !MayBeMeasuredDistances())
        {
            return true;
        }

        return fit == FitKind.Ratio && !found.IsClearPilot && neighbours is { IsNonMetric: true };
    }

    /// <summary>
    /// Given that the residuals are structure: whether a search could find more than the neighbours do.
    /// </summary>
    public bool MaySearchPay()
    {
        if (neighbours is not { IsSmooth: true })
        {
            return true;
        }

        // Beside a map that fits most links within plain noise, a patch that does not fit is wrong however smooth it
        // is. Under a curve that means nothing, since tied values can fit exactly on a map of a few spots.
        bool fitsMost = found.Best.HasLowNoise && found.Best.InlierShare > MultiStart.MinShareOfOneMap;
        return fit == FitKind.Ratio && fitsMost && !neighbours.IsNonMetric && !AreResidualsAlike;
    }

    /// <summary>
    /// Measured distances share errors too, but need no curve and no fourth axis. Ranges through a wall have narrow
    /// noise of their own, and latencies have detours that stand out.
    /// </summary>
    private bool MayBeMeasuredDistances()
    {
        if (fit != FitKind.Ratio || !found.Sample.Problem.IsPhysical)
        {
            return false;
        }

        return found.Best.HasLowNoise || neighbours is null
            ? _correlation.Value.Coefficient < MaxCorrelationOfRanges
            : !neighbours.IsSmooth;
    }
}
