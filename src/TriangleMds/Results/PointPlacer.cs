using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Robust;
using TriangleMds.Trust;
using static System.FormattableString;

namespace TriangleMds.Results;

/// <summary>
/// Places new points against a finished map, under the errors that were learned with it. Safe to share between threads.
/// </summary>
internal sealed class PointPlacer
{
    // So many ranges can show that they are noisier than the map's own, and need no sampling.
    private const int RangesToLearnNoise = 16;

    // A third of normal residuals lie within this many deviations. A low share stays true among many outliers.
    private const double ThirdInDeviations = 0.43;
    private const double ClearlyNoisier = 2;
    private const int RoundsToLearnNoise = 3;

    // In typical distances: ranges that need more noise than this agree on nothing.
    private const double WidestNoise = 0.2;

    // New ranges may have outliers though the map's had none.
    private const double LeastJunkShare = 0.01;

    private readonly FittedMap _fitted;
    private readonly Consensus _map;
    private readonly LawTable _table;
    private readonly bool[] _doubtful;
    private readonly bool[]? _isAnchor;
    private readonly double? _height;
    private readonly double? _biasStiffness;
    private readonly double _bias;
    private readonly double _widening;
    private readonly double _sharedPartnerError;
    private readonly Lazy<double[]> _covariances;
    private readonly int _seed;

    /// <param name="fitted">The map.</param>
    /// <param name="fit">The same with all its measurements.</param>
    /// <param name="doubtful">The points that the map cannot vouch for.</param>
    /// <param name="covariances">Those of the map's points, which are asked for only if a radius is.</param>
    /// <param name="seed">Seeds the random choices.</param>
    public PointPlacer(FittedMap fitted, FinishedFit fit, int[] doubtful, Lazy<double[]> covariances, int seed)
    {
        Consensus learned = fit.Learned ?? ErrorsOfMap(fit);
        Configuration points = fit.Points.WithDimensions(Math.Max(fit.Points.Dimensions, fitted.FreeAxes));
        _map = learned with
        {
            Points = points,
            Errors = learned.Errors with
            {
                JunkShare = Math.Max(learned.Errors.JunkShare, LeastJunkShare),
                Cutoff = ErrorModel.LeastCutoff,
            },
        };
        _fitted = fitted;
        _table = new LawTable(_map.Errors.Law);
        _seed = seed;
        _height = fit.Problem.Height;
        _bias = points.MeanBias();
        _biasStiffness = fit.Problem.Bias == BiasKind.PerPoint ? fit.Verdict.BiasStiffness : null;
        _doubtful = new bool[points.Count];
        Array.ForEach(doubtful, point => _doubtful[point] = true);

        double pairs = Math.Max(1, fit.Problem.KnownPairs());
        double unknowns = fit.Problem.FreeUnknowns(fit.Points.Dimensions);
        _widening = Radius.Widening(fitted.FreeAxes, pairs - unknowns);

        // Neighbours in a network, or in the frame of a few anchors, are off together. In a full table their errors
        // mostly average out.
        _covariances = covariances;
        _sharedPartnerError =
            fit.Problem.Pinned is not null || fit.Problem.IsNetwork() ? 1 : Math.Min(1, 2 * unknowns / pairs);
        _isAnchor = fit.Problem.Pinned;
    }

    /// <param name="partners">Points of the map.</param>
    /// <param name="values">The new point's known value for each.</param>
    /// <param name="warnings">What the input rules had to say.</param>
    public Placement Place(int[] partners, double[] values, List<string> warnings)
    {
        // Points that the map cannot vouch for are not asked, if there are enough others.
        int axes = _fitted.FreeAxes;
        int[] asked = [.. Enumerable.Range(0, partners.Length).Where(k => !_doubtful[partners[k]])];
        asked = asked.Length > axes ? asked : [.. Enumerable.Range(0, partners.Length)];
        Dictionary<int, int> readings = [];
        Array.ForEach(asked, k => readings[partners[k]] = readings.GetValueOrDefault(partners[k]) + 1);
        var ranges = new Ranges(axes, asked.Length);
        Consensus map = _map;
        double[] position = new double[axes];
        PointPosterior Infer()
        {
            ranges.Clear();
            double weight = map.Errors.Scale.TypicalWeight;
            Array.ForEach(asked, k =>
                ranges.Add(
                    map,
                    partners[k],
                    new Measurement(
                        _fitted.ToTarget(values[k]),
                        weight,
                        Worth: 1 / (1 + ((readings[partners[k]] - 1) * map.Errors.RepeatCorrelation))
                    ),
                    _bias,
                    _height
                )
            );
            return Locate(ranges, map, position);
        }

        PointPosterior posterior = Infer();
        for (int round = 0; round < RoundsToLearnNoise && OwnNoise(ranges, posterior, map) is double noise; round++)
        {
            map = map with { Errors = map.Errors with { Law = new NormalLaw(noise), Scale = default } };
            posterior = Infer();
        }

        double[] errors = Errors(ranges, posterior);
        double widening = 1 + (axes / Math.Max(1.0, ranges.Count - axes));
        bool[] rejected =
        [
            .. errors.Select(
                (error, k) =>
                    map.Errors.IsOutlier(
                        ranges[k].Target,
                        error,
                        map.Errors.Scale.OfLength(ranges[k].Target - error),
                        widening
                    )
            ),
        ];
        string? doubt = Doubt(ranges, posterior, map.Errors, rejected.Length - rejected.AsSpan().Count(true));
        IEnumerable<int> kept = Enumerable.Range(0, errors.Length).Where(k => !rejected[k]);

        // Wild values can leave errors whose squares would overflow.
        double size = kept.Select(k => ranges[k].Target).Aggregate(0.0, double.Hypot);
        double stress = Math.Min(
            kept.Select(k => errors[k]).Aggregate(0.0, double.Hypot) / (size > 0 ? size : 1),
            double.MaxValue
        );
        Outlier[] outliers =
        [
            .. Enumerable
                .Range(0, errors.Length)
                .Where(k => rejected[k])
                .Select(k => new Outlier(
                    partners[asked[k]],
                    _doubtful.Length,
                    values[asked[k]],
                    _fitted.ToValue(ranges[k].Target - errors[k]),
                    0
                ))
                .OrderByDescending(outlier => Math.Abs(outlier.Measured - outlier.Fitted)),
        ];
        double[] covariance = posterior.Covariance;
        int[] heard = [.. readings.Keys];
        Lazy<double> radius = doubt is null ? new(() => RadiusOf(covariance, heard)) : new(double.PositiveInfinity);
        return new Placement(
            _fitted.ToCallerFrame(posterior.Position),
            radius,
            outliers,
            stress,
            doubt is null ? [.. warnings] : [.. warnings, doubt]
        );
    }

    /// <summary>
    /// Where the method learned no errors: the noise among the map's own residuals, or all of its misfit if it is a
    /// loose view.
    /// </summary>
    private static Consensus ErrorsOfMap(FinishedFit fit)
    {
        Consensus split = new InlierSplit(new PairSample(fit.Problem with { Weights = null })).Assess(fit.Points);
        return fit.Verdict.Finding is Finding.None or Finding.Fits && split.IsSignificant
            ? split
            : split with
            {
                Errors = split.Errors with
                {
                    Law = new NormalLaw(Math.Max(fit.RmsResidual, ErrorModel.LeastDeviation)),
                    Scale = default,
                    JunkShare = 0,
                },
            };
    }

    private static double[] Errors(Ranges ranges, PointPosterior posterior)
    {
        double bias = posterior.Position.Length > ranges.Dimensions ? posterior.Position[^1] : 0;
        return
        [
            .. ranges
                .Distances(posterior.Position)
                .ToArray()
                .Select((distance, k) => ranges.Length(k) - distance - bias),
        ];
    }

    /// <summary>The point's own uncertainty, and the mean of its partners'.</summary>
    private double RadiusOf(double[] own, int[] partners)
    {
        int axes = _fitted.FreeAxes;
        int mapAxes = _fitted.CovarianceAxes;
        double[] covariance = Array.ConvertAll(own, entry => entry * _widening);
        foreach (int partner in partners.Where(partner => _isAnchor?[partner] != true))
        {
            for (int entry = 0; entry < mapAxes * mapAxes; entry++)
            {
                covariance[(entry / mapAxes * axes) + (entry % mapAxes)] +=
                    _sharedPartnerError * _covariances.Value[(partner * mapAxes * mapAxes) + entry] / partners.Length;
            }
        }

        return Radius.Of(covariance, axes) * _fitted.Unit;
    }

    private PointPosterior Locate(Ranges ranges, Consensus map, double[] position)
    {
        var random = new SeededRandom(_seed);
        bool isMany = ranges.Count >= RangesToLearnNoise;
        if (isMany || ranges.Dimensions > 3)
        {
            new Locator(ranges).Locate(position, map, random);
        }

        var posterior = new PointPosterior(
            new PointLikelihood(
                ranges,
                map.Errors,
                ReferenceEquals(map, _map) ? _table : new LawTable(map.Errors.Law),
                _biasStiffness
            )
        );
        posterior.Infer(position, samples: !isMany && map.Errors.Law is not NormalLaw, random);
        return posterior;
    }

    /// <summary>
    /// The noise that the new ranges show, if the map's law does not cover it or they are on their own already.
    /// </summary>
    private double? OwnNoise(Ranges ranges, PointPosterior posterior, Consensus map)
    {
        int spare = ranges.Count - ranges.Dimensions;
        if (spare <= 0 || (ranges.Count < RangesToLearnNoise && _map.Errors.Deviation > ErrorModel.LeastDeviation))
        {
            return null;
        }

        double[] sizes = [.. Errors(ranges, posterior).Select(Math.Abs).Order()];
        bool isHeld =
            ReferenceEquals(map, _map)
            && !PointSupport.IsWeaklyHeld(
                sizes.Count(size => size < map.Errors.Tolerance()),
                sizes.Length,
                ranges.Dimensions,
                map.Errors
            )
            && map.IsExact;
        double noise = sizes[ranges.Dimensions + (spare / 3)] / ThirdInDeviations;
        return
            isHeld
            || (
                ReferenceEquals(map, _map)
                && noise < ClearlyNoisier * (map.Errors.Law is ExcessLaw ? 2 : 1) * map.Errors.Deviation
            )
            ? null
            : Math.Max(noise, _map.Errors.Deviation);
    }

    private string? Doubt(Ranges ranges, PointPosterior posterior, ErrorModel errors, int kept) =>
        ranges.Count <= ranges.Dimensions
            ? Invariant(
                $"{ranges.Count} distance(s) do not fix a position in {ranges.Dimensions} dimension(s); this is one of several that fit."
            )
        : (errors.Law is NormalLaw && PointSupport.IsWeaklyHeld(kept, ranges.Count, ranges.Dimensions, errors))
        || errors.Deviation > Math.Max(WidestNoise, ClearlyNoisier * _map.Errors.Deviation)
            ? "The distances do not agree on a position. Do not trust this one."
        : posterior.IsAmbiguous
            ? "Another position, such as a mirror image, fits the distances about as well. Do not trust this one."
        : null;
}
