using static System.FormattableString;

namespace TriangleMds;

/// <summary>The direction in which one variable rises on a map.</summary>
/// <remarks>Immutable and safe to share between threads.</remarks>
public sealed class Arrow
{
    internal Arrow(string name, IEnumerable<double> direction, double rSquared, double p)
    {
        Name = name;
        Direction = [.. direction];
        RSquared = rSquared;
        P = p;
    }

    /// <summary>The variable's name.</summary>
    public string Name { get; }

    /// <summary>A vector of length 1, with a value for each axis of the map. All zero if nothing rises.</summary>
    public IReadOnlyList<double> Direction { get; }

    /// <summary>The share of the variable's variance that a plane over the map explains.</summary>
    public double RSquared { get; }

    /// <summary>The share of the permutations, and the data itself, whose r² is at least as large.</summary>
    public double P { get; }

    /// <summary>The name, r² and p.</summary>
    public override string ToString() => Invariant($"{Name}: r² = {RSquared:0.000}, p = {P:0.000###}");
}

/// <summary>What <see cref="TriangleMds.Arrows.Fit"/> found.</summary>
/// <remarks>Immutable and safe to share between threads.</remarks>
public sealed class ArrowsResult
{
    internal ArrowsResult(IEnumerable<Arrow> arrows, IEnumerable<string> warnings)
    {
        Arrows = [.. arrows];
        Warnings = [.. warnings];
    }

    /// <summary>One for each variable that could be fitted, in the order given.</summary>
    public IReadOnlyList<Arrow> Arrows { get; }

    /// <summary>Which variables have no arrow and why, and which have gaps. Empty if all is well.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>A line for each arrow and each warning.</summary>
    public override string ToString() =>
        string.Join(Environment.NewLine, [.. Arrows, .. Warnings.Select(object (warning) => $"Warning: {warning}")]);
}
