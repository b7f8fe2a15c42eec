using System.Runtime.CompilerServices;

namespace TriangleMds.Benchmarks;

/// <summary>The count as anyone would first write it: each triangle once, in scalar doubles.</summary>
internal static class TripleLoop
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[][] Count(double[][] distances)
    {
        const double Shrink = 1 - BrokenTriangleCounter.DefaultTolerance;
        int[][] counts = Array.ConvertAll(distances, row => new int[row.Length]);
        for (int i = 0; i < distances.Length; i++)
        {
            for (int j = i + 1; j < distances.Length; j++)
            {
                double ij = distances[i][j];
                double[] fromI = distances[i];
                double[] fromJ = distances[j];
                for (int k = j + 1; k < fromI.Length; k++)
                {
                    double ik = fromI[k];
                    double jk = fromJ[k];
                    if (ij + ik < jk * Shrink || ij + jk < ik * Shrink || ik + jk < ij * Shrink)
                    {
                        counts[i][j]++;
                        counts[i][k]++;
                        counts[j][k]++;
                    }
                }
            }
        }

        return counts;
    }
}
