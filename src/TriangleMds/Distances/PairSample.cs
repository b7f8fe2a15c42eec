using TriangleMds.Numerics;

namespace TriangleMds.Distances;

/// <summary>What it takes to fit and to judge a map of a set of which only some pairs were measured.</summary>
/// <param name="Checks">Pairs that stand for all pairs, and were drawn without regard to those that are fitted.</param>
/// <param name="Landmarks">The points to fit first and then hold. Empty if all are fitted together.</param>
internal sealed record PairSample(DistanceMatrix Checks, int[] Landmarks)
{
    // So many pairs give a stress to about 0.6%.
    private const int WantedChecks = 30_000;

    // With one, the pairs would be a bare ring, which an interval or ordinal fit takes for a rectangle.
    private const int MinChecksPerPoint = 2;

    // A small set has as many pairs to its hubs, and gains little from more.
    private const int MaxChecksPerPoint = 48;

    /// <summary>All points in random order. The first ones serve as hubs or landmarks.</summary>
    public static int[] Shuffle(int count, int seed, int stream = 0)
    {
        int[] order = [.. Enumerable.Range(0, count)];
        new SeededRandom(seed, stream).ShuffleFront(order, count);
        return order;
    }

    /// <summary>
    /// Joins each point to its next few on a random ring. Every pair is as likely, and every point has the same share,
    /// so a few far points cannot be missed.
    /// </summary>
    public static PairLayout DrawChecks(int count, RunContext run)
    {
        int reach = Math.Min(Math.Clamp(WantedChecks / count, MinChecksPerPoint, MaxChecksPerPoint), (count - 1) / 2);
        int[] ring = Shuffle(count, run.Seed, stream: 1);
        int[] places = new int[count];
        for (int place = 0; place < count; place++)
        {
            places[ring[place]] = place;
        }

        int[] rowStarts = new int[count + 1];
        int[] partners = new int[count * reach];
        for (int i = 0, pair = 0; i < count; i++)
        {
            for (int shift = -reach; shift <= reach; shift++)
            {
                int j = ring[(places[i] + shift + count) % count];
                if (j > i)
                {
                    partners[pair++] = j;
                }
            }

            partners.AsSpan(rowStarts[i]..pair).Sort();
            rowStarts[i + 1] = pair;
        }

        return PairLayout.Sparse(rowStarts, partners, run.Cancellation);
    }
}
