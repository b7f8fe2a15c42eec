using static System.FormattableString;

namespace TriangleMds.Plots;

/// <summary>
/// A power of ten taken out of very large or small values, which a browser's single-precision graphics cannot hold.
/// </summary>
internal readonly record struct AxisUnit(int Exponent)
{
    // Between these powers of ten, tick labels are short enough as they are.
    private const int LowestPlain = -4;
    private const int HighestPlain = 8;

    // The smallest power of ten that a double holds in full precision.
    private const int Lowest = -307;

    public static AxisUnit For(double largest)
    {
        int exponent = largest > 0 && double.IsFinite(largest) ? (int)Math.Floor(Math.Log10(largest)) : 0;
        return new AxisUnit(exponent is >= LowestPlain and <= HighestPlain ? 0 : Math.Max(exponent, Lowest));
    }

    public double Scale(double value) => value / Math.Pow(10, Exponent);

    public string Title(string name) => Exponent == 0 ? name : Invariant($"{name} (× 1e{Exponent})");
}
