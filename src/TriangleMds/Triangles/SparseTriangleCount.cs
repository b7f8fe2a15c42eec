using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TriangleMds.Distances;
using TriangleMds.Numerics;

namespace TriangleMds.Triangles;

/// <summary>
/// Tests each measurement of a sparse layout against the neighbours that its two ends have in common.
/// </summary>
/// <remarks>
/// A pair is tested from its end of lower degree, whose neighbours are loaded once for all of its pairs. The other
/// end's distance to each of them is looked up. Where a side was measured several times, its median stands for it.
/// </remarks>
internal sealed class SparseTriangleCount(DistanceMatrix distances, int sampleSize, TriangleRule rule, RunContext run)
{
    private readonly PairLayout _layout = distances.Layout;
    private readonly ushort[] _broken = new ushort[distances.Layout.PairCount];
    private readonly ushort[] _tested = new ushort[distances.Layout.PairCount];

    // A median takes a pass over all of a pair's repeats, so each is found once and not for every triangle.
    private readonly DistanceMatrix _medians = distances.RepeatsDiffer ? Medians(distances, run) : distances;

    // Distances among hubs are asked for again and again, and their rows are too long to search each time.
    private readonly DistanceMatrix? _amongHubs =
        distances.Layout.Hubs.Length > 0 ? distances.Among(distances.Layout.Hubs) : null;

    public static TriangleCollector Run(
        DistanceMatrix distances,
        int sampleSize,
        TriangleRule rule,
        RunContext run,
        out bool exact
    )
    {
        var count = new SparseTriangleCount(distances, Math.Min(sampleSize, ushort.MaxValue), rule, run);
        var totals = new Totals[distances.Layout.BlockCount];
        run.Team.Run(totals.Length, piece => totals[piece] = count.CountPoints(piece, totals.Length));
        exact = !totals.Any(total => total.Sampled);

        long pairs = Math.Max(1, totals.Sum(total => total.TestedPairs));
        int meanTests = (int)((totals.Sum(total => total.Tests) + (pairs / 2)) / pairs);
        var collector = new TriangleCollector(count._broken.Length, meanTests, 1);
        collector.AddToTotals((long)totals.Sum(total => total.BrokenSides), (long)totals.Sum(total => total.Sides));
        run.Team.Run(totals.Length, block => count.Scale(collector, block));
        return collector;
    }

    private static DistanceMatrix Medians(DistanceMatrix distances, RunContext run)
    {
        PairLayout layout = distances.Layout;
        List<MeasuredPair> medians = [];
        for (int i = 0; i < layout.PointCount; i++)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            for (int slot = layout.RowStart(i); slot < layout.RowEnd(i); )
            {
                int j = layout.Partner(i, slot);
                medians.Add(new MeasuredPair(i, j, distances.Between(i, j)));
                slot += layout.Slots(i, j).Count;
            }
        }

        medians.RemoveAll(pair => double.IsNaN(pair.Distance));
        Span<MeasuredPair> known = CollectionsMarshal.AsSpan(medians);
        return PairListReader.Arrange(known, layout.PointCount, distances.Names, [], run.Cancellation);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Totals CountPoints(int piece, int pieces)
    {
        Totals totals = default;
        int[] order = new int[_layout.MaxDegree];
        var thirds = new (int Point, int Hub, double Side)[_layout.MaxDegree];
        int first = (int)((long)_layout.PointCount * piece / pieces);
        int end = (int)((long)_layout.PointCount * (piece + 1) / pieces);
        for (int i = first; i < end; i++)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            int known = LoadShuffledNeighbours(i, order, thirds);
            for (int n = 0, degree = _layout.Degree(i); n < degree; n++)
            {
                (int j, int pair) = _layout.Neighbour(i, n);
                int otherDegree = _layout.Degree(j);
                bool isTestedFromHere = degree < otherDegree || (degree == otherDegree && i < j);
                if (isTestedFromHere && !double.IsNaN(distances.Values[pair]))
                {
                    CountPair(j, pair, thirds.AsSpan(0, known), n % known, ref totals);
                }
            }
        }

        return totals;
    }

    /// <summary>Any window of a shuffled list is a uniform sample of it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountPair(
        int j,
        int pair,
        ReadOnlySpan<(int Point, int Hub, double Side)> thirds,
        int start,
        ref Totals totals
    )
    {
        double ij = distances.Values[pair];
        int hubJ = _layout.HubRank(j);
        int broken = 0;
        int tested = 0;
        int scanned = 0;
        int at = start;
        while (scanned < thirds.Length && tested < sampleSize)
        {
            (int k, int hubK, double ik) = thirds[at];
            if (k != j && _layout.MayHave(j, k))
            {
                double jk = Side(j, hubJ, k, hubK);
                tested += double.IsNaN(jk) ? 0 : 1;
                broken += rule.IsBroken(ij, ik, jk) ? 1 : 0;
            }

            scanned++;
            at = at + 1 == thirds.Length ? 0 : at + 1;
        }

        // The pair's own end is on the list too. If it is all that is left, every triangle was tested.
        if (scanned == thirds.Length - 1 && thirds[at].Point == j)
        {
            scanned++;
        }

        _broken[pair] = (ushort)broken;
        _tested[pair] = (ushort)tested;
        double standsFor = (double)thirds.Length / scanned;
        totals.BrokenSides += broken * standsFor;
        totals.Sides += tested * standsFor;
        totals.Tests += tested;
        totals.TestedPairs += Math.Min(tested, 1);
        totals.Sampled |= scanned < thirds.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Side(int j, int hubJ, int k, int hubK)
    {
        bool areHubs = hubJ >= 0 && hubK >= 0;
        return areHubs ? _amongHubs!.Values[_amongHubs.Layout.DenseSlot(hubJ, hubK)] : _medians.Between(j, k);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int LoadShuffledNeighbours(int i, Span<int> order, Span<(int Point, int Hub, double Side)> thirds)
    {
        int degree = _layout.Degree(i);
        int distinct = 0;
        int known = 0;
        for (int n = 0; n < degree; n++)
        {
            order[distinct] = n;
            bool isRepeat = n > 0 && _layout.Neighbour(i, n).Point == _layout.Neighbour(i, n - 1).Point;
            distinct += isRepeat ? 0 : 1;
        }

        new SeededRandom(run.Seed, i).ShuffleFront(order[..distinct], distinct);
        foreach (int n in order[..distinct])
        {
            (int k, int pair) = _layout.Neighbour(i, n);
            double side = distinct == degree ? distances.Values[pair] : _medians.Between(i, k);
            thirds[known] = (k, _layout.HubRank(k), side);
            known += double.IsNaN(side) ? 0 : 1;
        }

        return known;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Scale(TriangleCollector collector, int block)
    {
        (int first, int end) = _layout.BlockRows(block);
        for (int pair = _layout.RowStart(first); pair < _layout.RowStart(end); pair++)
        {
            collector.Set(pair, _broken[pair], _tested[pair]);
        }
    }

    private struct Totals
    {
        public double BrokenSides;
        public double Sides;
        public long Tests;
        public long TestedPairs;
        public bool Sampled;
    }
}
