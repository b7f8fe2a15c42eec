using TriangleMds.Numerics;

namespace TriangleMds.NonEuclidean;

/// <summary>
/// Finds the root that makes a table roughly a metric, as the square root does for squared distances.
/// </summary>
/// <remarks>The long values of a high power dwarf the rest, and no sum of other values would predict them.</remarks>
internal static class MetricPower
{
    // Wrong values break fewer triangles than this, unless a third of the values are wrong.
    private const double MaxBrokenShare = 0.4;

    // Of the longest side. Points on a line fall a little short of 1 by their noise.
    private const double Straight = 0.99;

    // Enough for that share to within a tenth of itself, and the power to within 1 / 256.
    private const int Triangles = 400;
    private const int Halvings = 8;

    /// <summary>The largest power up to 1 under which most triangles hold.</summary>
    public static double Of(Panel panel)
    {
        List<(double Short, double Middle)> shapes = Shapes(panel);
        bool Holds(double power) =>
            shapes.Count(shape => Math.Pow(shape.Short, power) + Math.Pow(shape.Middle, power) < Straight)
            <= MaxBrokenShare * shapes.Count;

        if (shapes.Count(shape => shape.Short + shape.Middle < Straight) <= MaxBrokenShare * shapes.Count)
        {
            return 1;
        }

        double power = 0.5;
        for (int halving = 2; halving <= Halvings; halving++)
        {
            power += Math.ScaleB(Holds(power) ? 1 : -1, -halving);
        }

        return power;
    }

    /// <summary>
    /// The two shorter sides of some triangles, over the longest. No root mends one with a side of 0.
    /// </summary>
    private static List<(double Short, double Middle)> Shapes(Panel panel)
    {
        var random = new SeededRandom(0);
        List<(double, double)> shapes = new(Triangles);
        for (int draw = 0; draw < 8 * Triangles && shapes.Count < Triangles; draw++)
        {
            (int i, int j, int k) = (
                random.Next(panel.Columns),
                random.Next(panel.Columns),
                random.Next(panel.Columns)
            );
            double[] fromI = panel.Rows[panel.Points[i]];
            (double a, double b, double c) = (fromI[j], fromI[k], panel.Rows[panel.Points[j]][k]);
            (double shortest, double longest) = (Math.Min(a, Math.Min(b, c)), Math.Max(a, Math.Max(b, c)));
            if (shortest > 0)
            {
                shapes.Add((shortest / longest, (a + b + c - shortest - longest) / longest));
            }
        }

        return shapes;
    }
}
