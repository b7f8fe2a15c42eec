using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;

namespace TriangleMds;

/// <summary>A point whose position is known.</summary>
[JsonConverter(typeof(TmdsJsonConverter))]
public sealed class Anchor
{
    /// <summary>An anchor given by its index.</summary>
    /// <param name="point">The point's index.</param>
    /// <param name="position">Its coordinates, one for each dimension of the map, in the unit of the distances.</param>
    [OverloadResolutionPriority(1)] // Or else a target-typed new() would be taken for an array.
    public Anchor(int point, params ReadOnlySpan<double> position)
    {
        Point = point;
        Position = position.ToArray().AsReadOnly();
    }

    /// <inheritdoc cref="Anchor(int, ReadOnlySpan{double})"/>
    /// <remarks>For C# 12 and F#, which cannot pass single coordinates as a span.</remarks>
    public Anchor(int point, params double[]? position)
        : this(point, new ReadOnlySpan<double>(position)) { }

    /// <summary>
    /// The point's index. For an anchor given by label it is -1, and the copy in <see cref="TmdsResult.Options"/> has
    /// the index.
    /// </summary>
    public int Point { get; }

    /// <summary>The point's label, or null if the anchor was given by index.</summary>
    public string? Label { get; private init; }

    /// <summary>Its coordinates.</summary>
    public IReadOnlyList<double> Position { get; }

    /// <summary>An anchor given by its label, which exactly one of the points must have.</summary>
    /// <param name="label">One of <see cref="DistanceMatrix.Labels"/>.</param>
    /// <param name="position">Its coordinates, one for each dimension of the map, in the unit of the distances.</param>
    public static Anchor Named(string label, params double[] position)
    {
        ArgumentNullException.ThrowIfNull(label);
        ArgumentNullException.ThrowIfNull(position);
        return new Anchor(-1, position) { Label = label };
    }

    /// <summary>The same anchor with the index that its label was found at.</summary>
    internal Anchor WithPoint(int point) => new(point, Position.ToArray()) { Label = Label };
}
