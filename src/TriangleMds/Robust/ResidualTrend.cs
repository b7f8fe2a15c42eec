using System.Runtime.CompilerServices;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Robust;

/// <summary>What the values of a table do as a whole at each distance of a map that does not fit them: their usual residual, and its spread.</summary>
/// <remarks>Squared distances, great circles and flattened views all stray from a map by a curve. Only a value that stands out from that curve is suspect.</remarks>
internal sealed class ResidualTrend
{
    // Classes of distance are a quarter of an octave wide, or as much wider as it takes to hold this many pairs.
    private const double ClassWidth = 1.19;
    private const int FewestInClass = 24;

    // This share of normal residuals lies within this many deviations. A low share stays true among many outliers.
    private const double CoreShare = 0.3;
    private const double CoreInDeviations = 0.385;

    private readonly Consensus _map;
    private readonly double[] _ends;
    private readonly (double Residual, double Deviation)[] _classes;

    public ResidualTrend(PairSample sample, Consensus map)
    {
        double[] lengths = Array.ConvertAll(sample.Pairs, pair => map.Points.Predict(pair.I, pair.J));
        double[] residuals = [.. sample.Targets.Zip(lengths, (target, length) => target - length)];
        Array.Sort(lengths, residuals);
        (List<double> ends, List<(double, double)> classes) = ([], []);
        for (int first = 0, end; first < lengths.Length; first = end)
        {
            end = first + FewestInClass;
            while (end < lengths.Length && lengths[end] <= ClassWidth * lengths[first])
            {
                end++;
            }

            end = end > lengths.Length - FewestInClass ? lengths.Length : end;
            double usual = Statistics.Quantile(residuals.AsSpan(first..end), 0.5);
            classes.Add((usual, Statistics.Quantile([.. residuals[first..end].Select(residual => Math.Abs(residual - usual))], CoreShare) / CoreInDeviations));
            ends.Add(end < lengths.Length ? (lengths[end - 1] + lengths[end]) / 2 : double.PositiveInfinity);
        }

        (_map, _ends, _classes) = (map, [.. ends], classes.Count > 0 ? [.. classes] : [(0, 0)]);
    }

    public Resolution Resolution => _map.Errors.Resolution;

    /// <summary>The value that the map and the trend expect of a pair, and by how much the target strays from that if it is suspect, or else 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Expected, double Doubt) Judge(int i, int j, double target)
    {
        double predicted = _map.Points.Predict(i, j), tolerance = _map.Errors.Tolerance((target + predicted) / 2, _map.Errors.Scale.TypicalWeight);
        if (!(Math.Abs(target - predicted) > tolerance))
        {
            return (predicted, 0);
        }

        int found = Array.BinarySearch(_ends, predicted);
        (double usual, double deviation) = _classes[Math.Min(found < 0 ? ~found : found, _classes.Length - 1)];
        double doubt = Math.Abs(target - predicted - usual);
        return (Math.Max(0, predicted + usual), doubt > Math.Max(tolerance, ErrorModel.LeastCutoff * deviation) ? doubt : 0);
    }
}
