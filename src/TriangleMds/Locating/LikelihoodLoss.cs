using System.Numerics;
using System.Runtime.CompilerServices;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Locating;

/// <summary>
/// Minus the log of how much likelier the ranges are from a place than as outliers, under their noise model.
/// </summary>
/// <param name="ranges">The ranges.</param>
/// <param name="table">The density of their inliers' errors.</param>
/// <param name="biasVariance">Of the Gaussian prior of the point's own bias, or 0 if it has none.</param>
/// <param name="power">The likelihood is raised to this. Below 1 it discounts ranges that are not independent.</param>
internal readonly struct LikelihoodLoss(RangeSet ranges, DistributionTable table, double biasVariance, double power = 1)
    : IRangeLoss
{
    // Ratios are multiplied before a logarithm is taken, for as long as the product stays this far inside a double.
    private const double MaxProduct = 1e60;

    // For each range: where its error lies in the table, and what the density there is multiplied by.
    private readonly double[] _tablePlaces = new double[ranges.Stride];
    private readonly double[] _factors = new double[ranges.Stride];

    private readonly double _logPriorScale = Math.Log(Math.Tau * biasVariance) / 2;

    public int Unknowns => ranges.Axes + (biasVariance > 0 ? 1 : 0);

    public double ProposalSlack { get; } = Math.Max(0, (2 * Math.Sqrt(biasVariance)) - ranges.Noise.TypicalTolerance);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Cost(ReadOnlySpan<double> place, double slack = 0)
    {
        double bias = ranges.ExtraBias(place);
        Tabulate(place, bias, Stretch(slack));

        if (ranges.Noise.ExcessTrend.Exists)
        {
            ApplyExcessTrend(place, bias);
        }

        double outlierRate = ranges.OutlierRate;
        double logRatio = 0;
        double product = 1;
        for (int range = 0; range < ranges.Count; range++)
        {
            product *= outlierRate + (_factors[range] * table.DensityAt(_tablePlaces[range]));
            if (product is > MaxProduct or < 1 / MaxProduct)
            {
                logRatio += Math.Log(product);
                product = 1;
            }
        }

        double cost = -power * (logRatio + Math.Log(product));
        cost += biasVariance > 0 ? (bias * bias / (2 * biasVariance)) + _logPriorScale : 0;

        // The spheres of wild values may meet so far away that squared distances overflow.
        return double.IsFinite(cost) && Math.Abs(place[0]) < Units.MaxLength ? cost : double.MaxValue;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Linearize(ReadOnlySpan<double> place, double slack, Span<double> hessian, Span<double> descent)
    {
        NoiseModel noise = ranges.Noise;
        ReadOnlySpan<double> distances = ranges.Distances(place);
        Span<double> row = stackalloc double[Unknowns];
        double bias = ranges.ExtraBias(place);
        double stretch = Stretch(slack);
        hessian.Clear();
        descent.Clear();
        for (int range = 0; range < distances.Length; range++)
        {
            Residual residual = ranges.Residual(range, distances[range] + bias);
            if (ranges.Sides[range] != 0 && residual.Error == 0)
            {
                continue;
            }

            double scale = residual.Scale * stretch;
            ErrorResponse inlier = table.At(table.Place(residual.Error, scale));
            LinkResponse response = noise.Mix(residual with { Scale = scale }, inlier);

            // Where the scale s grows with the prediction, the slope of log(f(e / s) / s) gains (ψ e - 1) s' / s.
            double growthRate = noise.Scale.Growth * ranges[range].Scale / residual.Scale;
            double slope =
                response.Influence
                + (growthRate * ((response.Influence * residual.Error) - response.InlierProbability));

            ranges.JacobianRow(range, place, distances[range], row);
            Cholesky.AddOuter(hessian, row, power * response.Weight);
            for (int a = 0; a < row.Length; a++)
            {
                descent[a] += power * slope * row[a];
            }
        }

        for (int axis = 0; axis < ranges.Axes; axis++)
        {
            hessian[axis * (Unknowns + 1)] += NoiseModel.SidewaysPrecision(noise.Sigma * stretch);
        }

        if (biasVariance > 0)
        {
            hessian[^1] += 1 / biasVariance;
            descent[^1] -= bias / biasVariance;
        }
    }

    /// <summary>Of the lengths alone, since minimal sets are drawn from those.</summary>
    public double InlierShare(ReadOnlySpan<double> place, double cost)
    {
        ReadOnlySpan<double> distances = ranges.Distances(place);
        double bias = ranges.ExtraBias(place);
        double inliers = 0;
        int lengths = 0;
        for (int range = 0; range < distances.Length; range++)
        {
            double error = ranges.Error(range, distances[range] + bias);
            bool isLength = ranges.Sides[range] == 0;
            inliers += isLength && Math.Abs(error) <= ranges.Tolerances[range] ? 1 : 0;
            lengths += isLength ? 1 : 0;
        }

        return inliers / Math.Max(1, lengths);
    }

    /// <summary>
    /// A range's likelihood ratio as an inlier is (1 - rate) f(error / scale) / (scale × outlier density).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Tabulate(ReadOnlySpan<double> place, double bias, double stretch)
    {
        NoiseModel noise = ranges.Noise;
        double inlierRate = 1 - ranges.OutlierRate;

        // A bound that holds is only twice as likely as an outlier's, which holds half of the time.
        var boundFactor = new Vector<double>(2 * inlierRate * table.InversePeak);
        for (int first = 0; first < ranges.Count; first += Vector<double>.Count)
        {
            Vector<double> values = Vector.LoadUnsafe(ref ranges.Values[first]);
            Vector<double> errors = ranges.Errors(ranges.Distance(place, first) + new Vector<double>(bias), first);
            Vector<double> scales =
                stretch * noise.Scale.OfLengths(values - errors) * Vector.LoadUnsafe(ref ranges.LinkScales[first]);
            Vector<double> factors = inlierRate * noise.Outliers.InverseDensities(values) / scales;
            Vector<long> isLength = Vector.Equals(Vector.LoadUnsafe(ref ranges.Sides[first]), default);
            Vector.ConditionalSelect(isLength, factors, boundFactor).CopyTo(_factors, first);
            table.Places(errors, scales).CopyTo(_tablePlaces, first);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ApplyExcessTrend(ReadOnlySpan<double> place, double bias)
    {
        ExcessTrend trend = ranges.Noise.ExcessTrend;
        double share = ranges.Noise.Inliers.ExcessShare;
        ReadOnlySpan<double> distances = ranges.Distances(place);
        for (int range = 0; range < distances.Length; range++)
        {
            double length = ranges.Values[range] - ranges.Error(range, distances[range] + bias);
            _factors[range] *= trend.DensityFactor(length, share, table.At(_tablePlaces[range]).NoiseProbability);
        }
    }

    /// <summary>Slack stretches the whole distribution, by as much as it widens the tolerance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Stretch(double slack) => slack == 0 ? 1 : 1 + (slack / (NoiseModel.MinCutoff * ranges.Noise.Sigma));
}
