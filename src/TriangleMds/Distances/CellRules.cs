using TriangleMds.Numerics;
using static System.FormattableString;

namespace TriangleMds.Distances;

/// <summary>
/// The rules for a single value, shared by every form of input: negative is refused unless it is only rounding, and
/// infinite is missing. A reader ends with <see cref="Finish"/>.
/// </summary>
internal struct CellRules(PointNames names, string parameter)
{
    // 1 - cos in single precision misses zero by a few times 1e-7. Files are read with the same two limits.
    private const double MaxRounding = 1e-6;

    // Among values that are tiny themselves, rounding must be far smaller still.
    private const double MaxRoundingShare = 1e-4;

    private long _infinite;
    private (int I, int J) _firstInfinite;
    private (double Value, int I, int J) _mostNegative;

    /// <summary>How far from zero a value may lie among these and still be zero but for rounding.</summary>
    public static double RoundingAmong(ReadOnlySpan<double> values)
    {
        // The upper quartile, since the rounding itself may be much of a small sample.
        double[] sample = Statistics.PositiveSample(values);
        double typical = sample.Length == 0 ? 1 : Statistics.Select(sample, 3 * sample.Length / 4);
        return Math.Min(MaxRounding, MaxRoundingShare * typical);
    }

    /// <summary>Applies the rules to the values of a layout in place, and returns the warnings.</summary>
    public static string[] AcceptAll(PairLayout layout, double[] values, PointNames names, string parameter)
    {
        var rules = new CellRules(names, parameter);
        for (int i = 0; i < layout.PointCount; i++)
        {
            for (int pair = layout.RowStart(i); pair < layout.RowEnd(i); pair++)
            {
                values[pair] = rules.Accept(values[pair], i, layout.Partner(i, pair));
            }
        }

        return rules.Finish(values);
    }

    /// <summary>The warning that the accepted values call for, if any.</summary>
    /// <param name="values">The distances, which set the scale of rounding.</param>
    /// <exception cref="ArgumentException">A negative value is too large to be rounding among them.</exception>
    public readonly string[] Finish(ReadOnlySpan<double> values)
    {
        if (_mostNegative.Value < 0 && -_mostNegative.Value > RoundingAmong(values))
        {
            throw Negative(_mostNegative.Value, _mostNegative.I, _mostNegative.J);
        }

        if (_infinite == 0)
        {
            return [];
        }

        string first = names.Cell(_firstInfinite.I, _firstInfinite.J);
        return [Invariant($"{_infinite} infinite value(s) were treated as missing; the first is at {first}.")];
    }

    /// <summary>The value to store. Adding zero turns -0 into 0.</summary>
    public double Accept(double distance, int i, int j) =>
        distance is >= 0 and <= double.MaxValue ? distance + 0.0 : AcceptUnusual(distance, i, j);

    public readonly double AcceptWeight(double weight, int i, int j) =>
        weight is >= 0 and <= double.MaxValue
            ? weight
            : throw new ArgumentException(
                Invariant($"The weight at {names.Cell(i, j)} is {weight}; a weight must be finite and not negative."),
                parameter
            );

    /// <summary>Takes in what the rules saw in a later part of the input.</summary>
    public void Merge(in CellRules later)
    {
        _firstInfinite = _infinite == 0 ? later._firstInfinite : _firstInfinite;
        _infinite += later._infinite;
        _mostNegative = later._mostNegative.Value < _mostNegative.Value ? later._mostNegative : _mostNegative;
    }

    private double AcceptUnusual(double distance, int i, int j)
    {
        if (distance < -MaxRounding)
        {
            throw Negative(distance, i, j);
        }

        if (distance < 0)
        {
            _mostNegative = distance < _mostNegative.Value ? (distance, i, j) : _mostNegative;
            return 0;
        }

        if (double.IsInfinity(distance))
        {
            _firstInfinite = _infinite == 0 ? (i, j) : _firstInfinite;
            _infinite++;
        }

        return double.NaN;
    }

    private readonly ArgumentException Negative(double distance, int i, int j) =>
        new(
            Invariant($"The distance at {names.Cell(i, j)} is negative ({distance}). Use NaN for a missing pair."),
            parameter
        );
}
