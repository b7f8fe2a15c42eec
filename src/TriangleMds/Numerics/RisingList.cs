using System.Runtime.CompilerServices;

namespace TriangleMds.Numerics;

/// <summary>
/// Rising values with an index of equal bins, so that a search starts within a few places of its answer.
/// </summary>
internal sealed class RisingList
{
    // The top values may be wild, and would leave all the others in one bin.
    private const double BinnedShare = 0.9;

    private readonly int[] _binStarts;
    private readonly double _min;
    private readonly double _binsPerUnit;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RisingList(double[] values)
    {
        Values = values;
        _binStarts = new int[values.Length + 2];
        _min = values.FirstOrDefault();
        if (values.Length > 0)
        {
            double binnedRange = values[(int)(BinnedShare * (values.Length - 1))] - _min;
            double density = values.Length / 2 / binnedRange;
            _binsPerUnit = double.IsFinite(density) ? density : 0;
        }

        foreach (double value in values)
        {
            _binStarts[Bin(value) + 1]++;
        }

        for (int bin = 1; bin < _binStarts.Length; bin++)
        {
            _binStarts[bin] += _binStarts[bin - 1];
        }
    }

    public double[] Values { get; }

    /// <summary>
    /// The number of values below <paramref name="x"/>. The search has no branch on the values, which would be
    /// mispredicted at every step.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FirstNotBelow(double x)
    {
        int bin = Bin(x);
        int first = _binStarts[bin];
        for (int length = _binStarts[bin + 1] - first; length > 0; length /= 2)
        {
            int half = length / 2;
            int allBitsIfBelow = -Unsafe.BitCast<bool, byte>(Values[first + half] < x);
            first += (length - half) & allBitsIfBelow;
        }

        return first;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Bin(double x)
    {
        double place = (x - _min) * _binsPerUnit;
        return place > 0 ? (int)double.MinNative(place, Values.Length) : 0;
    }
}
