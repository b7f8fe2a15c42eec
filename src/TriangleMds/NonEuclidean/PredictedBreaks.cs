using System.Numerics;
using System.Runtime.CompilerServices;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Triangles;

namespace TriangleMds.NonEuclidean;

/// <summary>Counts the triangles that a value should break if it alone strays from a map, and those it does.</summary>
/// <param name="problem">The links.</param>
/// <param name="map">The map.</param>
/// <param name="rule">When a triangle is broken.</param>
/// <param name="run">The call's threads and cancellation.</param>
internal sealed class PredictedBreaks(Problem problem, Configuration map, TriangleRule rule, RunContext run)
{
    // Another side with this many times the residual decides the triangle by itself.
    private const double MaxComparableResidual = 2;

    private readonly TriangleSides _values = Sides(problem, link => problem.Links.Values[link.Slot], run);
    private readonly TriangleSides _distances = Sides(problem, link => map.Distance(link.I, link.J), run);

    /// <returns>
    /// The triangles that would be broken, by more than rounding, if the other two sides had the map's distances. And
    /// those of them that are broken by at least half of that margin.
    /// </returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int Predicted, int Confirmed) Of(Link link)
    {
        double value = problem.Links.Values[link.Slot];
        var side = new Vector<double>(value);
        var rounding = new Vector<double>(2 * problem.Links.Resolution.Slack(value));
        var maxResidual = new Vector<double>(MaxComparableResidual * Math.Abs(value - map.Distance(link.I, link.J)));
        (Vector<double>[] first, Vector<double>[] second) = _values.Of(link.I, link.J);
        (Vector<double>[] firstInMap, Vector<double>[] secondInMap) = _distances.Of(link.I, link.J);

        // A comparison that holds gives -1.
        Vector<long> predicted = default;
        Vector<long> confirmed = default;
        for (int k = 0; k < first.Length; k++)
        {
            Vector<double> expectedMargin = TriangleRule.Margin(side, firstInMap[k], secondInMap[k]);
            Vector<long> isPredicted =
                Vector.LessThanOrEqual(Vector.Abs(first[k] - firstInMap[k]), maxResidual)
                & Vector.LessThanOrEqual(Vector.Abs(second[k] - secondInMap[k]), maxResidual)
                & rule.Broken(side, firstInMap[k], secondInMap[k])
                & Vector.GreaterThan(expectedMargin, rounding);
            Vector<double> margin = TriangleRule.Margin(side, first[k], second[k]);
            predicted -= isPredicted;
            confirmed -= isPredicted & Vector.GreaterThan(margin + margin, expectedMargin);
        }

        return ((int)Vector.Sum(predicted), (int)Vector.Sum(confirmed));
    }

    private static TriangleSides Sides(Problem problem, Func<Link, double> figureOf, RunContext run) =>
        TriangleWalk.SidesOf(problem, TriangleWalk.ThirdsForShare, figureOf, run);
}
