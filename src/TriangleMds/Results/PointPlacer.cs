using TriangleMds.Diagnostics;
using TriangleMds.Estimation;
using TriangleMds.Locating;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Search;
using static System.FormattableString;

namespace TriangleMds.Results;

/// <summary>
/// Takes a new point's readings to a <see cref="PointLocator"/>, and words its answer. Safe to share between threads.
/// </summary>
internal sealed class PointPlacer
{
    private readonly Fit _fit;
    private readonly FittedMap _map;
    private readonly DoubtfulPoints _doubtful;
    private readonly Uncertainty _uncertainty;
    private readonly PointModel _model;
    private readonly double _varianceFactor;
    private readonly double _shareOfPartnerError;

    /// <param name="fit">The finished fit.</param>
    /// <param name="map">The same in the caller's terms.</param>
    /// <param name="doubtful">The points that it cannot vouch for.</param>
    /// <param name="uncertainty">That of its points, which is asked for only if a radius is.</param>
    /// <param name="options">The seed and the limits of the fit.</param>
    public PointPlacer(Fit fit, FittedMap map, DoubtfulPoints doubtful, Uncertainty uncertainty, TmdsOptions options)
    {
        _fit = fit;
        _map = map;
        _doubtful = doubtful;
        _uncertainty = uncertainty;

        Problem problem = fit.Problem;
        Configuration points = map.Points.WithDimensions(Math.Max(fit.Points.Dimensions, map.FreeAxes));
        _model = PointLocator.ModelOf(points, problem.Frame, fit.Noise ?? NoiseOfResiduals(fit), fit.Bias, options);
        _varianceFactor = ConfidenceRadius.VarianceFactor(
            map.FreeAxes,
            problem.LinkCount - fit.FreeParameters + problem.Links.StatedNoise.DegreesOfFreedom
        );

        // Neighbours in a network, or in the frame of a few anchors, are off together. In a full table their errors
        // average out.
        bool areOffTogether = problem.Frame.HasAnchors || problem.IsNetwork;
        _shareOfPartnerError = areOffTogether
            ? 1
            : Math.Min(1, 2 * fit.FreeParameters / Math.Max(1, problem.LinkCount));
    }

    /// <param name="partners">Points of the map, which may repeat.</param>
    /// <param name="values">The new point's known value for each.</param>
    /// <param name="warnings">What the input rules had to say.</param>
    public Placement Place(int[] partners, double[] values, List<string> warnings)
    {
        List<NewLink> links = ToLinks(partners, values);

        // Points that the map cannot vouch for are not asked, if there are enough others.
        List<NewLink> trusted = links.FindAll(link => !_doubtful.Contains(link.Partner));
        links = trusted.Count > _map.FreeAxes ? trusted : links;

        Measurement[] measurements =
        [
            .. links.Select(link => new Measurement(
                link.Partner,
                link.Summary.Mean,
                _model.Noise.Scale.OfCount(link.Summary.Count)
            )),
        ];
        PointEstimate estimate = new PointLocator(_model, measurements.Length).Locate(measurements);
        (Outlier[] outliers, double stress) = Judge(links, estimate);
        Lazy<double> radius =
            estimate.Doubt == PointDoubt.None
                ? new(() => RadiusOf(estimate.Covariance, measurements))
                : new(double.PositiveInfinity);
        return new Placement(
            _map.ToCallerFrame(estimate.Position),
            radius,
            outliers,
            stress,
            [.. warnings, .. Describe(estimate)]
        );
    }

    /// <summary>
    /// Where the method learned no noise: that among the map's own residuals, or all its misfit if it is a loose view.
    /// </summary>
    private static NoiseModel NoiseOfResiduals(Fit fit)
    {
        Problem unweighted = fit.Problem with { Links = fit.Problem.Links with { Weights = null } };
        Hypothesis shown = new InlierSplit(new LinkSample(unweighted)).Assess(fit.Points);
        bool isNoise = fit.Misfit is Misfit.Unchecked or Misfit.Noise && shown.IsSignificant;
        return isNoise
            ? shown.Noise
            : shown.Noise.WithGaussian(Math.Max(fit.Stress.RmsResidual, NoiseModel.MinSigma)) with
            {
                OutlierRate = 0,
            };
    }

    private static string[] Describe(PointEstimate estimate) =>
        estimate.Doubt switch
        {
            PointDoubt.TooFewRanges =>
            [
                Invariant($"{estimate.Residuals.Length} distance(s) do not fix a position in ")
                    + Invariant($"{estimate.Position.Length} dimension(s); this is one of several that fit."),
            ],
            PointDoubt.Unsupported => ["The distances do not agree on a position. Do not trust this one."],
            PointDoubt.Ambiguous =>
            [
                "Another position, such as a mirror image, fits the distances about as well. Do not trust this one.",
            ],
            _ => [],
        };

    /// <summary>One link for each partner, in rising order, reduced as the map's own readings were.</summary>
    private List<NewLink> ToLinks(int[] partners, double[] values)
    {
        (int Partner, double Value)[] sorted = [.. partners.Zip(values)];
        Array.Sort(sorted);
        List<NewLink> links = new(sorted.Length);
        for (int first = 0; first < sorted.Length; first += links[^1].Values.Length)
        {
            int end = first + 1;
            while (end < sorted.Length && sorted[end].Partner == sorted[first].Partner)
            {
                end++;
            }

            double[] given = Array.ConvertAll(sorted[first..end], reading => reading.Value);
            Reading[] readings = Array.ConvertAll(given, value => new Reading(_map.ToModel(value)));
            links.Add(
                new NewLink(
                    sorted[first].Partner,
                    given,
                    RepeatSummary.Of(readings, _fit.Readings.PooledSigma, _model.Noise.Resolution)
                )
            );
        }

        return links;
    }

    /// <summary>The rejected readings, worst first, and the stress of the others.</summary>
    private (Outlier[] Outliers, double Stress) Judge(List<NewLink> links, PointEstimate estimate)
    {
        List<Outlier> outliers = [];

        // Norms, since wild values have squares that would overflow.
        double errorNorm = 0;
        double valueNorm = 0;
        foreach ((NewLink link, Residual residual) in links.Zip(estimate.Residuals))
        {
            double predicted = residual.Value - residual.Error;

            foreach (double given in link.Values)
            {
                double value = _map.ToModel(given);
                if (estimate.Noise.IsOutlierReading(residual, link.Summary.Count, value, link.Summary.Includes(value)))
                {
                    outliers.Add(new Outlier(link.Partner, _fit.Points.Count, given, _map.ToValue(predicted), 0));
                }
                else
                {
                    errorNorm = double.Hypot(errorNorm, value - predicted);
                    valueNorm = double.Hypot(valueNorm, value);
                }
            }
        }

        double stress = Math.Min(errorNorm / (valueNorm > 0 ? valueNorm : 1), double.MaxValue);
        return ([.. outliers.OrderByDescending(outlier => Math.Abs(outlier.Measured - outlier.Fitted))], stress);
    }

    /// <summary>From the point's own uncertainty, and the mean of its partners'.</summary>
    private double RadiusOf(double[] own, Measurement[] measurements)
    {
        int axes = _map.FreeAxes;
        int mapAxes = _fit.FreeAxes;
        double[] covariance = Array.ConvertAll(own, entry => entry * _varianceFactor);
        foreach (Measurement measurement in measurements.Where(range => !_fit.Problem.Frame.IsFixed(range.Partner)))
        {
            ReadOnlySpan<double> block = _uncertainty.Block(measurement.Partner);
            for (int entry = 0; entry < block.Length; entry++)
            {
                (int a, int b) = Math.DivRem(entry, mapAxes);
                covariance[(a * axes) + b] += _shareOfPartnerError * block[entry] / measurements.Length;
            }
        }

        return ConfidenceRadius.Of(covariance, axes) * _map.Units.Length * _uncertainty.Factor;
    }

    /// <summary>The new point's values to one partner, as given and as one link.</summary>
    private sealed record NewLink(int Partner, double[] Values, RepeatSummary Summary);
}
