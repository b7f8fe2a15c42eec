using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Solving;

namespace TriangleMds.Locating;

/// <summary>Finds the places where one point's loss is least, however far away it starts.</summary>
/// <remarks>
/// LO-RANSAC (Chum, Matas and Kittler, 2003): intersect the spheres of minimal sets, score the proposals, and refine
/// the good ones by Gauss-Newton. Noise and many dimensions spoil such proposals, so where they leave doubt it also
/// tries graduated non-convexity. It keeps every mode, so a mirror image is simply a second one.
/// </remarks>
internal sealed class PointSolver<TLoss>
    where TLoss : struct, IRangeLoss
{
    // A Gauss-Newton step nearly reaches the minimum, so the slack may shrink faster than that of a whole map.
    private const double SlackRatio = 0.4;

    // For each range: the gain at which the slack shrinks again.
    private const double MinGainUnderSlack = 0.02;

    // In median distances: the first slack must reach the partners, but a wild start is not worth the rounds.
    private const double MaxFirstSlack = 1000;

    private readonly RangeSet _ranges;
    private readonly TLoss _loss;
    private readonly StepLimits _limits;
    private readonly MinimalSets _sets;
    private readonly SphereIntersection _spheres;
    private readonly Modes _modes;
    private readonly double[] _proposals;
    private readonly double[] _proposalCosts = new double[2 * RansacPlan.DrawsForAllModes];

    private readonly double[] _place;
    private readonly double[] _step;
    private readonly double[] _trial;
    private readonly double[] _factor;

    public PointSolver(RangeSet ranges, TLoss loss, StepLimits limits)
    {
        _ranges = ranges;
        _loss = loss;
        _limits = limits;
        _sets = new MinimalSets(ranges);
        _spheres = new SphereIntersection(ranges);
        _modes = new Modes(loss.Unknowns);
        _proposals = new double[_proposalCosts.Length * loss.Unknowns];
        _place = new double[loss.Unknowns];
        _step = new double[loss.Unknowns];
        _trial = new double[loss.Unknowns];
        _factor = new double[loss.Unknowns * loss.Unknowns];
    }

    public TLoss Loss => _loss;

    /// <summary>Works on the ranges that are loaded now, and finds at least one mode.</summary>
    /// <param name="guess">A place whose mode comes first, or nothing.</param>
    /// <param name="plan">How hard to look.</param>
    /// <param name="random">Chooses the minimal sets.</param>
    public Modes FindModes(ReadOnlySpan<double> guess, RansacPlan plan, SeededRandom random)
    {
        _modes.Clear();
        if (!guess.IsEmpty)
        {
            AddModeNear(guess, slack: 0);
        }

        _sets.Reset(plan.MinDraws);
        double bestProposal = double.PositiveInfinity;
        int drawn = 0;
        while (!_sets.IsExhausted && NeedsMoreDraws(plan, drawn))
        {
            int draws = Math.Max(plan.MinDraws - drawn, RansacPlan.Batch);
            int proposals = Propose(draws, ref random);
            bestProposal = RefineBestProposals(proposals, bestProposal, plan.Margin);
            drawn += draws;
        }

        if (_modes.Count == 0 || InlierShare() < plan.MinInlierShare)
        {
            AddModeByGraduation(guess);
        }

        return _modes;
    }

    /// <summary>The one mode that a place leads to under a shrinking slack.</summary>
    public ReadOnlySpan<double> ModeNear(ReadOnlySpan<double> start, double slack)
    {
        _modes.Clear();
        AddModeNear(start, slack);
        return _modes.Place(0);
    }

    /// <summary>Adds to the modes of the last search the one that a place leads to under a shrinking slack.</summary>
    public void AddModeNear(ReadOnlySpan<double> start, double slack)
    {
        start.CopyTo(_place);
        if (slack > 0)
        {
            StepLimits rough = StepLimits.Usual with { MinGain = MinGainUnderSlack * _ranges.Count };
            double lastSlack = _ranges.Noise.TypicalTolerance / SlackRatio;
            foreach (double shrunk in GraduatedNonConvexity.Scales(slack, lastSlack, SlackRatio))
            {
                Refine(shrunk, rough);
            }
        }

        (double cost, bool converged) = Refine(slack: 0, _limits);
        _modes.Add(_place, _factor, cost, converged);
    }

    private bool NeedsMoreDraws(RansacPlan plan, int drawn) =>
        drawn < plan.MinDraws || drawn < plan.DrawsNeeded(InlierShare(), _ranges.Axes);

    private double InlierShare() =>
        _modes.Count == 0 ? 0 : _loss.InlierShare(_modes.Place(_modes.Best), _modes.Cost(_modes.Best));

    private Span<double> Proposal(int index) => _proposals.AsSpan(index * _place.Length, _place.Length);

    /// <summary>Fills the proposals and their costs, and returns their number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Propose(int draws, ref SeededRandom random)
    {
        int count = 0;
        for (; count < 2 * draws && !_sets.IsExhausted; count += 2)
        {
            _spheres.Solve(_sets.Next(ref random), ref random, Proposal(count), Proposal(count + 1));
        }

        for (int index = 0; index < count; index++)
        {
            _proposalCosts[index] = _loss.Cost(Proposal(index), _loss.ProposalSlack);
        }

        return count;
    }

    /// <summary>
    /// Refines, cheapest first, the proposals that beat all earlier ones or come within the margin of the best mode.
    /// In noise a proposal seldom beats a refined mode, even if it leads to a better one.
    /// </summary>
    /// <returns>The cost of the best proposal so far.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double RefineBestProposals(int count, double bestProposal, double margin)
    {
        Span<double> costs = _proposalCosts.AsSpan(0, count);
        int refined = 0;
        for (int rank = 0; rank < count && refined < Modes.Capacity; rank++)
        {
            int cheapest = 0;
            for (int index = 1; index < count; index++)
            {
                cheapest = costs[index] < costs[cheapest] ? index : cheapest;
            }

            // Costs under a slack do not compare with those of modes.
            double toBeat = _modes.Count == 0 || _loss.ProposalSlack > 0 ? bestProposal : _modes.Cost(_modes.Best);
            if (!(costs[cheapest] < Math.Max(bestProposal, toBeat + margin)))
            {
                break;
            }

            bestProposal = Math.Min(bestProposal, costs[cheapest]);
            costs[cheapest] = double.PositiveInfinity;
            if (_modes.Near(Proposal(cheapest), NoiseModel.MinCutoff) < 0)
            {
                AddModeNear(Proposal(cheapest), _loss.ProposalSlack);
                refined++;
            }
        }

        return bestProposal;
    }

    private void AddModeByGraduation(ReadOnlySpan<double> guess)
    {
        Span<double> start = stackalloc double[_place.Length];
        _ranges.Centroid(start);
        guess.CopyTo(start);
        double nearest = _ranges.Count == 0 ? 0 : TensorPrimitives.Min(_ranges.Distances(start));
        AddModeNear(start, Math.Clamp(2 * nearest, 1, MaxFirstSlack));
    }

    /// <summary>
    /// Moves the place to the nearest minimum by Gauss-Newton steps, and leaves the Hessian's factor there.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Cost, bool Converged) Refine(double slack, StepLimits limits)
    {
        double cost = _loss.Cost(_place, slack);
        for (int steps = 0; ; steps++)
        {
            _loss.Linearize(_place, slack, _factor, _step);
            Cholesky.Factor(_factor, _step.Length);
            double promisedGain = Cholesky.Solve(_factor, _step) / 2;
            bool converged = !(promisedGain > limits.MinGain);
            if (converged || steps == limits.MaxSteps)
            {
                return (cost, converged);
            }

            double lower = LineSearch(cost, slack);
            if (!(lower < cost))
            {
                return (cost, true);
            }

            _trial.CopyTo(_place, 0);
            cost = lower;
        }
    }

    /// <summary>
    /// Tries the step at up to four lengths, leaves the last in the trial buffer, and returns its cost.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double LineSearch(double cost, double slack)
    {
        double reached = cost;
        for (double length = 1; length > 0.01 && !(reached < cost); length /= 4)
        {
            for (int a = 0; a < _trial.Length; a++)
            {
                _trial[a] = _place[a] + (length * _step[a]);
            }

            reached = _loss.Cost(_trial, slack);
        }

        return reached;
    }
}
