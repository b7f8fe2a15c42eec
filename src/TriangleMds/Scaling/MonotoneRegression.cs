using System.Runtime.CompilerServices;

namespace TriangleMds;

/// <summary>The rising sequence nearest to a given one in weighted least squares, by pooling adjacent violators. Weights must be positive.</summary>
internal sealed class MonotoneRegression(int capacity)
{
    private readonly (double Mean, double Weight, int End)[] _pools = new (double, double, int)[capacity];
    private int _poolCount;
    private int _added;

    public void Clear() => (_poolCount, _added) = (0, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double value, double weight)
    {
        while (_poolCount > 0 && _pools[_poolCount - 1].Mean > value)
        {
            (double earlier, double earlierWeight, _) = _pools[--_poolCount];
            weight += earlierWeight;
            value += (earlier - value) * (earlierWeight / weight);
        }

        _pools[_poolCount++] = (value, weight, ++_added);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyTo(Span<double> fitted)
    {
        int first = 0;
        foreach ((double mean, _, int end) in _pools.AsSpan(0, _poolCount))
        {
            fitted[first..end].Fill(mean);
            first = end;
        }
    }
}
