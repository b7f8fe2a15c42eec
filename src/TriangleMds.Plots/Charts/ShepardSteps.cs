using MathNet.Numerics.LinearAlgebra;
using TriangleMds.Solving;

namespace TriangleMds.Plots;

/// <summary>What the Shepard diagram of an ordinal fit draws in place of fitted values and their diagonal.</summary>
internal static class ShepardSteps
{
    /// <summary>The distance of a pair's points on the map.</summary>
    public static double Length(TmdsResult result, ShownPair pair)
    {
        Vector<double> gap = result.Coordinates.Row(pair.I) - result.Coordinates.Row(pair.J);
        return gap.Aggregate(double.Hypot);
    }

    /// <summary>The corners of the monotone regression of the heights.</summary>
    /// <remarks>As in the fit, tied values take any order, but in a rectangle they share one step.</remarks>
    public static Position[] Through(IEnumerable<Position> dots, DistanceMatrix distances)
    {
        if (Rectangle.FirstColumn(distances) is not null)
        {
            dots = dots.GroupBy(dot => dot.X)
                .SelectMany(tie => Enumerable.Repeat(new Position(tie.Key, tie.Average(dot => dot.Y)), tie.Count()));
        }

        Position[] sorted = [.. dots.OrderBy(dot => (dot.X, dot.Y))];
        double[] heights = Array.ConvertAll(sorted, dot => dot.Y);
        new MonotoneRegression(heights.Length).Fit(heights, weights: [], CancellationToken.None);

        List<Position> corners = [];
        for (int k = 0; k < sorted.Length; k++)
        {
            bool rises = k > 0 && heights[k] > heights[k - 1];
            if (rises)
            {
                corners.Add(new Position(sorted[k].X, heights[k - 1]));
            }

            if (rises || k == 0 || k == sorted.Length - 1)
            {
                corners.Add(new Position(sorted[k].X, heights[k]));
            }
        }

        return [.. corners];
    }
}
