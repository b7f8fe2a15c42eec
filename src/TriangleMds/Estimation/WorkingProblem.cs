using System.Runtime.CompilerServices;
using TriangleMds.Distances;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Estimation;

/// <summary>The weighted least-squares problem that one step of IRLS solves. A typical link has the weight 1.</summary>
/// <remarks>Each link gets the noise model's weight w, and the working target prediction + ψ / w.</remarks>
internal sealed class WorkingProblem
{
    private readonly Problem _problem;
    private readonly double[] _targets;
    private readonly double[] _weights;
    private readonly RunContext _run;

    public WorkingProblem(Problem problem, RunContext run)
    {
        _problem = problem;
        _run = run;
        _targets = new double[problem.Layout.PairCount];
        _weights = new double[_targets.Length];
        _targets.AsSpan().Fill(double.NaN);
        LeastSquares = StressProblem.Of(problem.Links, problem.Frame) with
        {
            Targets = _targets,
            Weights = _weights,
            BiasWeights = BiasPrior.InitialWeights(problem, 1),
        };
    }

    /// <summary>Its arrays change with each call.</summary>
    public StressProblem LeastSquares { get; }

    /// <summary>Textbook reweighting of every link between determined points, by its plain residual.</summary>
    public void ReweighAll(Configuration points, NoiseModel noise) =>
        Reweigh(noise, includesLeaves: true, (i, j, link) => PlainError(points, i, j, link));

    /// <summary>The same for the links that are no leaf's.</summary>
    public void ReweighJoint(Configuration points, NoiseModel noise) =>
        Reweigh(noise, includesLeaves: false, (i, j, link) => PlainError(points, i, j, link));

    /// <summary>
    /// Reweighs the links that are no leaf's by their left-out errors, which depend on their present weights.
    /// </summary>
    public void ReweighJoint(LeaveOneOut leftOut, PointShares shares, NoiseModel noise) =>
        Reweigh(noise, includesLeaves: false, (i, j, link) =>
            leftOut.Of(i, j, link) with
            {
                OutlierShare = shares.Between(i, j),
            }
        );

    public void Set(WorkingLink[] links)
    {
        foreach ((int link, double target, double weight) in links)
        {
            _targets[link] = target;
            _weights[link] = weight;
        }
    }

    public void ReweighBiases(BiasPrior prior, Configuration points, NoiseModel noise) =>
        prior.Weights(_problem, points, noise.Sigma)?.CopyTo(LeastSquares.BiasWeights!, 0);

    private LeftOutError PlainError(Configuration points, int i, int j, int link)
    {
        double predicted = points.Predict(i, j);
        return new LeftOutError(link, predicted, _problem.Links.Residual(link, predicted));
    }

    private void Reweigh(NoiseModel noise, bool includesLeaves, Func<int, int, int, LeftOutError> errorOf) =>
        _problem.Layout.ForEachRow(_run, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (_, i) =>
        {
            PairLayout layout = _problem.Layout;
            Roles roles = _problem.Roles;
            for (int link = layout.RowStart(i), end = layout.RowEnd(i); link < end; link++)
            {
                int j = layout.Partner(i, link);
                bool isFitted =
                    roles.IsDetermined(i) && roles.IsDetermined(j) && (includesLeaves || !roles.IsLeafLink(i, j));
                if (isFitted && _problem.Links.IsKnown(link))
                {
                    Reweigh(errorOf(i, j, link), noise);
                }
            }
        });

    /// <summary>Gives a link the weight with which it acts on the map without it as the noise model says.</summary>
    /// <remarks>
    /// Against a prediction of variance v, a link of weight w acts with w / (1 + v w). Setting that to the model's
    /// weight gives w = p k / (s² (1 + (inflation - 1)(1 - k))), with s the scale, p the inlier probability and k the
    /// model's weight over a Gaussian's.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reweigh(in LeftOutError error, NoiseModel noise)
    {
        Residual residual = error.Under(noise, _problem.Links);
        LinkResponse response = noise.Evaluate(residual);
        double weight = 0;
        double target = error.Length;
        if (response.Weight > 0)
        {
            // The inlier probability p stays out of k, or a point whose few links cannot check each other would lose
            // them all.
            double squaredScale = residual.Scale * residual.Scale;
            double variance = noise.Sigma * noise.Sigma * squaredScale * error.Inflation;
            double k = variance * response.Weight / response.InlierProbability;
            double dilution = 1 + ((error.Inflation - 1) * Math.Max(0, 1 - k));
            weight = response.InlierProbability * k / (squaredScale * dilution);
            target = residual.Value - residual.Error + (response.Influence / response.Weight);
        }

        _targets[error.Link] = _problem.Links.IsBound(error.Link) ? residual.Value : target;
        _weights[error.Link] = weight;
    }
}
