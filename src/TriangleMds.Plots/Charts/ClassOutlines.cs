using MathNet.Numerics.LinearAlgebra;

namespace TriangleMds.Plots;

/// <summary>A line round each class: dashed and empty, where ellipses of error are solid and filled.</summary>
internal static class ClassOutlines
{
    // Fewer points span no area.
    private const int MinPoints = 3;
    private const double Width = 1.3;

    /// <summary>Every point counts, though a large map draws only some.</summary>
    public static LineLayer[] Layers(ClassOutline kind, int pointCount, PointClasses classes, MapPanel panel)
    {
        if (kind == ClassOutline.None)
        {
            return [];
        }

        return
        [
            .. from point in Enumerable.Range(0, pointCount)
            group panel.At(point) by classes.GroupOf(point) into members
            let look = classes.Groups[members.Key]
            where look.IsOneClass && members.Count() >= MinPoints
            orderby members.Key
            let outline = kind == ClassOutline.Hull ? Hull([.. members]) : NormalEllipse([.. members])
            select new LineLayer(look.Name, look.Colour, [outline])
            {
                IsDashed = true,
                Width = Width,
                IsInLegend = false,
                Group = PointClasses.LayerGroup(members.Key),
            },
        ];
    }

    public static string Note(ClassOutline kind) =>
        kind == ClassOutline.Hull
            ? "Dashed lines are the convex hulls of the classes."
            : "Dashed ellipses show the spread of the classes: each would hold 95% of a normal class.";

    /// <summary>Andrew's monotone chain, ending where it began.</summary>
    private static Position[] Hull(Position[] points)
    {
        Position[] sorted = [.. points.OrderBy(point => (point.X, point.Y))];
        return [.. LeftTurns(sorted), .. LeftTurns(Enumerable.Reverse(sorted)).Skip(1)];
    }

    private static List<Position> LeftTurns(IEnumerable<Position> points)
    {
        List<Position> chain = [];
        foreach (Position next in points)
        {
            while (chain is [.., var a, var b] && (b.X - a.X) * (next.Y - a.Y) <= (b.Y - a.Y) * (next.X - a.X))
            {
                chain.RemoveAt(chain.Count - 1);
            }

            chain.Add(next);
        }

        return chain;
    }

    private static Position[] NormalEllipse(Position[] points)
    {
        var centre = Position.MeanOf(points);
        Matrix<double> offsets = Matrix<double>.Build.DenseOfRowArrays(
            points.Select(point => new[] { point.X - centre.X, point.Y - centre.Y })
        );
        var ellipse = Ellipse.Of95(offsets.TransposeThisAndMultiply(offsets) / (points.Length - 1), onLine: false);
        return [.. ellipse.Outline(Ellipse.FineSides).Select(at => new Position(centre.X + at.X, centre.Y + at.Y))];
    }
}
