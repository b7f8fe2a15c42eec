using static System.FormattableString;

namespace TriangleMds;

/// <summary>A one-way analysis of variance whose p comes from permutations.</summary>
/// <remarks>Immutable and safe to share between threads.</remarks>
public sealed class GroupTest
{
    internal GroupTest(double rSquared, double p, int classes, int points, int permutations)
    {
        RSquared = rSquared;
        P = p;
        DegreesOfFreedom = (classes - 1, points - classes);
        Permutations = permutations;
    }

    /// <summary>The mean square between the classes over that within them. Infinite if nothing varies within.</summary>
    public double F => RSquared / DegreesOfFreedom.Between / ((1 - RSquared) / DegreesOfFreedom.Within);

    /// <summary>The share of the sum of squares that lies between the classes.</summary>
    public double RSquared { get; }

    /// <summary>The share of the permutations, and the data itself, whose F is at least as large.</summary>
    public double P { get; }

    /// <summary>The classes less one, and the points less the classes.</summary>
    public (int Between, int Within) DegreesOfFreedom { get; }

    /// <summary>The number of permutations.</summary>
    public int Permutations { get; }

    /// <summary>F, R² and p as a paper gives them.</summary>
    public override string ToString() =>
        Invariant($"F({DegreesOfFreedom.Between}, {DegreesOfFreedom.Within}) = {F:0.00##}, ")
        + Invariant($"R² = {RSquared:0.000##}, p = {P:0.000###}");
}
