using System.Runtime.CompilerServices;
using TriangleMds.Numerics;
using static System.FormattableString;

namespace TriangleMds.Distances;

/// <summary>Chooses which distances to ask a function for: those from every point to a few random hubs.</summary>
/// <remarks>
/// The hubs are measured among themselves too, so each pair is a side of a triangle with every other hub. The first
/// hubs are measured before all else, and tell how many are needed.
/// </remarks>
internal sealed class OnDemandReader
{
    // Enough to place a point when half of its distances are wrong, and to cut the noise of its position tenfold.
    private const int MinHubs = 96;
    private const int HubsPerDimension = 12;

    // In a flattened view the hubs stand for all points. The stress exceeds the full fit's by about 3.5 / their number.
    private const int MinHubsOfView = 400;

    // The distance, the solver's copy, three counts, the outlier mask and a share of each point's own memory.
    private const int BytesPerPair = 28;

    // The same with the model of a table, which holds several rows for each point.
    private const int BytesPerPairOfView = 56;

    private readonly int _count;
    private readonly Func<int, int, double> _distance;
    private readonly RunContext _run;
    private readonly PointNames _names;
    private CellRules _rules;

    private OnDemandReader(int count, Func<int, int, double> distance, RunContext run)
    {
        _count = count;
        _distance = distance;
        _run = run;
        _names = new PointNames(null, count);
        _rules = new CellRules(_names, nameof(distance));
    }

    /// <param name="count">The number of points.</param>
    /// <param name="distance">The caller's function.</param>
    /// <param name="dimensions">Those of the map.</param>
    /// <param name="isView">Whether the map of a table is only a flattened view of it.</param>
    /// <param name="run">The call's seed and cancellation.</param>
    public static DistanceMatrix Read(
        int count,
        Func<int, int, double> distance,
        int dimensions,
        Func<DistanceMatrix, bool> isView,
        RunContext run
    )
    {
        int hubCount = (int)Math.Min(count, Math.Max(MinHubs, (long)HubsPerDimension * dimensions));
        return new OnDemandReader(count, distance, run).Read(hubCount, isView);
    }

    private DistanceMatrix Read(int fewestHubs, Func<DistanceMatrix, bool> isView)
    {
        RequireRoom(_count, fewestHubs, BytesPerPair);
        if (AreAllPairsAsCheap(fewestHubs))
        {
            return Measure(PairLayout.Dense(_count), known: []);
        }

        int[] order = PairSample.Shuffle(_count, _run.Seed);
        int[] firstHubs = [.. order.Take(fewestHubs).Order()];
        DistanceMatrix pilot = DistanceMatrix.FromPoints<int>(firstHubs, Ask);
        IEnumerable<MeasuredPair> known = pilot
            .Layout.AllPairs()
            .Select(pair => new MeasuredPair(firstHubs[pair.I], firstHubs[pair.J], pilot.Values[pair.Slot]));

        bool holdsHubs = isView(pilot);
        int hubCount = holdsHubs ? Math.Max(fewestHubs, MinHubsOfView) : fewestHubs;
        RequireRoom(_count, hubCount, holdsHubs ? BytesPerPairOfView : BytesPerPair);
        if (AreAllPairsAsCheap(hubCount))
        {
            return Measure(PairLayout.Dense(_count), known);
        }

        int[] hubs = [.. order.Take(hubCount).Order()];
        DistanceMatrix table = Measure(PairLayout.AroundHubs(_count, hubs), known);
        DistanceMatrix checks = MeasureChecks(table);
        return new DistanceMatrix(table.Layout, table.Values, null, _names, _rules.Finish(table.Values))
        {
            Sample = new PairSample(checks, holdsHubs ? hubs : []),
        };
    }

    private static void RequireRoom(int count, int hubCount, int bytesPerPair)
    {
        double pairs = (double)count * hubCount;
        string subject = Invariant($"Measuring {count:N0} points against {hubCount} hubs");
        const string Advice =
            "Embed a sample, and add the other points with TmdsResult.Place. Vectors need no table: use EmbedVectors.";
        SizeLimits.Require(pairs * bytesPerPair, subject, Advice, nameof(count));
        if (pairs > Array.MaxLength)
        {
            throw new ArgumentException($"{subject} gives more pairs than an array can hold. {Advice}", nameof(count));
        }
    }

    private bool AreAllPairsAsCheap(int hubCount) => _count <= 2L * hubCount;

    private DistanceMatrix MeasureChecks(DistanceMatrix table)
    {
        PairLayout layout = PairSample.DrawChecks(_count, _run);
        IEnumerable<MeasuredPair> known = layout
            .AllPairs()
            .Where(pair => table.Layout.Slots(pair.I, pair.J).Count > 0)
            .Select(pair => new MeasuredPair(pair.I, pair.J, table.Between(pair.I, pair.J)));
        return Measure(layout, known);
    }

    /// <param name="layout">The pairs to fill in.</param>
    /// <param name="known">Those of them that were asked for already, in the layout's order.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private DistanceMatrix Measure(PairLayout layout, IEnumerable<MeasuredPair> known)
    {
        double[] values = GC.AllocateUninitializedArray<double>(layout.PairCount);
        using IEnumerator<MeasuredPair> earlier = known.GetEnumerator();
        int NextKnownSlot() => earlier.MoveNext() ? layout.Slots(earlier.Current.I, earlier.Current.J).First : -1;

        int knownSlot = NextKnownSlot();
        for (int i = 0; i < layout.PointCount; i++)
        {
            for (int slot = layout.RowStart(i); slot < layout.RowEnd(i); slot++)
            {
                values[slot] = slot == knownSlot ? earlier.Current.Distance : Ask(i, layout.Partner(i, slot));
                knownSlot = slot == knownSlot ? NextKnownSlot() : knownSlot;
            }
        }

        return new DistanceMatrix(layout, values, null, _names, _rules.Finish(values));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Ask(int i, int j)
    {
        _run.Cancellation.ThrowIfCancellationRequested();
        return _rules.Accept(_distance(i, j), i, j);
    }
}
