using System.Runtime.CompilerServices;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Robust;

/// <summary>
/// What the values of a table do as a whole at each distance of a map that does not fit them: their usual residual, and
/// its spread.
/// </summary>
/// <remarks>
/// Squared distances, great circles and flattened views all stray from a map by a curve. Only a value that stands out
/// from that curve is suspect.
/// </remarks>
internal sealed class ResidualTrend
{
    // Classes of distance are a quarter of an octave wide, or as much wider as it takes to hold this many pairs.
    private const double ClassWidth = 1.19;
    private const int FewestInClass = 24;

    // This share of normal residuals lies within this many deviations. A low share stays true among many outliers.
    private const double CoreShare = 0.3;
    private const double CoreInDeviations = 0.385;

    private readonly Consensus _map;
    private readonly double[] _starts;
    private readonly DistanceClass[] _classes;

    public ResidualTrend(PairSample sample, Consensus map)
    {
        double[] lengths = Array.ConvertAll(sample.Pairs, pair => map.Points.Predict(pair.I, pair.J));
        double[] residuals = [.. sample.Targets.Zip(lengths, (target, length) => target - length)];
        Array.Sort(lengths, residuals);
        List<DistanceClass> classes = [];
        for (int first = 0, end; first < lengths.Length; first = end)
        {
            end = first + FewestInClass;
            while (end < lengths.Length && lengths[end] <= ClassWidth * lengths[first])
            {
                end++;
            }

            end = end > lengths.Length - FewestInClass ? lengths.Length : end;
            var next = DistanceClass.Of(lengths, residuals, first, end);

            // The curve rises. Where it clearly falls, outliers have taken over a class: the map put them side by side,
            // since nothing else placed them.
            while (
                classes is [.., var last]
                && last.Value - next.Value > ErrorModel.LeastCutoff * Math.Max(last.Deviation, next.Deviation)
            )
            {
                next = DistanceClass.Of(lengths, residuals, last.First, end);
                classes.RemoveAt(classes.Count - 1);
            }

            classes.Add(next);
        }

        _map = map;
        _classes = classes.Count > 0 ? [.. classes] : [default];
        _starts = [.. classes.Skip(1).Select(next => (lengths[next.First - 1] + lengths[next.First]) / 2)];
    }

    public Resolution Resolution => _map.Errors.Resolution;

    /// <summary>
    /// The value that the map and the trend expect of a pair, and by how much the target strays from that if it is
    /// suspect, or else 0.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Expected, double Doubt) Judge(int i, int j, double target)
    {
        double predicted = _map.Points.Predict(i, j);
        double tolerance = _map.Errors.Tolerance((target + predicted) / 2, _map.Errors.Scale.TypicalWeight);
        if (!(Math.Abs(target - predicted) > tolerance))
        {
            return (predicted, 0);
        }

        int found = Array.BinarySearch(_starts, predicted);
        (_, _, double usual, double deviation) = _classes[found < 0 ? ~found : found];
        double doubt = Math.Abs(target - predicted - usual);
        return (
            Math.Max(0, predicted + usual),
            doubt > Math.Max(tolerance, ErrorModel.LeastCutoff * deviation) ? doubt : 0
        );
    }

    /// <summary>
    /// A run of the pairs in the order of their lengths in the map, with its usual value and residual and the spread of
    /// that.
    /// </summary>
    private readonly record struct DistanceClass(int First, double Value, double Residual, double Deviation)
    {
        public static DistanceClass Of(double[] lengths, double[] residuals, int first, int end)
        {
            double usual = Statistics.Quantile(residuals.AsSpan(first..end), 0.5);
            double core = Statistics.Quantile(
                [.. residuals[first..end].Select(residual => Math.Abs(residual - usual))],
                CoreShare
            );
            return new DistanceClass(first, lengths[(first + end) / 2] + usual, usual, core / CoreInDeviations);
        }
    }
}
