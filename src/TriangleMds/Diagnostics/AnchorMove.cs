using MathNet.Numerics.Statistics;
using TriangleMds.Estimation;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Search;
using TriangleMds.Solving;

namespace TriangleMds.Diagnostics;

/// <summary>The <see cref="ParameterTest"/> of one anchor's place, on the links around it.</summary>
/// <remarks>
/// Each point has a bias on both sides of the test, since ranges that are all too long, as a wall or a delay makes
/// them, say nothing against a place. Neither makes them too short, so a bias far below the other anchors' does.
/// </remarks>
internal sealed class AnchorMove
{
    // In each round the partners follow the anchor a part of the way.
    private const int RoundsToSettle = 6;

    private readonly Problem _whole;
    private readonly Subproblem _patch;
    private readonly int _anchor;
    private readonly RunContext _run;

    public AnchorMove(Problem whole, int anchor, RunContext run)
    {
        _whole = whole;
        _patch = Sampling.AroundAnchor(whole, anchor, ParameterTest.SampleLinks, run);
        _anchor = Array.IndexOf(_patch.Points, anchor);
        _run = run;
    }

    /// <summary>The whole map with the anchor near a place, or null unless that is decisively likelier.</summary>
    public Configuration? Confirm(Hypothesis given, double[] place, double bias)
    {
        Configuration held = _patch.Restrict(given.Points).WithBias(hasBias: true);
        Configuration moved = held.Clone();
        moved.SetPoint(_anchor, place, bias);

        // Under the present noise a sound anchor gains nothing, which spares it the test.
        Hypothesis before = Settle(HeldAt(held), given with { Points = held });
        Hypothesis after = Settle(HeldAt(moved, holdsAnchor: false), given with { Points = moved });
        if (!(Worth(after) > Worth(before)))
        {
            return null;
        }

        var test = new ParameterTest(HeldAt(before.Points), before.Points, _run);
        if (test.Held.Noise.Sigma < given.Noise.Sigma / NoiseModel.MinCutoff)
        {
            // A fit that was not robust has spread the anchor's error over all links, which left its place rough.
            after = new LocalSearch(HeldAt(after.Points, holdsAnchor: false), _run).From(after.Points);
        }

        Hypothesis elsewhere = test.Fit(HeldAt(after.Points), after.Points);
        double costOfPlace = _whole.FreeAxes * NoiseModel.ParameterPenalty(test.Sample.LinkCount);
        if (!(Worth(elsewhere) - Worth(test.Held) - costOfPlace > Score.DecisiveLead))
        {
            return null;
        }

        Configuration mended = given.Points.Clone();
        mended.SetAmong(_patch.Points, elsewhere.Points.WithBias(mended.HasBias));
        return mended;
    }

    /// <summary>The links left out hold the rim of the patch, but the anchor's partners may follow it.</summary>
    private Problem HeldAt(Configuration map, bool holdsAnchor = true)
    {
        Links links = _patch.Problem.Links;
        bool IsRim(int point, int k) => links.Degrees[k] < _whole.Links.Degrees[point] && links.Between(k, _anchor) < 0;
        bool[] isFixed = [.. _patch.Points.Select((point, k) => _whole.Frame.IsFixed(point) || IsRim(point, k))];
        isFixed[_anchor] = holdsAnchor;
        Frame frame = _whole.Frame with { Bias = BiasKind.PerPoint, Fixed = isFixed, Known = map };
        return Problem.From(links, frame, map.Dimensions, _run);
    }

    /// <summary>Reweighted least squares under the start's noise, scored by its plain likelihood.</summary>
    private Hypothesis Settle(Problem problem, Hypothesis start)
    {
        var estimate = Estimate.From(start, problem);
        NoiseModel noise = estimate.Noise;
        Configuration points = BiasRestart.Apply(problem, estimate) ?? start.Points.Clone();
        var working = new WorkingProblem(problem, _run);
        var descent = new Descent(working.LeastSquares, points.Dimensions, _run);
        for (int round = 0; round < RoundsToSettle; round++)
        {
            working.ReweighAll(points, noise);
            working.ReweighBiases(BiasPrior.Suggested(problem, points, noise.Sigma), points, noise);
            descent.Run(points, Descent.RoughIterations, Descent.RoughTolerance);
        }

        double LogRatio(Link link)
        {
            double predicted = points.Predict(link.I, link.J);
            var error = new LeftOutError(link.Slot, predicted, problem.Links.Residual(link.Slot, predicted));
            return Math.Log(noise.Evaluate(error.Under(noise, problem.Links)).LikelihoodRatio);
        }

        Score score = start.Score with { LogRatio = problem.Links.Lengths().Sum(LogRatio) };
        return start with { Points = points, Score = score };
    }

    /// <summary>
    /// The score, less the cost of a bias below those of the n other anchors. One more of their kind follows Student's
    /// t, so that is n / 2 log(1 + t² / (n - 1)).
    /// </summary>
    private double Worth(Hypothesis fit)
    {
        int[] others = Array.FindAll(_patch.Problem.Roles.All(PointRole.Fixed), other => other != _anchor);
        (double mean, double variance) = others.Select(fit.Points.Bias).MeanVariance();
        double shortfall = Math.Max(0, mean - fit.Points.Bias(_anchor));
        double squaredT = shortfall * shortfall / (variance + (fit.Noise.Sigma * fit.Noise.Sigma));
        double cost = others.Length > 1 ? others.Length * Math.Log(1 + (squaredT / (others.Length - 1))) / 2 : 0;
        return fit.Score.LogRatio - cost;
    }
}
