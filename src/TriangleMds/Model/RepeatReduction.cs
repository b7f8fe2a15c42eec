using TriangleMds.Distances;
using TriangleMds.Numerics;

namespace TriangleMds.Model;

/// <summary>Reduces the repeated readings of each pair to one link.</summary>
/// <remarks>
/// A pair with a length has that alone as its link. One with only bounds keeps the tightest on each side.
/// </remarks>
internal sealed class RepeatReduction
{
    private readonly Links _all;

    private readonly List<Group> _groups = [];
    private readonly RepeatSummary[] _summaries;

    /// <param name="all">The readings. Those of a pair lie side by side, by kind and then by value.</param>
    /// <param name="times">How often each was given.</param>
    /// <param name="run">The call's cancellation.</param>
    public RepeatReduction(Links all, int[] times, RunContext run)
    {
        _all = all;
        Times = times;
        int[] rowStarts = new int[all.PointCount + 1];
        for (int i = 0; i < all.PointCount; i++)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            AddGroups(i);
            rowStarts[i + 1] = _groups.Count;
        }

        // A pair that was read once counts as no scatter. So a few pairs with a typo among their readings widen no
        // window.
        double[] scatters =
        [
            .. _groups
                .Where(group => all.IsLength(group.First))
                .Select(group => RepeatSummary.Scatter(ReadingsOf(group))),
        ];
        PooledSigma = scatters.Length == 0 ? 0 : Statistics.Quantile(scatters, 0.5);
        _summaries = [.. _groups.Select(Summarize)];

        PairLayout layout = all.Layout;
        if (_groups.Count != all.Values.Length)
        {
            int[] partners = [.. _groups.Select(group => group.Partner)];
            layout = PairLayout.Sparse(rowStarts, partners, run.Cancellation);
        }

        Links = ToLinks(layout);
    }

    public Links Links { get; }

    public int[] Times { get; }

    public double PooledSigma { get; }

    public (int First, int End) SlotsOf(int link) => (_groups[link].First, _groups[link].End);

    public bool IsInLink(int slot, int link) =>
        slot < _groups[link].EndOfKind && _summaries[link].Includes(_all.Values[slot]);

    private void AddGroups(int i)
    {
        PairLayout layout = _all.Layout;
        int first = layout.RowStart(i);
        while (first < layout.RowEnd(i))
        {
            int partner = layout.Partner(i, first);
            int endOfKind = first + 1;
            int end = first + 1;
            for (; end < layout.RowEnd(i) && layout.Partner(i, end) == partner; end++)
            {
                endOfKind += _all.Side(end) == _all.Side(first) ? 1 : 0;
            }

            var group = new Group(partner, first, endOfKind, _all.IsBound(first) ? endOfKind : end);
            _groups.Add(group);
            first = group.End;
        }
    }

    private Reading ReadingAt(int slot)
    {
        int times = Math.Max(1, Times[slot]);
        return new Reading(_all.Values[slot], times, _all.Weight(slot) / times);
    }

    private Reading[] ReadingsOf(Group group) =>
        [.. Enumerable.Range(group.First, group.EndOfKind - group.First).Select(ReadingAt)];

    private RepeatSummary Summarize(Group group)
    {
        if (_all.IsLength(group.First))
        {
            return RepeatSummary.Of(ReadingsOf(group), PooledSigma, _all.Resolution);
        }

        Reading tightest = ReadingAt(_all.Side(group.First) > 0 ? group.EndOfKind - 1 : group.First);
        return new RepeatSummary(tightest.Value, 1, tightest.Weight, 0, tightest.Value, 0);
    }

    private Links ToLinks(PairLayout layout)
    {
        double squares = _summaries.Sum(summary => summary.SumOfSquares);
        double variance = squares > 0 ? squares / _summaries.Sum(summary => summary.Count - 1.0) : 0;
        double[] weights = Array.ConvertAll(_summaries, summary => summary.Weight);
        double? commonWeight = CommonWeight(weights);
        return _all.Derive(layout, Array.ConvertAll(_summaries, summary => summary.Mean)) with
        {
            Weights = commonWeight is null ? weights : null,
            StatedNoise = new StatedNoise(_all.StatedNoise.Sigma / Math.Sqrt(commonWeight ?? 1)),
            Sides = _all.Sides is null ? null : [.. _groups.Select(group => _all.Side(group.First))],
            Counts = variance > 0 ? Array.ConvertAll(_summaries, summary => summary.Count) : null,
            ReadingVariance = variance,
        };
    }

    /// <summary>
    /// The weight of all links, if it is the same in single precision, which hides the rounding of sums.
    /// </summary>
    private double? CommonWeight(double[] weights)
    {
        double[] known = [.. weights.Where((_, link) => _all.IsKnown(_groups[link].First))];
        return (float)(known.Min() / known.Max()) == 1 ? known[0] : null;
    }

    /// <summary>The slots of one link. Those from <paramref name="EndOfKind"/> on are bounds beside a length.</summary>
    private readonly record struct Group(int Partner, int First, int EndOfKind, int End);
}
