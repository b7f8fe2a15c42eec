using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace TriangleMds;

/// <summary>Splits a map's residuals into a narrow normal part and a broad part of outliers, and weighs the evidence for the map.</summary>
/// <remarks>
/// An outlier is drawn from the distribution of all values, whatever the map says. Every cutoff and offset is tried, and the
/// split that makes the values likeliest wins. A map can fit as many pairs as it has coordinates for free, so those earn nothing.
/// </remarks>
internal sealed class NoiseEstimator
{
    // This many pairs give the noise to about 1%.
    private const int MostPairs = 6000;

    // Residuals are binned by quarter octaves, from 2^-32 to 2^8.
    private const int BinShift = 50;
    private const int FirstBin = (1023 - 32) * 4;
    private const int Bins = 40 * 4;

    // The cutoff lies where an outlier becomes likelier than noise, but never cuts into the noise by more than 0.3%.
    private const double LeastCutoff = 3;

    // Rounding to a step leaves noise of 0.29 steps. A part that fits three times better does so by chance.
    private const double LeastNoiseInSteps = 0.1;

    // Keeps the broad part from becoming a spike where most values are equal.
    private const double NarrowestBroadPart = 0.01;

    // In typical distances: about the diameter of an evenly filled map.
    private const double LongestInSpread = 3;

    // From noise in proportion to the distance, to noise that is the same for all distances.
    private static readonly double[] Offsets = [0.03, 0.15, 0.7, 100];

    private readonly FitProblem _problem;
    private readonly (int I, int J)[] _ends;
    private readonly double[] _targets;
    private readonly double[] _fitted;
    private readonly double _sampledShare;
    private readonly double _leastLevel;
    private readonly Resolution _resolution;

    // For each offset and pair: the log density that the pair gains as an inlier, before the normal curve is counted.
    private readonly double[][] _gains;

    /// <param name="problem">The measured targets. They are copied.</param>
    /// <param name="leastLevel">Noise that the targets are known to have.</param>
    public NoiseEstimator(FitProblem problem, double leastLevel = NoiseModel.LeastLevel)
    {
        _problem = problem;
        int[] pairs = SamplePairs(problem.Targets, out _sampledShare);
        _ends = Array.ConvertAll(pairs, problem.Layout.Ends);
        _targets = Array.ConvertAll(pairs, pair => problem.Targets[pair]);
        _fitted = new double[pairs.Length];
        _resolution = Resolution.Of(_targets, problem.Unit);
        _leastLevel = Math.Max(leastLevel, LeastNoiseInSteps * _resolution.Step);
        _gains = Gains(_targets);
    }

    /// <summary>The noise of a map. If the map has too few pairs to be checked, the model accepts them all.</summary>
    public NoiseModel Fit(Configuration points)
    {
        Measure(points);
        double freeCoordinates = _problem.FreeCoordinates(points.Dimensions) * _sampledShare;
        var best = new NoiseModel(1, double.PositiveInfinity, double.PositiveInfinity, _resolution);
        for (int k = 0; k < Offsets.Length; k++)
        {
            best = BestSplit(Offsets[k], _gains[k], freeCoordinates) is { } model && model.Evidence > best.Evidence ? model : best;
        }

        return best with { Spread = SpreadOfAccepted(best) };
    }

    /// <summary>Twice the residual that three quarters of the pairs stay below: a scale at which the loss ignores only wild values.</summary>
    public double LargeResidual(Configuration points)
    {
        Measure(points);
        TensorPrimitives.Subtract<double>(_fitted, _targets, _fitted);
        TensorPrimitives.Abs<double>(_fitted, _fitted);
        return _fitted.Length == 0 ? 0 : 2 * Statistics.Quantile(Statistics.SortedSample(_fitted), 0.75);
    }

    /// <summary>One pair at a random place in each stretch. Zeros are left out: duplicates fit any map exactly, and say nothing of the noise.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] SamplePairs(double[] targets, out double share)
    {
        var random = new SeededRandom(0);
        for (int stretch = 1 + (targets.Length / MostPairs); ; stretch = (stretch + 3) / 4)
        {
            List<int> pairs = [];
            for (long first = 0; first < targets.Length; first += stretch)
            {
                long pair = first + random.Next(stretch);
                if (pair < targets.Length && targets[pair] > 0)
                {
                    pairs.Add((int)pair);
                }
            }

            if (stretch == 1 || pairs.Count > MostPairs / 4)
            {
                share = 1.0 / stretch;
                return [.. pairs];
            }
        }
    }

    /// <summary>The broad part is a Cauchy curve over the logarithm of the values, so that no value is too wild for it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[][] Gains(double[] targets)
    {
        double[][] gains = Array.ConvertAll(Offsets, _ => new double[targets.Length]);
        if (targets.Length == 0)
        {
            return gains;
        }

        double[] sorted = Statistics.SortedSample(targets);
        double median = sorted[sorted.Length / 2], least = Offsets[0];
        double width = Math.Max(NarrowestBroadPart, Math.Log((sorted[sorted.Length * 3 / 4] + least) / (sorted[sorted.Length / 4] + least)) / 2);
        for (int pair = 0; pair < targets.Length; pair++)
        {
            double target = targets[pair], away = Math.Log((target + least) / (median + least)) / width;
            double inverseDensity = Math.PI * width * (1 + (away * away)) * (target + least);
            for (int k = 0; k < Offsets.Length; k++)
            {
                gains[k][pair] = Math.Log(inverseDensity / (target + Offsets[k]));
            }
        }

        return gains;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Measure(Configuration points)
    {
        for (int pair = 0; pair < _fitted.Length; pair++)
        {
            _fitted[pair] = points.Distance(_ends[pair].I, _ends[pair].J);
        }
    }

    /// <summary>Long values are cut down, so that a few far points cannot stand for the rest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double SpreadOfAccepted(NoiseModel model)
    {
        (double count, double sum, double squares) = (0, 0, 0);
        for (int pair = 0; pair < _targets.Length; pair++)
        {
            if (!model.Rejects(_targets[pair], _fitted[pair]))
            {
                double value = double.MinNative(_targets[pair], LongestInSpread);
                (count, sum, squares) = (count + 1, sum + value, squares + (value * value));
            }
        }

        return count == 0 ? 0 : Math.Sqrt(Math.Max(0, (squares / count) - (sum * sum / (count * count))));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private NoiseModel? BestSplit(double offset, double[] gains, double freeCoordinates)
    {
        Span<Tally> bins = stackalloc Tally[Bins];
        for (int pair = 0; pair < gains.Length; pair++)
        {
            double residual = LogRatio(_targets[pair] + offset, _fitted[pair] + offset);
            ref Tally bin = ref bins[(int)Math.Clamp((BitConverter.DoubleToInt64Bits(residual) >> BinShift) - FirstBin, 0, Bins - 1)];
            bin += new Tally(1, residual * residual, gains[pair]);
        }

        (Tally inliers, Tally best, double bestEvidence, double bestSigma) = (default, default, double.NegativeInfinity, 0);
        double leastSigma = _leastLevel / (1 + offset);
        foreach (Tally bin in bins)
        {
            inliers += bin;
            double checks = inliers.Count - freeCoordinates, share = inliers.Count / gains.Length;
            if (bin.Count > 0 && checks >= 1)
            {
                double variance = inliers.Squares / checks, sigma = Math.Max(Math.Sqrt(variance), leastSigma);
                double evidence = (checks / gains.Length * (PeakGain(inliers, sigma) - (variance / (2 * sigma * sigma)))) - Entropy(share);
                (best, bestEvidence, bestSigma) = evidence > bestEvidence ? (inliers, evidence, sigma) : (best, bestEvidence, bestSigma);
            }
        }

        return best.Count == 0 ? null : new NoiseModel(offset, bestSigma, Math.Exp(Cutoff(best, bestSigma, freeCoordinates) * bestSigma) - 1, _resolution)
        {
            InlierShare = best.Count / gains.Length,
            Evidence = bestEvidence,
            IsExact = bestSigma == leastSigma,
        };
    }

    /// <summary>In deviations. It widens where few pairs pin down sigma, as Student's t does, and for the error of the map itself.</summary>
    private double Cutoff(Tally inliers, double sigma, double freeCoordinates)
    {
        double odds = inliers.Count / (_targets.Length - inliers.Count + 1);
        double squared = Math.Max(LeastCutoff * LeastCutoff, 2 * (Math.Log(odds) + PeakGain(inliers, sigma)));
        double checks = (inliers.Count - freeCoordinates) / _sampledShare;
        return Math.Sqrt(squared * (1 + (freeCoordinates / inliers.Count))) * (1 + (squared / (4 * checks)));
    }

    /// <summary>|log(a / b)|. Near 1, where nearly all inliers are, a series is as good and much quicker.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double LogRatio(double a, double b)
    {
        double x = Math.Abs(a - b) / (a + b);
        return x < 0.5 ? x * (2 + (x * x * ((2.0 / 3) + (x * x * 0.4)))) : Math.Abs(Math.Log(a / b));
    }

    /// <summary>The log of the narrow part's density at its peak over the broad part's.</summary>
    private static double PeakGain(Tally inliers, double sigma) => (inliers.Gain / inliers.Count) - Math.Log(sigma * Math.Sqrt(Math.Tau));

    private static double Entropy(double share) => share < 1 ? -(share * Math.Log(share)) - ((1 - share) * Math.Log(1 - share)) : 0;

    private readonly record struct Tally(double Count, double Squares, double Gain)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Tally operator +(Tally a, Tally b) => new(a.Count + b.Count, a.Squares + b.Squares, a.Gain + b.Gain);
    }
}
