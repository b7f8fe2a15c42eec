using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Results;

/// <summary>Relates the caller's coordinates to the model's: caller's = origin + unit × model's.</summary>
/// <param name="Origin">One coordinate for each dimension.</param>
/// <param name="Unit">That of the values, unless they have a scale or the map was resized.</param>
/// <param name="Height">The last coordinate of a new point, if it is known.</param>
internal sealed record MapFrame(double[] Origin, double Unit, double? Height)
{
    public int Dimensions => Origin.Length;

    /// <summary>The number of axes along which a new point can move.</summary>
    public int FreeAxes => Dimensions - (Height is null ? 0 : 1);

    public double ToModel(double coordinate, int axis) => (coordinate - Origin[axis]) / Unit;

    public Configuration ToModel(Configuration positions)
    {
        var map = new Configuration(positions.Count, Dimensions);
        for (int axis = 0; axis < Dimensions; axis++)
        {
            for (int point = 0; point < map.Count; point++)
            {
                map[point, axis] = ToModel(positions[point, axis], axis);
            }
        }

        return map;
    }

    public Frame ToModel(BiasKind bias) =>
        new(bias) { Height = Height is double height ? ToModel(height, FreeAxes) : null };

    /// <summary>The position of a new point, from its free coordinates.</summary>
    public double[] ToCaller(ReadOnlySpan<double> free)
    {
        double[] position = new double[Dimensions];
        position[^1] = Height ?? 0;
        for (int axis = 0; axis < FreeAxes; axis++)
        {
            position[axis] = (free[axis] * Unit) + Origin[axis];
        }

        Finite.Require(position);
        return position;
    }
}
