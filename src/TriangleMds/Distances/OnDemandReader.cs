using System.Runtime.CompilerServices;
using TriangleMds.Numerics;
using static System.FormattableString;

namespace TriangleMds.Distances;

/// <summary>Chooses which distances to ask a function for: those from every point to a few random hubs.</summary>
/// <remarks>
/// The hubs are measured among themselves too, so each pair is a side of a triangle with every other hub.
/// </remarks>
internal static class OnDemandReader
{
    // Enough to place a point when half of its distances are wrong, and to cut the noise of its position tenfold.
    private const int MinHubs = 96;
    private const int HubsPerDimension = 12;

    // The distance, the solver's copy, three counts, the outlier mask and a share of each point's own memory.
    private const int BytesPerPair = 28;

    public static DistanceMatrix Read(int count, Func<int, int, double> distance, int dimensions, RunContext run)
    {
        int hubCount = (int)Math.Min(count, Math.Max(MinHubs, (long)HubsPerDimension * dimensions));
        double pairs = (double)count * hubCount;
        string subject = Invariant($"Measuring {count:N0} points against {hubCount} hubs");
        const string Advice = "Embed a sample, and add the other points with TmdsResult.Place.";
        SizeLimits.Require(pairs * BytesPerPair, subject, Advice, nameof(count));
        if (pairs > Array.MaxLength)
        {
            throw new ArgumentException($"{subject} gives more pairs than an array can hold. {Advice}", nameof(count));
        }

        // Up to here, all pairs cost no more calls than a point's hubs would.
        PairLayout layout =
            count <= 2 * hubCount
                ? PairLayout.Dense(count)
                : PairLayout.AroundHubs(count, DrawHubs(count, hubCount, run.Seed));
        var names = new PointNames(null, count);
        double[] values = GC.AllocateUninitializedArray<double>(layout.PairCount);
        var rules = new CellRules(names, nameof(distance));
        Measure(layout, distance, values, ref rules, run.Cancellation);
        return new DistanceMatrix(layout, values, null, names, rules.Finish(values));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Measure(
        PairLayout layout,
        Func<int, int, double> distance,
        double[] values,
        ref CellRules rules,
        CancellationToken cancellation
    )
    {
        for (int i = 0; i < layout.PointCount; i++)
        {
            for (int pair = layout.RowStart(i); pair < layout.RowEnd(i); pair++)
            {
                cancellation.ThrowIfCancellationRequested();
                int j = layout.Partner(i, pair);
                values[pair] = rules.Accept(distance(i, j), i, j);
            }
        }
    }

    private static int[] DrawHubs(int count, int hubCount, int seed)
    {
        int[] shuffled = [.. Enumerable.Range(0, count)];
        new SeededRandom(seed).ShuffleFront(shuffled, hubCount);
        return [.. shuffled.Take(hubCount).Order()];
    }
}
