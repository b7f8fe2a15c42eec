using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Solving;

namespace TriangleMds.Estimation;

/// <summary>
/// Fits a map, its noise model and the prior of its biases together (Dempster, Laird and Rubin, 1977).
/// </summary>
/// <remarks>
/// The E-step takes leave-one-out errors from the joint points and posterior samples from the leaves. The M-step refits
/// the noise model and the prior to them all, and then moves the points and biases by reweighted least squares.
/// </remarks>
internal sealed class ExpectationMaximization
{
    private readonly LinkSample _sample;
    private readonly Problem _problem;
    private readonly RunContext _run;
    private readonly WorkingProblem _working;
    private readonly Descent _descent;
    private readonly bool[] _hasNoLeverage;
    private readonly Link[] _jointLinks;

    // The E-step at the leaves. Null once the noise model has changed, so that the next round repeats it.
    private LeafExpectation? _leaves;

    /// <summary>
    /// Starts with textbook reweighting under the first guess, which brings the map near enough to learn from.
    /// </summary>
    public ExpectationMaximization(LinkSample sample, Estimate start, int warmUpRounds, RunContext run)
    {
        _sample = sample;
        _problem = sample.Problem;
        _run = run;
        _working = new WorkingProblem(_problem, run);
        _descent = new Descent(Working, start.Points.Dimensions, run);
        _jointLinks = Array.FindAll(sample.Lengths, link => !_problem.Roles.IsLeafLink(link.I, link.J));

        // The prior of the biases is learned from every point's block.
        bool learnsPrior = _problem.Frame.Bias == BiasKind.PerPoint;
        _hasNoLeverage = learnsPrior
            ? new bool[_problem.PointCount]
            : Leverage.NegligiblePoints(_problem, start.Points.Dimensions);

        _leaves = LeafExpectation.Of(_problem, start, run);
        var unscored = new Score(ScoreKind.Predictive, sample.Count, double.NegativeInfinity);
        Current = start with { Hypothesis = start.Hypothesis with { Points = _leaves.Points, Score = unscored } };
        for (int round = 0; round < warmUpRounds; round++)
        {
            _working.ReweighJoint(Current.Points, Current.Noise);
            MoveMap(_leaves);
        }
    }

    /// <summary>
    /// The map after the last round. The noise model and the score are from before that round moved it.
    /// </summary>
    public Estimate Current { get; private set; }

    /// <summary>The least-squares problem of the last round.</summary>
    public StressProblem Working => _working.LeastSquares;

    /// <summary>One E-step and one M-step. Returns by how much the score changed, in nats a link.</summary>
    /// <param name="choosesScale">Whether to try every scale model.</param>
    public double Round(bool choosesScale = false)
    {
        Estimate before = Current;
        LeafExpectation leaves = _leaves ?? LeafExpectation.Of(_problem, before, _run);
        Configuration points = _leaves is null ? leaves.Points : before.Points;
        var leverage = new Leverage(Working, points, _hasNoLeverage, _run);
        var leftOut = new LeaveOneOut(_sample, Working, points, before.Noise, leverage);
        LeftOutError[] joint = Array.ConvertAll(_jointLinks, link => leftOut.Of(link.I, link.J, link.Slot));

        Hypothesis fitted = Maximize(new Expectation(_sample, before.Noise, joint, leaves), points);
        foreach (ScaleModel scale in choosesScale ? OtherScales(before.Noise.Scale) : [])
        {
            Estimate other = before.With((fitted.Noise with { Scale = scale }).WithAveraging());
            var expectation = new Expectation(_sample, other.Noise, joint, LeafExpectation.Of(_problem, other, _run));
            fitted = Hypothesis.Better(fitted, Maximize(expectation, points));
        }

        Current = new Estimate(fitted, before.Bias.Refit(_problem, points, leverage, fitted.Noise.Sigma));
        var shares = new PointShares(_problem, _jointLinks, joint, fitted.Noise);
        _working.ReweighJoint(leftOut, shares, fitted.Noise);
        MoveMap(leaves);
        _leaves = null;

        // Sigma and the share of an excess trade off, so the score can pause while they still move.
        double changeOfSigma = Math.Abs(Math.Log(fitted.Noise.Sigma / before.Noise.Sigma));
        return Math.Max(Math.Abs(fitted.Score.LeadPerLink(before.Score)), changeOfSigma / 10);
    }

    /// <summary>What averages out over repeats follows from sigma, and is not chosen.</summary>
    private IEnumerable<ScaleModel> OtherScales(ScaleModel present) =>
        _sample.Scales.Where(scale =>
            scale.AveragingShare == 0 && (scale.Growth != present.Growth || scale.UsesWeights != present.UsesWeights)
        );

    /// <summary>The M-step of the noise model, and its score.</summary>
    private Hypothesis Maximize(Expectation expectation, Configuration points)
    {
        (NoiseModel noise, double logRatio) = expectation.Maximize();

        // A joint point's own bias hides misfit that leaving out one link does not show. So it counts once more.
        int ownBiases = _problem.Frame.Bias == BiasKind.PerPoint ? _problem.Roles.Count(PointRole.Joint) : 0;
        double biases = Current.Bias.EffectiveCount + ownBiases;
        double parameters = (_problem.FreeCoordinates(points.Dimensions) + biases) * _sample.Share;
        double cost =
            noise.Penalty(_sample.Count - parameters)
            + CostOfBounds(points, noise)
            + _problem.Links.StatedNoise.Cost(noise.Sigma, noise.Scale);
        return Current.Hypothesis with
        {
            Points = points,
            Noise = OverRelax(expectation.Noise, noise),
            Spread = _sample.SpreadOfInliers(_sample.Predict(points), noise),
            Score = new Score(ScoreKind.Predictive, _sample.Count, logRatio - cost),
        };
    }

    /// <summary>What the joint points' violated bounds lose against bounds that hold.</summary>
    private double CostOfBounds(Configuration points, NoiseModel noise)
    {
        Links links = _problem.Links;
        double Cost(Link bound)
        {
            double value = links.Values[bound.Slot];
            var held = new Residual(value, 0, noise.Scale.At(links, bound.Slot, value));
            Residual actual = held with { Error = links.Residual(bound.Slot, points.Predict(bound.I, bound.J)) };
            return Math.Max(0, Math.Log(noise.Evaluate(held).LikelihoodRatio / noise.Evaluate(actual).LikelihoodRatio));
        }

        return _sample.Bounds.Where(bound => !_problem.Roles.IsLeafLink(bound.I, bound.J)).Sum(Cost);
    }

    /// <summary>
    /// The share h of the expected errors that is the leaves' own uncertainty only repeats the old sigma, so EM covers
    /// 1 - h of the way in a round. The step in log sigma is stretched by as much.
    /// </summary>
    private NoiseModel OverRelax(NoiseModel before, NoiseModel after)
    {
        double residuals = _problem.LinkCount + _problem.Links.StatedNoise.DegreesOfFreedom;
        double missingInformation = _problem.Roles.Count(PointRole.Leaf) * _problem.FreeAxes / residuals;
        if (missingInformation == 0)
        {
            return after;
        }

        double sigma = before.Sigma * Math.Pow(after.Sigma / before.Sigma, 1 / (1 - missingInformation));
        return after with { Inliers = after.Inliers.WithSigma(Math.Max(sigma, _problem.Links.NoiseFloor)) };
    }

    /// <summary>Least squares on the working problem, whose joint links have been reweighed.</summary>
    private void MoveMap(LeafExpectation leaves)
    {
        // Only biases tie a leaf to the rest. The gradient in a bias is then that of the marginal likelihood (Fisher's
        // identity), and the leaves' moving along gives the step its proper length.
        if (_problem.Frame.HasBias)
        {
            _working.Set(leaves.Links);
            _working.ReweighBiases(Current.Bias, Current.Points, Current.Noise);
        }

        Configuration points = Current.Points.Clone();
        _descent.Run(points, Descent.RoughIterations, Descent.RoughTolerance);
        Current = Current.With(points) with { Bias = Current.Bias.CentredOn(points, Working.BiasWeights) };
    }
}
