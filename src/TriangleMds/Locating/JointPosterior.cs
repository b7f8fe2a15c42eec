using TriangleMds.Model;

namespace TriangleMds.Locating;

/// <summary>Where a joint point may be, if all the others are where a map has them.</summary>
/// <remarks>One thread uses it for point after point.</remarks>
internal sealed class JointPosterior
{
    /// <summary>A point with more links than this is past doubt about which of them are wrong.</summary>
    public const int MaxLinks = 64;

    // In a thin map a mirror image keeps most links, so even this share of the rest may belong to one.
    private const double MinContestedShare = 0.2;

    private readonly Problem _problem;
    private readonly Configuration _map;
    private readonly PointPosterior _posterior;

    /// <param name="problem">The links.</param>
    /// <param name="map">The points. It is read anew for each.</param>
    /// <param name="noise">The common noise model.</param>
    /// <param name="seed">Chooses the minimal sets.</param>
    /// <param name="power">As in <see cref="LikelihoodLoss"/>.</param>
    public JointPosterior(Problem problem, Configuration map, NoiseModel noise, int seed, double power = 1)
    {
        var noBias = new BiasPrior(0, 0, 0, 0);
        var model = new PointModel(map, problem.Frame, noise, noBias, StepLimits.Usual, seed);
        _problem = problem;
        _map = map;
        _posterior = new PointPosterior(model, MaxLinks, power);
    }

    /// <summary>The joint points of a noisy map of ranges that have few enough links to be asked about.</summary>
    public static int[] Candidates(Problem problem, Hypothesis model) =>
        model.IsExact || !problem.IsPhysical
            ? []
            : Array.FindAll(problem.Roles.All(PointRole.Joint), point => problem.Links.Degrees[point] <= MaxLinks);

    /// <summary>Whether so many of a point's links disagree with its place that others may agree on another.</summary>
    public bool IsContested(int point)
    {
        Residual[] residuals = Residuals(point);
        int outliers = residuals.Count(residual => _posterior.Ranges.Noise.IsOutlier(residual));
        return outliers > 0 && outliers >= MinContestedShare * residuals.Length;
    }

    /// <summary>The posterior under the point's own share of outliers. It is valid until the next call.</summary>
    public PointPosterior Of(int point)
    {
        NoiseModel noise = _posterior.Ranges.Noise;
        double share = OwnShare.Of(Residuals(point), noise);

        // The point keeps the bias that it has, so that is taken off its values.
        double bias = _map.Bias(point);
        Measurement[] measured = Measurement.AllOf(_problem, point, noise.Scale);
        Measurement[] unbiased = Array.ConvertAll(measured, range => range with { Value = range.Value - bias });
        _posterior.Infer(unbiased, samples: false, share, Place(point));
        return _posterior;
    }

    /// <summary>At the point's present place, less the bounds that hold: those may hold for outliers too.</summary>
    private Residual[] Residuals(int point)
    {
        RangeSet ranges = _posterior.Ranges;
        ranges.Load(_problem.Links, point);
        return [.. ranges.Residuals(Place(point)).Where((residual, k) => ranges.Sides[k] == 0 || residual.Error != 0)];
    }

    private double[] Place(int point) => _map.Position(point)[.._posterior.Ranges.Axes];
}
