using System.Runtime.CompilerServices;
using TriangleMds.Numerics;

namespace TriangleMds.Model;

/// <summary>The last digit of values that were rounded to some decimals, significant digits or step.</summary>
internal sealed class Resolution
{
    // Values with more digits than this are covered by the least sigma.
    private const int MaxDigits = 7;

    // Half a step of rounding, and half as much again for the error that it leaves in the map.
    private const double SlackInSteps = 0.75;

    // Wrong values may be written in any way, and one value in ten ends in a zero.
    private const double ShareInFormat = 0.6;

    // Half of all whole numbers are even by chance, but hardly ever this share of this many.
    private const double ShareOnCoarseStep = 0.85;
    private const int MinValuesForCoarseStep = 28;

    // Fewer repeated values may be evenly spaced by chance. In steps, the tolerance covers values of eight digits.
    private const int MinLevelsOfLattice = 5;
    private const double LatticeTolerance = 1e-3;

    // Among few values most gaps span several steps. The very smallest may be to a value that is off the lattice.
    private const double ShareOfSingleSteps = 0.1;

    private readonly Units _units;
    private readonly int _digits;
    private readonly double _step;

    public Resolution(Units units, int digits, double step)
    {
        _units = units;
        _digits = digits;
        _step = step;
    }

    public static Resolution Unlimited { get; } = new(Units.Identity, 0, 0);

    /// <summary>The usual number of significant digits, or 0 if the values were not rounded.</summary>
    public int Digits => _digits;

    /// <summary>The usual step of rounding, in the caller's unit.</summary>
    public double Step => _step;

    public bool IsLimited => _digits > 0;

    /// <summary>
    /// Rounding leaves a sigma of 0.29 steps. Links that fit better than a quarter step do so by chance.
    /// </summary>
    public double MinSigma => _step / _units.Length / 4;

    /// <param name="values">As the caller gave them.</param>
    /// <param name="units">The model's unit.</param>
    public static Resolution Of(double[] values, Units units)
    {
        double[] sample = Statistics.Sample(Statistics.PositiveSample(values));
        if (sample.Length == 0)
        {
            return Unlimited;
        }

        sample = UpToMajority(sample);
        double[] digits = Array.ConvertAll(sample, value => (double)SignificantDigits(value));
        int usualDigits = (int)Statistics.Quantile([.. digits], ShareInFormat);
        if (usualDigits > MaxDigits)
        {
            return LatticeStep(sample) is double step ? new Resolution(units, digits: 1, step) : Unlimited;
        }

        double[] decimals = [.. sample.Zip(digits, (value, count) => count - 1 - Math.Floor(Math.Log10(value)))];
        double decimalStep = Math.Pow(10, -Statistics.Quantile(decimals, ShareInFormat));
        return new Resolution(units, usualDigits, CoarsestStep(sample, decimalStep));
    }

    /// <summary>The residual that rounding alone can leave on a value. Both are in the model's unit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Slack(double value) => IsLimited ? SlackInSteps * StepAt(_units.ToCaller(value)) / _units.Length : 0;

    /// <summary>
    /// A value that most pairs share, such as the 1 of samples with nothing in common, does not show how values are
    /// written. The smaller ones do, while the larger may all be wrong.
    /// </summary>
    private static double[] UpToMajority(double[] values)
    {
        double median = Statistics.Quantile([.. values], 0.5);
        bool isMajority = 2 * values.AsSpan().Count(median) > values.Length;
        return isMajority ? [.. Array.FindAll(values, value => value < median), median] : values;
    }

    private static int SignificantDigits(double value)
    {
        double step = LastPlace(value, MaxDigits);
        int digits = MaxDigits + 1;
        while (digits > 1 && IsMultiple(value, step))
        {
            digits--;
            step *= 10;
        }

        return digits;
    }

    /// <summary>Values may be rounded to fives, halves or quarters, which the count of digits does not show.</summary>
    private static double CoarsestStep(double[] values, double decimalStep)
    {
        bool IsUsual(double step) =>
            values.Count(value => IsMultiple(value, step)) >= ShareOnCoarseStep * values.Length;

        double[] steps = [25 * decimalStep, 5 * decimalStep, 2 * decimalStep];
        return values.Length < MinValuesForCoarseStep ? decimalStep : steps.FirstOrDefault(IsUsual, decimalStep);
    }

    /// <summary>
    /// Values that were rounded and then converted, such as ticks of a clock, are multiples of a step that no digit
    /// shows. It is a small gap between the values that repeat, or between all where few do.
    /// </summary>
    private static double? LatticeStep(double[] values)
    {
        double[] sorted = [.. values];
        Array.Sort(sorted);
        double[] repeated = [.. sorted.Where((value, k) => k > 0 && value == sorted[k - 1]).Distinct()];
        return repeated.Length == 0
            ? null
            : StepBetween(repeated, values) ?? StepBetween([.. sorted.Distinct()], values);
    }

    /// <summary>A small gap between some rising levels, if most values are multiples of it.</summary>
    private static double? StepBetween(double[] levels, double[] values)
    {
        if (levels.Length < MinLevelsOfLattice)
        {
            return null;
        }

        double step = Statistics.Quantile(
            [.. levels.Zip(levels.Skip(1), (low, high) => high - low)],
            ShareOfSingleSteps
        );
        int onLattice = values.Count(value => Math.Abs(Math.IEEERemainder(value, step)) < LatticeTolerance * step);
        return onLattice >= ShareInFormat * values.Length && step > NoiseModel.MinSigma * levels[0] ? step : null;
    }

    private static double LastPlace(double value, int digits) =>
        Math.Pow(10, Math.Floor(Math.Log10(value)) + 1 - digits);

    private static bool IsMultiple(double value, double step)
    {
        double steps = value / step;
        return Math.Abs(steps - Math.Round(steps)) < 1e-14 * steps;
    }

    private double StepAt(double value)
    {
        // With few digits, a value such as 10 is more likely a whole number than one rounded to tens.
        double significant = _digits < 3 ? 0 : LastPlace(value, _digits);
        return significant > _step && IsMultiple(value, significant) ? significant : _step;
    }
}
