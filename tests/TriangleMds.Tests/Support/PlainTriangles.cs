namespace TriangleMds.Tests;

/// <summary>The paper's count as a plain triple loop: what every counting kernel must compute.</summary>
internal sealed class PlainTriangles
{
    public PlainTriangles(double[,] table, double tolerance = 1e-9)
    {
        int count = table.GetLength(0);
        Broken = new int[count, count];
        Tested = new int[count, count];
        for (int i = 0; i < count; i++)
        {
            for (int j = i + 1; j < count; j++)
            {
                for (int k = j + 1; k < count; k++)
                {
                    double a = table[i, j];
                    double b = table[i, k];
                    double c = table[j, k];
                    if (!double.IsNaN(a) && !double.IsNaN(b) && !double.IsNaN(c))
                    {
                        int broken = IsBroken(a, b, c, tolerance) ? 1 : 0;
                        (Broken[i, j], Broken[i, k], Broken[j, k]) = (
                            Broken[i, j] + broken,
                            Broken[i, k] + broken,
                            Broken[j, k] + broken
                        );
                        (Tested[i, j], Tested[i, k], Tested[j, k]) = (
                            Tested[i, j] + 1,
                            Tested[i, k] + 1,
                            Tested[j, k] + 1
                        );
                        AllBroken = AllBroken + broken;
                        AllTested = AllTested + 1;
                    }
                }
            }
        }
    }

    /// <summary>Filled for i &lt; j.</summary>
    public int[,] Broken { get; }

    /// <summary>Filled for i &lt; j.</summary>
    public int[,] Tested { get; }

    public long AllBroken { get; }

    public long AllTested { get; }

    public static int[] ToList(TriangleCounts counts, int points) =>
        [.. Layouts.Pairs(points).Select(pair => counts[pair.I, pair.J])];

    /// <summary>Each pair's count, row by row, as if it had this many triangles.</summary>
    public int[] ScaledTo(int triangles) =>
        [
            .. Layouts
                .Pairs(Broken.GetLength(0))
                .Select(pair =>
                    Tested[pair.I, pair.J] == 0
                        ? 0
                        : (int)
                            Math.Round(
                                (double)Broken[pair.I, pair.J] * triangles / Tested[pair.I, pair.J],
                                MidpointRounding.AwayFromZero
                            )
                ),
        ];

    private static bool IsBroken(double a, double b, double c, double tolerance)
    {
        (a, c) = a > c ? (c, a) : (a, c);
        (b, c) = b > c ? (c, b) : (b, c);
        return a + b < c * (1 - tolerance);
    }
}
