using TriangleMds.Locating;
using TriangleMds.Model;

namespace TriangleMds.Results;

/// <summary>Finds a new point's bias where it dwarfs the site, as <see cref="PointOffsets"/> does in a map.</summary>
internal sealed class OwnOffset(ModelContent content, PointModel model)
{
    // In median distances. Where offsets are not the rule, a smaller one may be the point's distance from the site.
    private const double MinLoneOffset = 2;

    // In squared median distances: a rough offset is right to about the size of the site.
    private const double RemainingVariance = 1;

    private readonly bool _areUsual = 2 * content.Points.Offsets.Count(offset => offset != 0) > content.Points.Count;

    /// <summary>What to take off the values, in the caller's unit, and the model for what is left.</summary>
    /// <param name="links">The links with no offset of the point's own taken off.</param>
    public (double Offset, PointModel Model) Find(List<NewLink> links)
    {
        if (content.BiasKind != BiasKind.PerPoint)
        {
            return (0, model);
        }

        // In the model's unit the median value is 1.
        IEnumerable<Measurement> lengths = links.Select(link => link.Measurement).Where(link => link.Side == 0);
        double rough = PointOffsets.MidMean([.. lengths.Select(link => link.Value - 1)]);
        double offset = rough * content.Values.Units.Length;
        if (_areUsual)
        {
            // The prior was learned from what the same step left of the map's own biases.
            return (offset, model);
        }

        BiasPrior wide = model.Bias with { FreeVariance = Math.Max(model.Bias.FreeVariance, RemainingVariance) };
        return Math.Abs(rough) > MinLoneOffset ? (offset, model with { Bias = wide }) : (0, model);
    }
}
