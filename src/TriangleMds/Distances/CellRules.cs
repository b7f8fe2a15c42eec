using static System.FormattableString;

namespace TriangleMds.Distances;

/// <summary>
/// The rules for a single value, shared by every form of input: negative is refused, and infinite is missing.
/// </summary>
internal struct CellRules(PointNames names, string parameter)
{
    private long _infinite;
    private (int I, int J) _firstInfinite;

    /// <summary>The warning that the accepted values call for, if any.</summary>
    public readonly IEnumerable<string> Warnings
    {
        get
        {
            if (_infinite == 0)
            {
                return [];
            }

            string first = names.Cell(_firstInfinite.I, _firstInfinite.J);
            return [Invariant($"{_infinite} infinite value(s) were treated as missing; the first is at {first}.")];
        }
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
    }

    private double AcceptUnusual(double distance, int i, int j)
    {
        if (distance < 0)
        {
            throw new ArgumentException(
                Invariant($"The distance at {names.Cell(i, j)} is negative ({distance}). Use NaN for a missing pair."),
                parameter
            );
        }

        if (double.IsInfinity(distance))
        {
            _firstInfinite = _infinite == 0 ? (i, j) : _firstInfinite;
            _infinite++;
        }

        return double.NaN;
    }
}
