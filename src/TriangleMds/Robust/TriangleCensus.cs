using TriangleMds.Distances;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Triangles;

namespace TriangleMds.Robust;

/// <summary>
/// How the triangles of the values as given behave as a whole, which is what a witness must stand out from.
/// </summary>
internal static class TriangleCensus
{
    private const int MostPairs = 2000;
    private const int MostThirds = 32;

    // An error that none of this many triangles shows is too small to bend a map that does not fit anyway.
    private const int MostThirdsOfSuspect = 256;

    // A table with fewer broken triangles than this is sound on the whole, even if no map fits it.
    private const double FewBroken = 0.05;

    // Wide noise breaks the triangles of the roots about a hundredth as often. Squared distances break none.
    private const double MostRootsBrokenIfSquared = 1e-3;

    /// <summary>Whether the kept values break many triangles, and whether their square roots mend them.</summary>
    public static (bool AreManyBroken, bool AreSquared) Of(FitProblem values, bool[] rejected, TriangleRule rule)
    {
        double all = 0;
        double broken = 0;
        double rootsBroken = 0;
        var random = new SeededRandom(0);
        for (
            long first = 0, stride = 1 + (rejected.Length / MostPairs);
            first + stride <= rejected.Length;
            first += stride
        )
        {
            int pair = (int)first + random.Next((int)stride);
            foreach (
                (double ik, double jk) in rejected[pair] || double.IsNaN(values.Targets[pair])
                    ? []
                    : KeptSides(values, rejected, pair, MostThirds)
            )
            {
                all = all + 1;
                broken = broken + (rule.IsBroken(values.Targets[pair], ik, jk) ? 1 : 0);
                rootsBroken += rule.IsBroken(Math.Sqrt(values.Targets[pair]), Math.Sqrt(ik), Math.Sqrt(jk)) ? 1 : 0;
            }
        }

        bool many = broken > FewBroken * all;
        return (many, many && rootsBroken <= MostRootsBrokenIfSquared * broken);
    }

    /// <summary>Clears the mark of each pair whose value, or its root, breaks no triangle with two kept ones.</summary>
    public static void AcquitUnbroken(
        FitProblem values,
        bool[] rejected,
        bool byRoots,
        Func<int, bool> needsNoWitness,
        TriangleRule rule,
        RunContext run
    )
    {
        bool[] suspects = [.. rejected];
        double Side(double value) => byRoots ? Math.Sqrt(value) : value;
        values.Layout.ForEachRow(run, (_, i) =>
        {
            foreach (
                int pair in Enumerable
                    .Range(values.Layout.RowStart(i), values.Layout.RowEnd(i) - values.Layout.RowStart(i))
                    .Where(pair => suspects[pair] && !needsNoWitness(pair))
            )
            {
                rejected[pair] = KeptSides(values, suspects, pair, MostThirdsOfSuspect)
                    .Any(sides => rule.IsBroken(Side(values.Targets[pair]), Side(sides.First), Side(sides.Second)));
            }
        });
    }

    /// <summary>The other two sides of a pair's triangles in which those are known and kept.</summary>
    public static IEnumerable<(double First, double Second)> KeptSides(
        FitProblem values,
        bool[] rejected,
        int pair,
        int most
    )
    {
        PairLayout layout = values.Layout;
        (int i, int j) = layout.Ends(pair);
        (i, j) = layout.Degree(i) <= layout.Degree(j) ? (i, j) : (j, i);
        bool IsKept(int side) =>
            side >= 0 && !rejected[side] && !values.IsLimit(side) && !double.IsNaN(values.Targets[side]);
        for (int stride = 1 + (layout.Degree(i) / most), n = pair % stride; n < layout.Degree(i); n += stride)
        {
            (int k, int ik) = layout.Neighbour(i, n);
            if (k != j && IsKept(ik) && values.SlotBetween(j, k) is int jk && IsKept(jk))
            {
                yield return (values.Targets[ik], values.Targets[jk]);
            }
        }
    }
}
