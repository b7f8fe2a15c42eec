using TriangleMds.Distances;
using TriangleMds.Locating;
using TriangleMds.Model;
using static System.FormattableString;

namespace TriangleMds.Results;

/// <summary>
/// Takes a new point's readings to a <see cref="PointLocator"/>, and words its answer. Safe to share between threads.
/// </summary>
internal sealed class PointPlacer
{
    private static readonly Concern NoMajority = new(
        ConcernKind.NoMajority,
        "The map's own distances had no consistent majority, so it may be wrong throughout."
    );

    private readonly ModelContent _content;
    private readonly OwnOffset _ownOffset;

    public PointPlacer(ModelContent content)
    {
        _content = content;
        _ownOffset = new OwnOffset(content, content.ToPointModel());
    }

    /// <param name="readings">Known values. A partner may repeat.</param>
    /// <param name="warnings">What the input rules had to say.</param>
    public Placement Place(List<NewReading> readings, string[] warnings)
    {
        List<NewLink> links = LinksToAsk(readings, ownOffset: 0);
        (double offset, PointModel model) = _ownOffset.Find(links);
        links = offset == 0 ? links : LinksToAsk(readings, offset);

        Measurement[] measurements = [.. links.Select(link => link.Measurement)];
        PointEstimate estimate = new PointLocator(model, measurements.Length).Locate(measurements);
        (Outlier[] outliers, double stress) = Judge(links, estimate, offset);

        int[] partners = Array.ConvertAll(measurements, measurement => measurement.Partner);
        bool rejectsAll = outliers.Length == links.Sum(link => link.Readings.Length);
        Concern? doubt = DoubtOf(estimate, rejectsAll, partners);
        Lazy<PositionSpread> spread = doubt is null
            ? new(() => PositionSpread.Of(_content, estimate.Covariance, partners))
            : new(PositionSpread.Unbounded(_content.Frame));

        Concern? ofMap = _content.Calibration.HasConsensus ? null : NoMajority;
        Concern[] all = [.. warnings.Select(Concern.OfInput), .. new[] { doubt, ofMap }.OfType<Concern>()];
        return new Placement(_content.Frame.ToCaller(estimate.Position), spread, outliers, stress, all);
    }

    /// <summary>Points that the map cannot vouch for are not asked, if there are enough others.</summary>
    private List<NewLink> LinksToAsk(List<NewReading> readings, double ownOffset)
    {
        List<NewLink> links = NewLinks.Of(_content, readings, ownOffset);
        List<NewLink> trusted = links.FindAll(link => !_content.Points.IsDoubtful[link.Measurement.Partner]);
        return trusted.Count > _content.Frame.FreeAxes ? trusted : links;
    }

    /// <summary>Why the position cannot be trusted, or null.</summary>
    private Concern? DoubtOf(PointEstimate estimate, bool rejectsAll, int[] partners)
    {
        if (estimate.Doubt == PointDoubt.TooFewRanges)
        {
            return new Concern(
                ConcernKind.NotLocalizable,
                Invariant($"{estimate.Residuals.Length} distance(s) do not fix a position in ")
                    + Invariant($"{estimate.Position.Length} dimension(s); this is one of several that fit.")
            );
        }

        if (estimate.Doubt == PointDoubt.Unsupported || rejectsAll)
        {
            return new Concern(
                ConcernKind.Unsupported,
                "The distances do not agree on a position. Do not trust this one, "
                    + "and check that they are in the map's unit."
            );
        }

        if (estimate.Doubt == PointDoubt.Ambiguous)
        {
            return new Concern(
                ConcernKind.NotLocalizable,
                "Another position, such as a mirror image, fits the distances about as well. Do not trust this one."
            );
        }

        int[] doubtful = [.. partners.Distinct().Where(partner => _content.Points.IsDoubtful[partner])];
        if (doubtful.Length == 0)
        {
            return null;
        }

        PointNames names = _content.Points.Names;
        string sentence =
            $"The position rests on {names.List(doubtful)}, which the map cannot vouch for. Do not trust this one.";
        return new Concern(ConcernKind.UnreliablePartners, sentence).About(doubtful, names);
    }

    /// <summary>The rejected readings, worst first, and the stress of the others.</summary>
    private (Outlier[] Outliers, double Stress) Judge(List<NewLink> links, PointEstimate estimate, double ownOffset)
    {
        List<Outlier> outliers = [];

        // Norms, since wild values have squares that would overflow.
        double errorNorm = 0;
        double valueNorm = 0;
        foreach ((NewLink link, Residual residual) in links.Zip(estimate.Residuals))
        {
            int partner = link.Measurement.Partner;
            double predicted = residual.Value - residual.Error;
            double fitted = _content.Values.ToValue(predicted) + _content.Points.Offsets[partner] + ownOffset;
            foreach ((NewReading given, double value) in link.Readings.Zip(link.Values))
            {
                bool isBoundThatHolds = link.Measurement.Side * (value - predicted) < 0;
                if (isBoundThatHolds)
                {
                    continue;
                }

                if (estimate.Noise.IsOutlierReading(residual, link.Summary.Count, value, link.Summary.Includes(value)))
                {
                    outliers.Add(
                        new Outlier(partner, _content.Points.Count, given.Value, fitted, 0) { Bound = given.Bound }
                    );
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
}
