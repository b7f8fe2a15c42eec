using MathNet.Numerics;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Triangles;

namespace TriangleMds.Robust;

/// <summary>
/// Finds the typos of a small table by the paper's count alone. Such a table fits any map so loosely that a residual
/// says little.
/// </summary>
internal static class LoneOutliers
{
    // In a larger table the models are sharp enough.
    private const int MostPoints = 64;

    // The chance that some pair of a clean table stands out as far.
    private const double FalseAlarms = 0.05;

    // The broken triangles of a lawful table gather on its shortest and longest pairs, at up to this many times the
    // mean rate.
    private const double Clumping = 1.6;

    // Lawful tables have pairs that break a few triangles, but by less than this factor.
    private const double LeastFactor = 1.5;

    /// <summary>
    /// Marks, one by one, each pair that breaks far more of its triangles than the rest of the table does.
    /// </summary>
    public static void Convict(FitProblem values, bool[] rejected, TriangleRule rule, RunContext run)
    {
        while (values.PointCount <= MostPoints && values.Repeats is null)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            Tally[] tallies =
            [
                .. Enumerable
                    .Range(0, rejected.Length)
                    .Where(pair => !rejected[pair] && !values.IsLimit(pair) && !double.IsNaN(values.Targets[pair]))
                    .Select(pair => Count(values, rejected, pair, rule)),
            ];
            if (
                tallies.Where(tally => tally.Factor > LeastFactor).MaxBy(tally => (tally.Broken, tally.Factor))
                is not { Broken: > 0 } worst
            )
            {
                return;
            }

            // Each triangle was counted once for each side.
            double others = (tallies.Sum(tally => tally.Broken) / 3.0) - worst.Broken;
            double rate = Math.Clamp(
                ((Clumping * others) + 0.5) / ((tallies.Sum(tally => tally.All) / 3.0) - worst.All + 1),
                0,
                1
            );
            if (
                others > 0
                && !(
                    tallies.Length * SpecialFunctions.BetaRegularized(worst.Broken, worst.All - worst.Broken + 1, rate)
                    < FalseAlarms
                )
            )
            {
                return;
            }

            rejected[worst.Pair] = true;
        }
    }

    private static Tally Count(FitProblem values, bool[] rejected, int pair, TriangleRule rule)
    {
        (double First, double Second)[] sides = [.. TriangleCensus.KeptSides(values, rejected, pair, MostPoints)];
        double value = values.Targets[pair];
        double factor = sides
            .Select(side => Math.Max(value / (side.First + side.Second), Math.Abs(side.First - side.Second) / value))
            .DefaultIfEmpty()
            .Max();
        return new Tally(
            pair,
            sides.Count(side => rule.IsBroken(value, side.First, side.Second)),
            sides.Length,
            factor
        );
    }

    /// <summary>
    /// A pair's broken triangles and all of them, and the factor by which its value must change to mend them.
    /// </summary>
    private sealed record Tally(int Pair, int Broken, int All, double Factor);
}
