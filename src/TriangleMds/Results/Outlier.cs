using System.Text.Json.Serialization;
using static System.FormattableString;

namespace TriangleMds;

/// <summary>A measurement that was rejected.</summary>
/// <param name="I">The point with the lower index.</param>
/// <param name="J">The point with the higher index.</param>
/// <param name="Measured">The value given.</param>
/// <param name="Fitted">The value that the map gives the pair.</param>
/// <param name="BrokenTriangles">The pair's count of broken triangles, or 0 where none were counted.</param>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public readonly record struct Outlier(int I, int J, double Measured, double Fitted, int BrokenTriangles)
{
    /// <summary>Whether <see cref="Measured"/> was only a limit.</summary>
    public Bound Bound { get; init; }

    /// <summary>The value given, with the sign of a limit before it.</summary>
    internal string MeasuredText =>
        Invariant($"{(Bound == Bound.AtLeast ? ">" : Bound == Bound.AtMost ? "<" : "")}{Measured:G6}");
}
