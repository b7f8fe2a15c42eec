using System.Runtime.CompilerServices;

namespace TriangleMds;

/// <summary>The caller's weights over the squared distances of a map, kept up with the map as it moves. An update allocates nothing.</summary>
internal sealed class RelativeWeights
{
    // Duplicates would get infinite weight. In typical distances, this caps it at 2,500 times the usual.
    private const double Shortest = 0.02;

    private readonly FitProblem _problem;
    private readonly RunContext _run;
    private readonly Action<int> _updateBlock;
    private readonly double[] _blockChanges;
    private Configuration? _points;
    private bool _blend;

    public RelativeWeights(FitProblem problem, RunContext run)
    {
        (_problem, _run, _updateBlock) = (problem, run, UpdateBlock);
        (Values, _blockChanges) = (new double[problem.Targets.Length], new double[problem.Layout.BlockCount]);
    }

    public double[] Values { get; }

    /// <summary>Goes back to the caller's weights alone.</summary>
    public void Reset()
    {
        Array.Fill(Values, 1);
        _problem.Weights?.CopyTo(Values, 0);
    }

    /// <summary>Weighs by the given map, and returns the largest relative change among the pairs in use.</summary>
    /// <param name="points">The map.</param>
    /// <param name="blend">Goes only half of the way, which keeps a close pair from swinging between heavy and light.</param>
    public double Follow(Configuration points, bool blend)
    {
        (_points, _blend) = (points, blend);
        _run.Team.Run(_blockChanges.Length, _updateBlock);
        return _blockChanges.Max();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void UpdateBlock(int block)
    {
        PairLayout layout = _problem.Layout;
        (int first, int end) = layout.BlockRows(block);
        double largest = 0;
        for (int i = first; i < end; i++)
        {
            _run.Cancellation.ThrowIfCancellationRequested();
            for (int pair = layout.RowStart(i); pair < layout.RowEnd(i); pair++)
            {
                double given = double.IsNaN(_problem.Targets[pair]) ? 0 : _problem.Weights?[pair] ?? 1;
                double fitted = Math.Max(_points!.Distance(i, layout.Partner(i, pair)), Shortest);
                double weight = given * (_blend && given > 0 ? Math.Sqrt(Values[pair] / given) / fitted : 1 / (fitted * fitted));
                largest = weight > 0 ? Math.Max(largest, Math.Abs(1 - (Values[pair] / weight))) : largest;
                Values[pair] = weight;
            }
        }

        _blockChanges[block] = largest;
    }
}
