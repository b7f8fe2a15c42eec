using TriangleMds.Estimation;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Search;
using TriangleMds.Triangles;

namespace TriangleMds.NonEuclidean;

/// <summary>Decides whether the residuals of the best map are errors, or structure that the map lacks.</summary>
/// <remarks>
/// Whoever gives anchors or asks for biases knows that the values are ranges, and biases break or mend triangles by
/// themselves. So there the residuals are errors without a test.
/// </remarks>
internal sealed class MisfitTest
{
    // A wall leaves the residuals of ranges less alike than this, since each range has noise of its own too.
    private const double MaxCorrelationOfRanges = 0.6;

    private readonly SearchResult _found;
    private readonly NeighbourTest? _neighbours;
    private readonly TriangleRule _rule;
    private readonly RunContext _run;
    private readonly bool _areRanges;
    private readonly double _logOddsOfStructure;
    private readonly Lazy<ResidualCorrelation> _correlation;
    private readonly bool _isStructure;

    /// <param name="found">The best map of a sample.</param>
    /// <param name="neighbours">The test of the whole table, if the problem is one.</param>
    /// <param name="options">The settings.</param>
    /// <param name="run">The call's threads and cancellation.</param>
    public MisfitTest(SearchResult found, NeighbourTest? neighbours, TmdsOptions options, RunContext run)
    {
        Frame frame = found.Sample.Problem.Frame;
        _found = found;
        _neighbours = neighbours;
        _rule = new TriangleRule(options.TriangleTolerance);
        _run = run;
        _areRanges = frame.HasAnchors || frame.HasBias;
        _correlation = new(() => Trimming.Correlation(found.Search.Sample, found.Best, run));
        _logOddsOfStructure = _areRanges
            ? double.NegativeInfinity
            : Independence.LogOddsOfStructure(found.Search, found.Best, _rule, run);
        _isStructure = !_areRanges && (_logOddsOfStructure > Score.StrongLead || IsNonMetric(options.Fit));

        bool isCurveSure =
            options.Fit == FitKind.Ratio
            || (found.Best.HasLowNoise && found.Search.Sample.Count >= CurveSearch.MinLinksToTrustCurve);
        MayBeNoise = isCurveSure && !_isStructure;
    }

    /// <summary>Whether it is worth learning a noise model.</summary>
    public bool MayBeNoise { get; }

    /// <summary>Whether the values are a smooth table that no map fits, in which no search would find more.</summary>
    public bool IsSmoothTable =>
        _isStructure && _neighbours is { IsSmooth: true } && (_neighbours.IsNonMetric || !FitsMostWithinNoise());

    /// <summary>
    /// The race with those finishers whose noise explains the residuals, or null if they are structure after all.
    /// </summary>
    public Race? AsNoise(Race race)
    {
        if (_areRanges)
        {
            return race;
        }

        // A flexible family can call any misfit its errors, so where the noise would be high it must win clearly.
        Race admitted = _found.Best.HasHighNoise ? race.WithClearWinnersOnly() : race;
        Hypothesis winner = admitted.Best.Hypothesis;
        bool isHighNoiseMisfit =
            winner.Noise.Inliers.IsGaussian && _found.Best.HasHighNoise && !_found.Best.IsInformative;
        if (!winner.IsInformative || isHighNoiseMisfit)
        {
            return null;
        }

        bool areIndependent = _logOddsOfStructure < -Score.StrongLead;
        if (areIndependent)
        {
            return admitted;
        }

        // Where the triangles cannot tell, one more axis can: it must gain more than the better distribution does.
        double gainNeeded = HigherDimensions.CostOfAxis + admitted.GainOverGaussian;
        double gainOfAxis = new HigherDimensions(_found.Search, _rule, _run).GainOfAxis(_found.Best);
        return gainOfAxis <= gainNeeded ? admitted : null;
    }

    /// <summary>
    /// A measure that is no metric breaks the triangles that a map predicts, just as errors do. But it is smooth: it
    /// leaves wide residuals that neighbouring links share, or else a narrow consensus of some tight classes.
    /// </summary>
    private bool IsNonMetric(FitKind fit)
    {
        if (_neighbours is null)
        {
            return false;
        }

        if (!_found.Best.IsExact && _correlation.Value.IsSignificant && !MayBeMeasured(fit, _neighbours))
        {
            return true;
        }

        return fit == FitKind.Ratio ? !_found.IsClearPilot && _neighbours.IsNonMetric : AreTrimmedInPatches();
    }

    /// <summary>
    /// Measured distances share errors too, but need no curve and no fourth axis. Ranges through a wall have narrow
    /// noise of their own, and latencies have detours that stand out.
    /// </summary>
    private bool MayBeMeasured(FitKind fit, NeighbourTest neighbours)
    {
        if (fit != FitKind.Ratio || !_found.Sample.Problem.IsPhysical)
        {
            return false;
        }

        return _found.Best.HasLowNoise ? _correlation.Value.Coefficient < MaxCorrelationOfRanges : !neighbours.IsSmooth;
    }

    /// <summary>A curve can flatten until some classes fit exactly, and then whole blocks of the others are trimmed.
    /// </summary>
    private bool AreTrimmedInPatches()
    {
        bool[] trimmed = Trimming.Beyond(_found.Search.Problem.Links, _found.Best, _run);
        return Patches.Exceed(timesChance: 2, _found.Search.Sample, _found.Best.Points, trimmed);
    }

    /// <summary>If so, a patch of links that does not fit is wrong, however smooth it is.</summary>
    private bool FitsMostWithinNoise() =>
        _found.Best.HasLowNoise
        && _found.Best.InlierShare > MultiStart.MinShareOfOneMap
        && (_found.Best.IsExact || !_correlation.Value.IsSignificant);
}
