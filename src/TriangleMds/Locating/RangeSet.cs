using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using TriangleMds.Model;

namespace TriangleMds.Locating;

/// <summary>One point's ranges to partners of known position, laid out so that a vector lane is a range.</summary>
/// <remarks>
/// One thread loads it for point after point. A <c>place</c> is the point's free coordinates, followed by its own bias
/// if that is an unknown.
/// </remarks>
internal sealed class RangeSet
{
    // Fills the last vector: a range with this tolerance has no loss and no weight.
    private const double UnboundedTolerance = 1e140;

    private readonly Configuration _map;
    private readonly double? _height;
    private readonly Measurement[] _measurements;
    private readonly double[] _partners;
    private readonly double[] _squaredRises;
    private readonly double[] _distances;

    /// <param name="map">The partners' positions and biases.</param>
    /// <param name="frame">Gives the point's height, if that is known.</param>
    /// <param name="noise">Sets the tolerances.</param>
    /// <param name="capacity">The most ranges that it holds.</param>
    public RangeSet(Configuration map, Frame frame, NoiseModel noise, int capacity)
    {
        _map = map;
        _height = frame.Height;
        Axes = frame.FreeAxes(map.Dimensions);
        Noise = noise;
        Stride = capacity + Vector<double>.Count;
        _measurements = new Measurement[capacity];
        _partners = new double[Axes * Stride];
        _squaredRises = new double[Stride];
        _distances = new double[Stride];
        Lengths = new double[Stride];
        Sides = new double[Stride];
        Values = new double[Stride];
        LinkScales = new double[Stride];
        Tolerances = new double[Stride];
    }

    public int Axes { get; }

    public NoiseModel Noise { get; }

    /// <summary>The point's <see cref="OwnShare"/> of outliers, if that is known.</summary>
    public double OutlierShare { get; set; }

    public double OutlierRate => Math.Max(Noise.OutlierRate, OutlierShare);

    public int Count { get; private set; }

    public int Capacity => _measurements.Length;

    /// <summary>The length of each array of ranges, with room for a last vector.</summary>
    public int Stride { get; }

    /// <summary>Each value with the known biases taken off.</summary>
    public double[] Lengths { get; }

    public double[] Values { get; }

    public double[] LinkScales { get; }

    public double[] Sides { get; }

    public double[] Tolerances { get; }

    public ref readonly Measurement this[int range] => ref _measurements[range];

    public void Clear()
    {
        Count = 0;
        OutlierShare = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(in Measurement measurement, double ownBias)
    {
        for (int axis = 0; axis < Axes; axis++)
        {
            _partners[(axis * Stride) + Count] = _map[measurement.Partner, axis];
        }

        double rise = _height is null ? 0 : _height.Value - _map[measurement.Partner, Axes];
        _measurements[Count] = measurement;
        _squaredRises[Count] = rise * rise;
        Lengths[Count] = measurement.Value - ownBias - _map.Bias(measurement.Partner);
        Values[Count] = measurement.Value;
        LinkScales[Count] = measurement.Scale;
        Sides[Count] = measurement.Side;
        Tolerances[Count] = Noise.Tolerance(measurement.Value, measurement.Scale);
        Count++;
        new Vector<double>(UnboundedTolerance).CopyTo(Tolerances, Count);
    }

    /// <summary>
    /// Loads the links of a point of the map. Of more than there is room for, it takes evenly spaced ones.
    /// </summary>
    /// <param name="links">The links.</param>
    /// <param name="point">The point.</param>
    /// <param name="isPlaced">The partners to use, or null for all.</param>
    /// <param name="ownBias">The point's bias, or null for the one in the map.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(Links links, int point, bool[]? isPlaced = null, double? ownBias = null)
    {
        Clear();
        int degree = links.Layout.Degree(point);
        int step = 1 + ((degree - 1) / Math.Max(1, Capacity));
        for (int offset = 0; offset < step; offset++)
        {
            for (int k = offset; k < degree && Count < Capacity; k += step)
            {
                (int partner, int link) = links.Layout.Neighbour(point, k);
                if (links.IsKnown(link) && (isPlaced is null || isPlaced[partner]))
                {
                    Add(Measurement.Of(links, link, partner, Noise.Scale), ownBias ?? _map.Bias(point));
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Partner(int range, int axis) => _partners[(axis * Stride) + range];

    /// <summary>The squared radius of a range's sphere within the free axes.</summary>
    public double SquaredRadius(int range) =>
        Math.Max(0, (Lengths[range] * Math.Abs(Lengths[range])) - _squaredRises[range]);

    /// <summary>A place's offset along one axis from one vector of partners.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<double> Gap(ReadOnlySpan<double> place, int axis, int first) =>
        new Vector<double>(place[axis]) - Vector.LoadUnsafe(ref _partners[(axis * Stride) + first]);

    /// <summary>One vector of values less their predictions, with 0 for a bound that holds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<double> Errors(Vector<double> predictedLengths, int first)
    {
        Vector<double> errors = Vector.LoadUnsafe(ref Lengths[first]) - predictedLengths;
        return Vector.AndNot(errors, Vector.LessThan<double>(errors * Vector.LoadUnsafe(ref Sides[first]), default));
    }

    /// <summary>A place's distance from one vector of partners.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<double> Distance(ReadOnlySpan<double> place, int first)
    {
        Vector<double> squared = Vector.LoadUnsafe(ref _squaredRises[first]);
        for (int axis = 0; axis < Axes; axis++)
        {
            Vector<double> gap = Gap(place, axis, first);
            squared += gap * gap;
        }

        return Vector.SquareRoot(squared);
    }

    /// <summary>A place's distance from each partner. The span is valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<double> Distances(ReadOnlySpan<double> place)
    {
        for (int first = 0; first < Count; first += Vector<double>.Count)
        {
            Distance(place, first).CopyTo(_distances, first);
        }

        return _distances.AsSpan(0, Count);
    }

    /// <summary>The bias that a place has beyond the one that the ranges were loaded with.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ExtraBias(ReadOnlySpan<double> place) => place.Length > Axes ? place[Axes] : 0;

    /// <summary>A range's value less its prediction, or 0 for a bound that holds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Error(int range, double predictedLength)
    {
        double error = Lengths[range] - predictedLength;
        return error * Sides[range] < 0 ? 0 : error;
    }

    /// <summary>The same with its scale under the noise model.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Residual Residual(int range, double predictedLength)
    {
        double error = Error(range, predictedLength);
        ref readonly Measurement measurement = ref _measurements[range];
        double scale = Noise.Scale.OfLength(measurement.Value - error) * measurement.Scale;
        return new Residual(measurement.Value, error, scale, OutlierShare: OutlierShare);
    }

    /// <summary>The residual of each range at a place.</summary>
    public Residual[] Residuals(ReadOnlySpan<double> place)
    {
        ReadOnlySpan<double> distances = Distances(place);
        var residuals = new Residual[Count];
        for (int range = 0; range < Count; range++)
        {
            residuals[range] = Residual(range, distances[range] + ExtraBias(place));
        }

        return residuals;
    }

    /// <summary>
    /// Writes the unit vector from a partner to a place, as <see cref="RangeJacobian"/> does within a map.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void JacobianRow(int range, ReadOnlySpan<double> place, double distance, Span<double> row)
    {
        double inverse = distance > 0 ? 1 / distance : 0;
        row[^1] = 1;
        for (int axis = 0; axis < Axes; axis++)
        {
            row[axis] = (place[axis] - Partner(range, axis)) * inverse;
        }
    }

    /// <summary>Writes the mean position of the partners.</summary>
    public void Centroid(Span<double> place)
    {
        place.Clear();
        for (int axis = 0; axis < Axes && Count > 0; axis++)
        {
            place[axis] = TensorPrimitives.Sum<double>(_partners.AsSpan(axis * Stride, Count)) / Count;
        }
    }
}
