using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace TriangleMds.Solving;

/// <summary>
/// The rising sequence nearest to a given one in weighted least squares, by pooling adjacent violators (Ayer and
/// others 1955).
/// </summary>
/// <remarks>
/// From one iteration to the next most pools stay as they were. Checking one is several times quicker than building it
/// again.
/// </remarks>
internal sealed class MonotoneRegression(int capacity)
{
    private readonly List<(double Mean, double Weight, int End)> _pools = new(capacity);
    private readonly List<int> _lastEnds = new(capacity);

    /// <summary>Replaces the values by their fit.</summary>
    /// <param name="values">As many as in any earlier call.</param>
    /// <param name="weights">Positive, or none for equal weights.</param>
    /// <param name="cancellation">Stops the work.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fit(Span<double> values, ReadOnlySpan<double> weights, CancellationToken cancellation)
    {
        _pools.Clear();
        int first = 0;
        for (int old = 0; first < values.Length; old++)
        {
            cancellation.ThrowIfCancellationRequested();
            int end = old < _lastEnds.Count ? _lastEnds[old] : first + 1;
            ReadOnlySpan<double> oldWeights = weights.IsEmpty ? [] : weights[first..end];
            if (AsOnePool(values[first..end], oldWeights) is (double mean, double weight))
            {
                Add(mean, weight, end);
            }
            else
            {
                for (int k = first; k < end; k++)
                {
                    Add(values[k], weights.IsEmpty ? 1 : weights[k], k + 1);
                }
            }

            first = end;
        }

        _lastEnds.Clear();
        first = 0;
        foreach ((double mean, _, int end) in _pools)
        {
            values[first..end].Fill(mean);
            _lastEnds.Add(end);
            first = end;
        }
    }

    /// <summary>A stretch is one pool if no beginning of it has a lower mean than the whole.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double Mean, double Weight)? AsOnePool(ReadOnlySpan<double> values, ReadOnlySpan<double> weights)
    {
        if (values.Length == 1)
        {
            return (values[0], weights.IsEmpty ? 1 : weights[0]);
        }

        double total = weights.IsEmpty ? values.Length : TensorPrimitives.Sum(weights);
        double sum = weights.IsEmpty ? TensorPrimitives.Sum(values) : TensorPrimitives.Dot(values, weights);
        double mean = sum / total;
        double surplus = 0;
        for (int k = 0; k < values.Length - 1 && surplus >= 0; k++)
        {
            surplus += (weights.IsEmpty ? 1 : weights[k]) * (values[k] - mean);
        }

        return surplus >= 0 ? (mean, total) : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(double value, double weight, int end)
    {
        while (_pools.Count > 0)
        {
            (double earlier, double earlierWeight, _) = _pools[^1];
            bool isViolator = earlier > value;
            if (!isViolator)
            {
                break;
            }

            _pools.RemoveAt(_pools.Count - 1);
            weight += earlierWeight;
            value += (earlier - value) * (earlierWeight / weight);
        }

        _pools.Add((value, weight, end));
    }
}
