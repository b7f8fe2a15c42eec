using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Robust;

/// <summary>
/// Splits a map's residuals into normal noise and junk, however small a part the noise is, and weighs the evidence for
/// the map.
/// </summary>
/// <remarks>
/// Every cutoff and scale is tried, and the split that makes the values likeliest wins, so it needs no first guess.
/// A map can fit as many pairs as it has unknowns for free, so those earn nothing.
/// </remarks>
internal sealed class InlierSplit
{
    // Residuals are binned by quarter octaves, from 2^-32 to 2^8.
    private const int BinShift = 50;
    private const int FirstBin = (1023 - 32) * 4;
    private const int Bins = 40 * 4;

    // In typical distances: about the diameter of an evenly filled map.
    private const double LongestInSpread = 3;

    private readonly PairSample _sample;
    private readonly double[] _predicted;

    // For each scale and pair: the log density that the pair gains as an inlier, before the normal curve is counted.
    private readonly double[][] _gains;

    public InlierSplit(PairSample sample)
    {
        _sample = sample;
        _predicted = new double[sample.Pairs.Length];
        _gains = Array.ConvertAll(sample.Scales, Gains);
    }

    /// <summary>The errors of a map. If the map has too few pairs to be checked, the model accepts them all.</summary>
    public Consensus Assess(Configuration points)
    {
        Measure(points);
        double unknowns = _sample.Problem.FreeUnknowns(points.Dimensions) * _sample.Share;
        var best = new Consensus(
            points,
            new ErrorModel(new NormalLaw(double.PositiveInfinity), default, 0, _sample.Junk, _sample.Resolution)
        );
        for (int k = 0; k < _gains.Length; k++)
        {
            best = BestSplit(points, _sample.Scales[k], _gains[k], unknowns) is { } split
                ? Consensus.Better(best, split)
                : best;
        }

        return best with
        {
            Spread = SpreadOfAccepted(best.Errors),
            Evidence = best.Evidence - CostOfLimits(best),
        };
    }

    /// <summary>The size that a share of the residuals stay below.</summary>
    public double ResidualQuantile(Configuration points, double share)
    {
        Measure(points);
        TensorPrimitives.Subtract<double>(_predicted, _sample.Targets, _predicted);
        TensorPrimitives.Abs<double>(_predicted, _predicted);
        return _predicted.Length == 0 ? 0 : Statistics.Quantile(Statistics.Sample(_predicted), share);
    }

    /// <summary>The log of the noise's density at its peak over that of junk.</summary>
    private static double PeakGain(Tally inliers, double deviation) =>
        (inliers.Gain / inliers.Count) - Math.Log(deviation * Math.Sqrt(Math.Tau));

    private static double Entropy(double share) =>
        share < 1 ? -(share * Math.Log(share)) - ((1 - share) * Math.Log(1 - share)) : 0;

    private double[] Gains(NoiseScale scale)
    {
        double[] gains = new double[_sample.Targets.Length];
        for (int k = 0; k < gains.Length; k++)
        {
            double target = _sample.Targets[k];
            gains[k] = 1 / (_sample.Junk.Density(target) * scale.At(target, _sample.Weights[k]));
        }

        TensorPrimitives.Log<double>(gains, gains);
        return gains;
    }

    private void Measure(Configuration points)
    {
        for (int k = 0; k < _predicted.Length; k++)
        {
            _predicted[k] = points.Predict(_sample.Pairs[k].I, _sample.Pairs[k].J);
        }
    }

    /// <summary>A limit that the map violates must be junk, and one that it keeps earns nothing.</summary>
    private double CostOfLimits(Consensus consensus)
    {
        FitProblem problem = _sample.Problem;
        double count = _sample.Pairs.Length + _sample.Limits.Length;
        int violated = _sample.Limits.Count(limit =>
            Math.Abs(problem.Residual(limit.Pair, consensus.Points.Predict(limit.I, limit.J)))
            > consensus.Errors.Tolerance(problem.Targets[limit.Pair], problem.ReadingWeight(limit.Pair))
        );
        return violated == 0
            ? 0
            : -violated
                * Math.Log(((consensus.Errors.JunkShare * _sample.Pairs.Length) + violated) / count)
                / Math.Max(1, _sample.Pairs.Length);
    }

    /// <summary>Long values are cut down, so that a few far points cannot stand for the rest.</summary>
    private double SpreadOfAccepted(ErrorModel errors)
    {
        double count = 0;
        double sum = 0;
        double squares = 0;
        double reach = errors.Cutoff * errors.Deviation;
        for (int k = 0; k < _predicted.Length; k++)
        {
            double target = _sample.Targets[k];
            double value = double.MinNative(target, LongestInSpread);
            double accepted =
                Math.Abs(target - _predicted[k])
                <= reach * errors.Scale.At((target + _predicted[k]) / 2, _sample.Weights[k])
                    ? 1
                    : 0;
            count = count + accepted;
            sum = sum + (accepted * value);
            squares = squares + (accepted * value * value);
        }

        return count == 0 ? 0 : Math.Sqrt(Math.Max(0, (squares / count) - (sum * sum / (count * count))));
    }

    private Consensus? BestSplit(Configuration points, NoiseScale scale, double[] gains, double unknowns)
    {
        Span<Tally> bins = stackalloc Tally[Bins];
        double[] targets = _sample.Targets;
        double[] weights = _sample.Weights;
        double[] predicted = _predicted;
        for (int k = 0; k < gains.Length; k++)
        {
            double residual =
                Math.Abs(targets[k] - predicted[k]) / scale.At((targets[k] + predicted[k]) / 2, weights[k]);
            ref Tally bin = ref bins[
                (int)Math.Clamp((BitConverter.DoubleToInt64Bits(residual) >> BinShift) - FirstBin, 0, Bins - 1)
            ];
            bin += new Tally(1, residual * residual, gains[k]);
        }

        Tally inliers = default;
        Tally best = default;
        double bestEvidence = double.NegativeInfinity;
        double bestDeviation = 0;
        foreach (Tally bin in bins)
        {
            inliers += bin;
            double checks = inliers.Count - unknowns;
            if (bin.Count > 0 && checks > 0.5)
            {
                double variance = inliers.Squares / checks;
                double deviation = Math.Max(Math.Sqrt(variance), _sample.LeastDeviation);
                double earned =
                    (checks * (PeakGain(inliers, deviation) - (variance / (2 * deviation * deviation))))
                    - (scale.Parameters * ErrorModel.ParameterCost(checks));
                double evidence = (earned / gains.Length) - Entropy(inliers.Count / gains.Length);
                (best, bestEvidence, bestDeviation) =
                    evidence > bestEvidence ? (inliers, evidence, deviation) : (best, bestEvidence, bestDeviation);
            }
        }

        var errors = new ErrorModel(
            new NormalLaw(bestDeviation),
            scale,
            1 - (best.Count / gains.Length),
            _sample.Junk,
            _sample.Resolution
        );
        return best.Count == 0
            ? null
            : new Consensus(points, errors with { Cutoff = Cutoff(best, bestDeviation, unknowns) })
            {
                Evidence = bestEvidence,
                IsExact = bestDeviation == _sample.LeastDeviation,
            };
    }

    /// <summary>
    /// It widens where few pairs pin down the deviation, as Student's t does, and for the error of the map itself.
    /// </summary>
    private double Cutoff(Tally inliers, double deviation, double unknowns)
    {
        double odds = inliers.Count / (_predicted.Length - inliers.Count + 1);
        double squared = Math.Max(
            ErrorModel.LeastCutoff * ErrorModel.LeastCutoff,
            2 * (Math.Log(odds) + PeakGain(inliers, deviation))
        );
        double checks = (inliers.Count - unknowns) / _sample.Share;
        return Math.Sqrt(squared * (1 + (unknowns / inliers.Count))) * (1 + (squared / (4 * checks)));
    }

    private readonly record struct Tally(double Count, double Squares, double Gain)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Tally operator +(Tally a, Tally b) =>
            new(a.Count + b.Count, a.Squares + b.Squares, a.Gain + b.Gain);
    }
}
