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
    private readonly SearchResult _found;
    private readonly TriangleRule _rule;
    private readonly RunContext _run;
    private readonly bool _areRanges;
    private readonly double _logOddsOfStructure;

    // Those can fit most pairs of any table closely, and the misfit of the rest then looks like tails or an excess.
    private readonly bool _hasCurveAndManyAxes;

    /// <param name="found">The best map of a sample.</param>
    /// <param name="neighbours">The test of the whole table, if the problem is one.</param>
    /// <param name="options">The settings.</param>
    /// <param name="run">The call's threads and cancellation.</param>
    public MisfitTest(SearchResult found, NeighbourTest? neighbours, TmdsOptions options, RunContext run)
    {
        Frame frame = found.Sample.Problem.Frame;
        _found = found;
        _rule = new TriangleRule(options.TriangleTolerance);
        _run = run;
        _areRanges = frame.HasAnchors || frame.HasBias;
        _hasCurveAndManyAxes = options.Fit != FitKind.Ratio && !found.Sample.Problem.IsPhysical;
        _logOddsOfStructure = _areRanges
            ? double.NegativeInfinity
            : Independence.LogOddsOfStructure(found.Search, found.Best, _rule, run);

        bool isTable = !_areRanges && !found.Sample.Problem.IsNetwork;
        Smoothness? smoothness = isTable ? new(found, neighbours, options.Fit, run) : null;
        bool isStructure = _logOddsOfStructure > Score.StrongLead || smoothness?.ShowsStructure() == true;
        IsSmoothTable = isStructure && smoothness?.MaySearchPay() == false;

        bool isCurveSure =
            options.Fit == FitKind.Ratio
            || (found.Best.HasLowNoise && found.Search.Sample.Count >= CurveSearch.MinLinksToTrustCurve);
        MayBeNoise = isCurveSure && !isStructure;
    }

    /// <summary>Whether it is worth learning a noise model.</summary>
    public bool MayBeNoise { get; }

    /// <summary>Whether the values are a smooth table that no map fits, in which no search would find more.</summary>
    public bool IsSmoothTable { get; }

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
        bool isOverfitted = _hasCurveAndManyAxes && !winner.Noise.Inliers.IsGaussian;
        if (!winner.IsInformative || isHighNoiseMisfit || isOverfitted)
        {
            return null;
        }

        bool areIndependent = _logOddsOfStructure < -Score.StrongLead;
        if (areIndependent)
        {
            return admitted;
        }

        // The triangles cannot tell, so the neighbours and one more axis must.
        return HasFaintMisfit() || DoesAnotherAxisPay(admitted) ? null : admitted;
    }

    /// <summary>A misfit as faint as the earth's curvature breaks no triangle, and no axis takes it up.</summary>
    private bool HasFaintMisfit() =>
        !_found.Best.IsExact
        && !_found.Sample.Problem.IsNetwork
        && Trimming.Correlation(_found.Search.Sample, _found.Best, _run, seeksFaint: true).IsSignificant;

    /// <summary>It must gain more than the better distribution does.</summary>
    private bool DoesAnotherAxisPay(Race race)
    {
        double gainNeeded = HigherDimensions.CostOfAxis + race.GainOverGaussian;
        double gainOfAxis = new HigherDimensions(_found.Search, _rule, _run).GainOfAxis(_found.Best);
        return gainOfAxis > gainNeeded;
    }
}
