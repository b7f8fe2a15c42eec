using System.Runtime.CompilerServices;
using TriangleMds.Model;

namespace TriangleMds.Estimation;

/// <summary>The residual that each link would have if it were left out of a weighted fit.</summary>
/// <remarks>
/// A fit bends towards each value, most where a point has few links. Left-out residuals keep the sigma of a small set
/// from collapsing, and an outlier from hiding behind the bend that it gives the map. Safe to share between threads.
/// </remarks>
internal sealed class LeaveOneOut
{
    // Coordinates that no link holds take no leverage, and must not be made up for without end.
    private const double MaxCalibration = 1.5;

    private readonly Links _links;
    private readonly StressProblem _fit;
    private readonly Configuration _points;
    private readonly NoiseModel _noise;
    private readonly Leverage _leverage;
    private readonly double _efficiency;
    private readonly double _calibration = 1;

    /// <param name="sample">The measured values, and some of them to calibrate on.</param>
    /// <param name="fit">The weights and working targets of the fit, in which a typical link has the weight 1.</param>
    /// <param name="points">Its map.</param>
    /// <param name="noise">Its noise model.</param>
    /// <param name="leverage">Its leverages.</param>
    public LeaveOneOut(LinkSample sample, StressProblem fit, Configuration points, NoiseModel noise, Leverage leverage)
    {
        _links = sample.Problem.Links;
        _fit = fit;
        _points = points;
        _noise = noise;
        _efficiency = DistributionTable.Efficiency(noise.Inliers);
        _leverage = leverage;
        if (!leverage.IsNegligible)
        {
            _calibration = Calibrate(sample);
        }
    }

    /// <summary>
    /// With v the variance of the prediction by the other links, and w the link's own weight, leaving it out moves the
    /// prediction by -w v (target - prediction).
    /// </summary>
    public LeftOutError Of(int i, int j, int link) => Of(i, j, link, _points.Predict(i, j));

    /// <inheritdoc cref="Of(int, int, int)"/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LeftOutError Of(int i, int j, int link, double predicted)
    {
        if (_leverage.IsNegligible)
        {
            return new LeftOutError(link, predicted, _links.Residual(link, predicted));
        }

        double scale = _noise.Scale.At(_links, link, predicted);
        double weight = _fit.WeightAt(link, predicted);
        double variance = _calibration * _leverage.LeftOutVariance(i, j, weight, scale * scale);
        double ownShare = weight * variance / (1 + (weight * variance));

        // The other links hold the map by their Fisher information, which is below their weights unless the noise is
        // Gaussian.
        variance /= _efficiency;
        double shift = weight > 0 ? weight * variance * (_fit.Targets[link] - predicted) : 0;
        return new LeftOutError(
            link,
            predicted,
            _links.Residual(link, predicted - shift),
            1 + (variance / (scale * scale)),
            ownShare
        );
    }

    /// <summary>
    /// True leverages add up to the number of parameters, and those taken point by point fall short. One Newton step
    /// finds the factor on the variances that makes up for it. Scores are comparable only if all fits pay in full.
    /// </summary>
    private double Calibrate(LinkSample sample)
    {
        Problem problem = sample.Problem;
        double spent = 0;
        double slope = 0;
        foreach (Link link in sample.Lengths)
        {
            double leverage = problem.Roles.IsLeafLink(link.I, link.J) ? 0 : Of(link.I, link.J, link.Slot).Leverage;
            spent += leverage;
            slope += leverage * (1 - leverage);
        }

        double parameters = problem.FreeCoordinates(_points.Dimensions);
        for (int point = 0; point < problem.PointCount; point++)
        {
            bool isCounted = problem.Roles[point] == PointRole.Joint && !_leverage.IsNegligibleAt(point);
            bool hasCoordinates = problem.Roles[point] is PointRole.Joint or PointRole.Leaf;
            parameters -= hasCoordinates && !isCounted ? _fit.Frame.FreeAxes(_points.Dimensions) : 0;
            parameters += isCounted && _fit.Frame.Bias == BiasKind.PerPoint ? _leverage.BiasFreedom(point) : 0;
        }

        return slope > 0 ? Math.Clamp(1 + (((parameters * sample.Share) - spent) / slope), 1, MaxCalibration) : 1;
    }
}
