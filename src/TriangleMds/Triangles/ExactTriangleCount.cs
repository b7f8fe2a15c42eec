using System.Numerics;
using System.Runtime.CompilerServices;
using TriangleMds.Distances;
using TriangleMds.Numerics;

namespace TriangleMds.Triangles;

/// <summary>
/// Visits each triangle i &lt; j &lt; k of a dense matrix once, one <see cref="TriangleStrip"/> of columns k after
/// another.
/// </summary>
internal sealed class ExactTriangleCount
{
    private readonly PairLayout _layout;
    private readonly double[] _values;
    private readonly RunContext _run;
    private readonly TriangleCollector _collector;

    private ExactTriangleCount(DistanceMatrix distances, RunContext run)
    {
        _layout = distances.Layout;
        _values = distances.Values;
        _run = run;
        _collector = new(distances.Values.Length, Math.Max(0, distances.Count - 2), 1);
    }

    public static TriangleCollector Run(DistanceMatrix distances, TriangleRule rule, RunContext run)
    {
        var count = new ExactTriangleCount(distances, run);
        var strip = new TriangleStrip(distances, rule, count._collector.PerPair, run);
        for (int end = distances.Count; end > 0; end -= strip.Width)
        {
            strip.Count(end);
        }

        return count.Scale();
    }

    /// <summary>Scales each count by the number of triangles that the pair's missing neighbours leave it.</summary>
    private TriangleCollector Scale()
    {
        TriangleCollector collector = _collector;
        ulong[][]? known = Statistics.CountMissing(_values) > 0 ? KnownPartners() : null;
        _layout.ForEachRow(_run, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (_, i) =>
        {
            long brokenSides = 0;
            long testedSides = 0;
            for (int pair = _layout.RowStart(i), j = i + 1; j < _layout.PointCount; pair++, j++)
            {
                int tested = collector.TrianglesPerEdge;
                if (known is not null)
                {
                    tested = double.IsNaN(_values[pair]) ? 0 : CountCommon(known[i], known[j]);
                }

                brokenSides += collector.PerPair[pair];
                testedSides += tested;
                collector.Set(pair, collector.PerPair[pair], tested);
            }

            collector.AddToTotals(brokenSides, testedSides);
        });
        return collector;
    }

    /// <summary>For each point, a bit for every point to which its distance is known.</summary>
    private ulong[][] KnownPartners()
    {
        int points = _layout.PointCount;
        ulong[][] known = [.. Enumerable.Range(0, points).Select(_ => new ulong[(points + 63) / 64])];
        for (int i = 0, pair = 0; i < points; i++)
        {
            _run.Cancellation.ThrowIfCancellationRequested();
            for (int j = i + 1; j < points; j++, pair++)
            {
                ulong bit = double.IsNaN(_values[pair]) ? 0UL : 1UL;
                known[i][j / 64] |= bit << j;
                known[j][i / 64] |= bit << i;
            }
        }

        return known;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int CountCommon(ulong[] left, ulong[] right)
    {
        int common = 0;
        for (int word = 0; word < left.Length; word++)
        {
            common += BitOperations.PopCount(left[word] & right[word]);
        }

        return common;
    }
}
