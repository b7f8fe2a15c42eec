using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;
using TriangleMds.Numerics;
using static System.FormattableString;

namespace TriangleMds.Model;

/// <summary>The caller's anchors and known height: checked, and taken to the model's frame and back.</summary>
/// <remarks>
/// The model's origin is the anchors' centre. A far origin, as in a map grid, would use up the digits.
/// </remarks>
internal sealed record AnchorSet
{
    // Anchors that are thinner than this share of their length span one axis fewer.
    private const double MinThickness = 1e-6;

    private readonly IReadOnlyList<Anchor> _anchors;
    private readonly double? _height;
    private readonly CentredPoints _centred;

    private AnchorSet(IReadOnlyList<Anchor> anchors, double? height)
    {
        _anchors = anchors;
        _height = height;
        _centred = CentredPoints.Of(Matrix<double>.Build.DenseOfRows(anchors.Select(anchor => anchor.Position)));
        Points = [.. anchors.Select(anchor => anchor.Point)];

        Matrix<double> level = _centred.Shape.SubMatrix(0, Points.Length, 0, FreeAxes);
        var moments = level.TransposeThisAndMultiply(level).Evd(Symmetricity.Symmetric).EigenValues;
        Spreads = [.. moments.Select(moment => Math.Sqrt(Math.Max(0, moment.Real) / Points.Length))];
    }

    public int[] Points { get; }

    /// <summary>The values over the distances in the anchors' unit.</summary>
    public double Scale { get; init; } = 1;

    /// <summary>The model's origin, in the caller's frame.</summary>
    public IList<double> Centre => _centred.Centre;

    /// <summary>The number of axes along which the other points can move.</summary>
    public int FreeAxes => Centre.Count - (_height is null ? 0 : 1);

    /// <summary>The anchors' deviation along each of their principal axes, thinnest first, in any one unit.</summary>
    public double[] Spreads { get; }

    /// <summary>
    /// The number of axes that the anchors span. Below <see cref="FreeAxes"/> they leave a mirror image.
    /// </summary>
    public int Rank => Spreads.Count(spread => spread > MinThickness * Spreads[^1]);

    /// <summary>The anchors' root mean square distance from their centre, in the unit of the values.</summary>
    public double Radius => Scale * _centred.Size * Spreads.Aggregate(double.Hypot);

    /// <summary>The given anchors, or null if there are none.</summary>
    /// <exception cref="ArgumentException">An anchor does not suit the distances or the dimension.</exception>
    public static AnchorSet? Of(TmdsOptions options, DistanceMatrix distances, int dimensions)
    {
        if (options.Anchors.Count == 0)
        {
            return null;
        }

        Anchor[] given = AnchorLabels.Resolve(options.Anchors, distances, "Anchor");
        HashSet<int> seen = [];
        for (int index = 0; index < given.Length; index++)
        {
            if (FaultOf(given[index], distances, dimensions, seen) is string fault)
            {
                throw new ArgumentException(Invariant($"Anchor {index} {fault}."), nameof(options));
            }
        }

        var anchors = new AnchorSet(given, options.Height);
        double typical = Statistics.TypicalDistance(distances.Values);
        double heightAboveCentre = (options.Height - anchors.Centre[^1]) ?? 0;
        double reach = Math.Max(anchors._centred.Size, Math.Abs(heightAboveCentre));
        if (!(reach / typical <= Units.MaxLength))
        {
            throw new ArgumentException(
                Invariant($"The known positions lie up to {reach:G3} from their centre, ")
                    + Invariant($"and a typical distance is {typical:G3}. Give both in one unit."),
                nameof(options)
            );
        }

        return anchors;
    }

    /// <summary>The length in the anchors' frame that 1 stands for in the model.</summary>
    public double UnitOfMap(Units units) => units.Length / Scale;

    public Frame ToFrame(int pointCount, BiasKind bias, Units units)
    {
        bool[] isFixed = new bool[pointCount];
        var known = new Configuration(pointCount, Centre.Count);
        double? height = (_height - Centre[^1]) / UnitOfMap(units);
        if (height is not null)
        {
            known.Axis(FreeAxes).Fill(height.Value);
        }

        for (int anchor = 0; anchor < Points.Length; anchor++)
        {
            isFixed[Points[anchor]] = true;
            for (int axis = 0; axis < Centre.Count; axis++)
            {
                known[Points[anchor], axis] = _centred.Shape[anchor, axis] * (_centred.Size / UnitOfMap(units));
            }
        }

        return new Frame(bias)
        {
            Fixed = isFixed,
            Known = known,
            Height = height,
            HasScale = Scale != 1,
        };
    }

    /// <summary>A map in the caller's unit and frame, with the anchors and the height bit for bit as given.</summary>
    public Configuration ToCallerFrame(Configuration points, Units units)
    {
        Configuration map = points.WithBias(hasBias: false).Scaled(UnitOfMap(units));
        for (int axis = 0; axis < FreeAxes; axis++)
        {
            TensorPrimitives.Add(map.Axis(axis), Centre[axis], map.Axis(axis));
        }

        if (_height is not null)
        {
            map.Axis(FreeAxes).Fill(_height.Value);
        }

        foreach (Anchor anchor in _anchors)
        {
            map.SetPosition(anchor.Point, [.. anchor.Position]);
        }

        return map;
    }

    public static string? FaultOf(Anchor? anchor, DistanceMatrix distances, int dimensions, HashSet<int> seen)
    {
        if (anchor is null)
        {
            return "is null";
        }

        if ((uint)anchor.Point >= distances.Count)
        {
            return Invariant($"is point {anchor.Point}, but points are numbered from 0 to {distances.Count - 1}");
        }

        string name = distances.Names.Point(anchor.Point);
        if (!seen.Add(anchor.Point))
        {
            return $"repeats point {name}";
        }

        if (anchor.Position.Count != dimensions)
        {
            return Invariant($"(point {name}) has {anchor.Position.Count} coordinates, and the map has {dimensions}");
        }

        return anchor.Position.All(double.IsFinite) ? null : $"(point {name}) has a coordinate that is not finite";
    }
}
