using System.Numerics.Tensors;
using TriangleMds.Numerics;

namespace TriangleMds.Robust;

/// <summary>
/// The one test of whether a point is held: no other place, such as its mirror image, may fit its ranges nearly as
/// well.
/// </summary>
internal sealed class RivalPlace(Ranges ranges)
{
    /// <summary>
    /// In ranges lost: a rival is refuted by one residual beyond the tolerance, or by several smaller ones.
    /// </summary>
    public const double LeastLead = 0.6;

    /// <summary>A point that this many ranges a dimension agree on cannot trade them for those that do not.</summary>
    public const int MostAgreeingPerDimensionToTrade = 4;

    // Enough to meet a rival that three of seven ranges agree on, 97 times in 100.
    private const int Draws = 24;

    // Each round of inverse iteration multiplies the lead of the thinnest axis.
    private const int RoundsToFindNormal = 4;

    private readonly int _axes = ranges.Dimensions;
    private readonly SphereIntersection _spheres = new(ranges);
    private readonly double[] _scatter = new double[ranges.Dimensions * ranges.Dimensions];
    private readonly double[] _centre = new double[ranges.Dimensions];
    private readonly double[] _normal = new double[ranges.Dimensions];
    private readonly double[] _mirrorPoints = new double[2 * ranges.Dimensions];

    /// <summary>The rival that the last test found.</summary>
    public double[] Place { get; } = new double[ranges.Dimensions];

    /// <summary>Whether the loaded ranges hold a position.</summary>
    /// <param name="position">The position.</param>
    /// <param name="tolerance">A place nearer than this is the same place.</param>
    public bool IsHeld(ReadOnlySpan<double> position, double tolerance)
    {
        double own = ranges.Loss(position);
        int agreeing = FindPlane();
        Mirror(position, Place);
        if (agreeing < _axes || IsRival(Place, position, own, tolerance))
        {
            return false;
        }

        _spheres.Reset();
        var random = new SeededRandom(0);
        for (
            int draw = 0;
            draw < 2 * Draws && agreeing < Math.Min(_spheres.Spheres, MostAgreeingPerDimensionToTrade * _axes);
            draw++
        )
        {
            if (draw % 2 == 0)
            {
                _spheres.Draw(ref random, _mirrorPoints);
            }

            _mirrorPoints.AsSpan(draw % 2 * _axes, _axes).CopyTo(Place);
            if (ranges.Loss(Place) < own + (2 * LeastLead) && IsRival(Place, position, own, tolerance))
            {
                return false;
            }
        }

        return ranges.Count > _axes;
    }

    /// <summary>
    /// Finds the plane that lies nearest to the partners that agreed at the last loss, and returns their number.
    /// </summary>
    public int FindPlane()
    {
        int count = 0;
        Array.Clear(_centre);
        Array.Clear(_scatter);
        for (int k = 0; k < ranges.Count; k++)
        {
            if (ranges[k].Side == 0 && ranges.Agrees(k))
            {
                count++;
                for (int axis = 0; axis < _axes; axis++)
                {
                    _normal[axis] = ranges.Partner(k, axis) - _centre[axis];
                    _centre[axis] += _normal[axis] / count;
                }

                Cholesky.AddOuter(_scatter, _normal, (count - 1.0) / count);
            }
        }

        Cholesky.Factor(_scatter, _axes);
        new SeededRandom(0).Fill(_normal);
        for (int round = 0; round < RoundsToFindNormal; round++)
        {
            Cholesky.Solve(_scatter, _normal);
            TensorPrimitives.Divide(_normal, TensorPrimitives.Norm<double>(_normal), _normal);
        }

        return count;
    }

    /// <summary>Writes the image of a position in that plane.</summary>
    public void Mirror(ReadOnlySpan<double> position, Span<double> image) =>
        TensorPrimitives.MultiplyAdd(
            _normal,
            2 * (TensorPrimitives.Dot<double>(_centre, _normal) - TensorPrimitives.Dot(position, _normal)),
            position,
            image
        );

    /// <summary>
    /// Moves a candidate to the best place near it, and says whether that is another place and nearly as good.
    /// </summary>
    private bool IsRival(Span<double> candidate, ReadOnlySpan<double> position, double own, double tolerance)
    {
        double leap = TensorPrimitives.Distance(candidate, position);
        if (leap < tolerance || ranges.Loss(candidate) > own + (2 * (_axes + 1) * LeastLead))
        {
            return false;
        }

        // A wider tolerance first, since the loss is flat far from its minimum.
        ranges.Polish(candidate, 2 * tolerance);
        return ranges.Polish(candidate) < own + LeastLead
            && TensorPrimitives.Distance(candidate, position) > Math.Max(tolerance, leap / 2);
    }
}
