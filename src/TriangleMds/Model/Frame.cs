using System.Runtime.CompilerServices;

namespace TriangleMds.Model;

/// <summary>What is known of a map beforehand, and which unknowns it has besides the positions.</summary>
/// <param name="Bias">The offsets that are fitted.</param>
internal sealed record Frame(BiasKind Bias)
{
    /// <summary>No fixed point, no known height and no bias.</summary>
    public static Frame Free { get; } = new(BiasKind.None);

    /// <summary>Marks the points that do not move, or null if all may.</summary>
    public bool[]? Fixed { get; init; }

    /// <summary>The known coordinates, with zeros for the others. Null if no point is fixed.</summary>
    public Configuration? Known { get; init; }

    /// <summary>The last coordinate of the points that are not fixed, if it is known.</summary>
    public double? Height { get; init; }

    /// <summary>Whether the known coordinates were stretched by a scale that was fitted to the values.</summary>
    public bool HasScale { get; init; }

    public bool HasAnchors => Fixed is not null;

    public bool HasBias => Bias != BiasKind.None;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsFixed(int point) => Fixed is not null && Fixed[point];

    public bool IsFixed(int point, int axis, int dimensions) => IsFixed(point) || axis >= FreeAxes(dimensions);

    /// <summary>The number of axes along which a point can move.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FreeAxes(int dimensions) => Height is null ? dimensions : dimensions - 1;

    /// <summary>The frame of some of the points, numbered in the order given.</summary>
    public Frame Among(int[] points) =>
        HasAnchors ? this with { Fixed = Array.ConvertAll(points, IsFixed), Known = Known?.Among(points) } : this;
}
