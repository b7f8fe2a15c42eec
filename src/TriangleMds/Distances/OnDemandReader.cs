using System.Runtime.CompilerServices;
using static System.FormattableString;

namespace TriangleMds;

/// <summary>Chooses which distances to ask a function for: those from every point to a few random hubs.</summary>
/// <remarks>The hubs are measured among themselves too, so each pair is a side of a triangle with every other hub.</remarks>
internal static class OnDemandReader
{
    // Enough to place a point when half of its distances are wrong, and to cut the noise of its position tenfold.
    private const int FewestHubs = 96;
    private const int HubsPerDimension = 12;

    // The distance and partner, the reverse index, the solver's copy, three counts and the verdict.
    private const int BytesPerPair = 40;

    public static DistanceMatrix Read(int count, Func<int, int, double> distance, int dimensions, RunContext run)
    {
        int hubCount = (int)Math.Min(count, Math.Max(FewestHubs, (long)HubsPerDimension * dimensions));
        double pairs = (double)count * hubCount;
        string subject = Invariant($"Measuring {count:N0} points against {hubCount} hubs");
        const string Advice = "Embed a sample, and add the other points with TmdsResult.Place.";
        SizeLimits.Require(pairs * BytesPerPair, subject, Advice, nameof(count));
        if (pairs > Array.MaxLength)
        {
            throw new ArgumentException($"{subject} gives more pairs than an array can hold. {Advice}", nameof(count));
        }

        // Up to here, all pairs cost no more calls than a point's hubs would.
        PairLayout layout = count <= 2 * hubCount ? PairLayout.Dense(count) : AroundHubs(count, hubCount, run);
        var names = new PointNames(null, count);
        double[] values = GC.AllocateUninitializedArray<double>(layout.PairCount);
        var rules = new CellRules(names, nameof(distance));
        Measure(layout, distance, values, ref rules, run.Cancellation);
        return new DistanceMatrix(layout, values, null, names, [.. rules.Warnings]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Measure(PairLayout layout, Func<int, int, double> distance, double[] values, ref CellRules rules, CancellationToken cancellation)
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static PairLayout AroundHubs(int count, int hubCount, RunContext run)
    {
        int[] everyone = [.. Enumerable.Range(0, count)];
        int[] shuffled = [.. everyone];
        new SeededRandom(run.Seed).ShuffleFront(shuffled, hubCount);
        Span<int> laterHubs = shuffled.AsSpan(0, hubCount);
        laterHubs.Sort();

        int[] rowStarts = new int[count + 1];
        int[] partners = GC.AllocateUninitializedArray<int>((hubCount * (count - hubCount)) + (int)((long)hubCount * (hubCount - 1) / 2));
        for (int i = 0; i < count; i++)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            bool isHub = !laterHubs.IsEmpty && laterHubs[0] == i;
            laterHubs = isHub ? laterHubs[1..] : laterHubs;
            Span<int> row = isHub ? everyone.AsSpan(i + 1) : laterHubs;
            row.CopyTo(partners.AsSpan(rowStarts[i]));
            rowStarts[i + 1] = rowStarts[i] + row.Length;
        }

        return PairLayout.Sparse(rowStarts, partners, run.Cancellation);
    }
}
