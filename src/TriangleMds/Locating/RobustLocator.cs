using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Locating;

/// <summary>Finds the place that the most of a point's ranges agree on, within the tolerance of a hypothesis.</summary>
internal sealed class RobustLocator
{
    private readonly PointSolver<GemanMcClureLoss> _solver;
    private readonly RansacPlan _plan;

    /// <param name="hypothesis">The partners and the noise.</param>
    /// <param name="frame">Gives the point's height, if that is known.</param>
    /// <param name="capacity">The most ranges to use.</param>
    /// <param name="isFirstPlace">Whether to look only as hard as <see cref="RansacPlan.ForFirstPlace"/> does.</param>
    public RobustLocator(Hypothesis hypothesis, Frame frame, int capacity, bool isFirstPlace = false)
    {
        Ranges = new RangeSet(hypothesis.Points, frame, hypothesis.Noise, capacity);
        _solver = new PointSolver<GemanMcClureLoss>(Ranges, new GemanMcClureLoss(Ranges), StepLimits.Usual);
        var plan = RansacPlan.BestMode(hypothesis, Ranges.Axes);
        _plan = isFirstPlace ? plan.ForFirstPlace() : plan;
    }

    /// <summary>To be loaded before each call.</summary>
    public RangeSet Ranges { get; }

    /// <summary>About the number of ranges that disagree with a place.</summary>
    public double Cost(ReadOnlySpan<double> place) => _solver.Loss.Cost(place);

    /// <summary>The best place, and its cost. The span is valid until the next call.</summary>
    public ReadOnlySpan<double> Locate(ReadOnlySpan<double> guess, SeededRandom random, out double cost)
    {
        Modes modes = _solver.FindModes(guess, _plan, random);
        cost = modes.Cost(modes.Best);
        return modes.Place(modes.Best);
    }

    /// <inheritdoc cref="PointSolver{TLoss}.ModeNear"/>
    public ReadOnlySpan<double> Polish(ReadOnlySpan<double> start, double slack) => _solver.ModeNear(start, slack);
}
