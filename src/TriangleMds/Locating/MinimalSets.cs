using TriangleMds.Numerics;

namespace TriangleMds.Locating;

/// <summary>
/// Gives sets of as many ranges as there are axes: each set once if they are few, and else random ones.
/// </summary>
internal sealed class MinimalSets(RangeSet ranges)
{
    private readonly int[] _spheres = new int[ranges.Capacity];
    private readonly int[] _combination = new int[ranges.Axes];
    private readonly int[] _set = new int[ranges.Axes];
    private int _count;
    private int _size;
    private bool _enumerates;

    /// <summary>Whether every set has been given.</summary>
    public bool IsExhausted { get; private set; }

    /// <summary>Starts on the ranges that are loaded now. A bound has no sphere.</summary>
    /// <param name="maxEnumerated">Up to this many sets are given in turn.</param>
    public void Reset(int maxEnumerated)
    {
        _count = 0;
        for (int range = 0; range < ranges.Count; range++)
        {
            _spheres[_count] = range;
            _count += ranges.Sides[range] == 0 ? 1 : 0;
        }

        _size = Math.Min(_count, ranges.Axes);
        double sets = 1;
        for (int k = 0; k < _size; k++)
        {
            _combination[k] = k;
            sets = sets * (_count - k) / (k + 1);
        }

        _enumerates = sets <= maxEnumerated;
        IsExhausted = _count == 0;
    }

    public ReadOnlySpan<int> Next(ref SeededRandom random)
    {
        if (!_enumerates)
        {
            random.ShuffleFront(_spheres.AsSpan(0, _count), _size);
            return _spheres.AsSpan(0, _size);
        }

        for (int k = 0; k < _size; k++)
        {
            _set[k] = _spheres[_combination[k]];
        }

        Advance();
        return _set.AsSpan(0, _size);
    }

    /// <summary>The next combination in lexicographic order.</summary>
    private void Advance()
    {
        int last = _size - 1;
        while (last >= 0 && _combination[last] == _count - _size + last)
        {
            last--;
        }

        IsExhausted = last < 0;
        if (IsExhausted)
        {
            return;
        }

        _combination[last]++;
        for (int k = last + 1; k < _size; k++)
        {
            _combination[k] = _combination[k - 1] + 1;
        }
    }
}
