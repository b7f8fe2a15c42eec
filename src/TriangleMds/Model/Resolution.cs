using System.Runtime.CompilerServices;
using TriangleMds.Numerics;

namespace TriangleMds.Model;

/// <summary>
/// The last digit of values that were rounded to some decimals or significant digits. An error below it is no outlier.
/// </summary>
internal sealed class Resolution
{
    // Values with more digits than this are covered by the least noise level.
    private const int MostDigits = 7;

    // Half a step of rounding, and half as much again for the error that it leaves in the map.
    private const double SlackInSteps = 0.75;

    // A few hundred values show the format, and the rest are not worth their logarithms.
    private const int MostExamined = 256;

    // Wrong values may be written in any way, and one value in ten ends in a zero.
    private const double ShareInFormat = 0.6;

    // Half of all whole numbers are even by chance.
    private const double ShareOnCoarseStep = 0.85;
    private const int FewestToShowCoarseStep = 28;

    private readonly double _unit;
    private readonly double _offset;
    private readonly int _digits;
    private readonly double _step;

    private Resolution(double unit, double offset, int digits, double step)
    {
        _unit = unit;
        _offset = offset;
        _digits = digits;
        _step = step;
    }

    public static Resolution Unlimited { get; } = new(1, 0, 0, 0);

    /// <summary>The step of the finest values, in typical distances.</summary>
    public double Step => _step / _unit;

    /// <param name="targets">Known targets.</param>
    /// <param name="unit">The length that a target of 1 stands for.</param>
    /// <param name="offset">The value that a target of 0 stands for.</param>
    public static Resolution Of(ReadOnlySpan<double> targets, double unit, double offset)
    {
        List<double> values = [];
        List<double> digits = [];
        List<double> decimals = [];
        for (int k = 0; k < targets.Length; k += 1 + (targets.Length / MostExamined))
        {
            double value = Math.Max(offset + (targets[k] * unit), double.Epsilon);
            int needed = IsMultiple(value, LastPlace(value, MostDigits)) ? 1 : MostDigits + 1;
            while (needed <= MostDigits && !IsMultiple(value, LastPlace(value, needed)))
            {
                needed++;
            }

            values.Add(value);
            digits.Add(needed);
            decimals.Add(needed - 1 - Math.Floor(Math.Log10(value)));
        }

        int usual = digits.Count == 0 ? int.MaxValue : (int)Statistics.Quantile([.. digits], ShareInFormat);
        return usual > MostDigits
            ? Unlimited
            : new Resolution(
                unit,
                offset,
                usual,
                Coarsest(values, Math.Pow(10, -Statistics.Quantile([.. decimals], ShareInFormat)))
            );
    }

    /// <summary>Values may be rounded to fives, halves or quarters, which the count of digits does not show.</summary>
    private static double Coarsest(List<double> values, double step) =>
        values.Count < FewestToShowCoarseStep
            ? step
            : ((int[])[25, 5, 2])
                .Select(times => times * step)
                .FirstOrDefault(
                    coarse => values.Count(value => IsMultiple(value, coarse)) >= ShareOnCoarseStep * values.Count,
                    step
                );

    /// <summary>The residual that rounding alone can leave on a target.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Slack(double target) => _digits == 0 ? 0 : RoundedSlack(_offset + (target * _unit));

    private static double LastPlace(double value, int digits) =>
        Math.Pow(10, Math.Floor(Math.Log10(value)) + 1 - digits);

    private static bool IsMultiple(double value, double step) =>
        Math.Abs((value / step) - Math.Round(value / step)) < 1e-14 * value / step;

    private double RoundedSlack(double value)
    {
        // With few digits, a value such as 10 is more likely a whole number than one rounded to tens.
        double significant = _digits < 3 ? 0 : LastPlace(value, _digits);
        return SlackInSteps * (significant > _step && IsMultiple(value, significant) ? significant : _step) / _unit;
    }
}
