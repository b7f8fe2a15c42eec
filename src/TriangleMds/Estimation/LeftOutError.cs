using System.Runtime.CompilerServices;
using TriangleMds.Model;

namespace TriangleMds.Estimation;

/// <summary>A link's error against a prediction that does not rest on it.</summary>
/// <param name="Link">Its slot.</param>
/// <param name="Length">The predicted value that its scale is taken at.</param>
/// <param name="Error">The value less that prediction.</param>
/// <param name="Inflation">As in <see cref="Residual"/>.</param>
/// <param name="Leverage">The share of the link that the map spent on fitting it.</param>
internal readonly record struct LeftOutError(
    int Link,
    double Length,
    double Error,
    double Inflation = 1,
    double Leverage = 0
)
{
    /// <summary>As in <see cref="Residual"/>.</summary>
    public double OutlierShare { get; init; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Residual Under(NoiseModel noise, Links links) =>
        new(links.Values[Link], Error, noise.Scale.At(links, Link, Length), Inflation, OutlierShare);
}
