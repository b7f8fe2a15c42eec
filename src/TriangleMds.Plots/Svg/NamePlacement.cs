using OxyPlot;

namespace TriangleMds.Plots;

/// <summary>A mark as it was drawn, in pixels.</summary>
internal readonly record struct DrawnMark(ScreenPoint Centre, double Radius, PointName? Name);

/// <summary>
/// Greedy label placement: in order of priority, each name takes the first of eight sides of its mark on which it
/// covers no mark and no other name. names.js does the same in a browser, for each zoom.
/// </summary>
internal static class NamePlacement
{
    // In pixels, between a name and its mark, and kept free on each side of a name.
    private const double Gap = 2.5;
    private const double Clearance = 1.5;

    // Right, left, above, below, and then the corners.
    private static readonly ScreenVector[] Sides =
    [
        new(1, 0),
        new(-1, 0),
        new(0, -1),
        new(0, 1),
        new(1, -1),
        new(-1, -1),
        new(1, 1),
        new(-1, 1),
    ];

    public static List<(PointName Name, OxyRect Box)> Place(
        DrawnMark[] marks,
        OxyRect frame,
        Func<PointName, OxySize> measure
    )
    {
        List<OxyRect> markBoxes =
        [
            .. marks.Select(mark => BoxAround(mark.Centre, new OxySize(2 * mark.Radius, 2 * mark.Radius))),
        ];
        List<OxyRect> nameBoxes = [];
        List<(PointName, OxyRect)> placed = [];

        // A ringed point is named beside its ring.
        IEnumerable<DrawnMark> named = marks
            .Where(mark => mark.Name is { Priority: not NamePriority.OnRequest })
            .OrderBy(mark => (mark.Name!.Priority, -mark.Radius))
            .DistinctBy(mark => mark.Name!.Point);
        foreach (DrawnMark mark in named)
        {
            PointName name = mark.Name!;
            OxySize size = measure(name);
            OxyRect[] sides = [.. SidesOf(name).Select(side => Beside(mark, side, size))];
            OxyRect[] inFrame = [.. sides.Where(box => Holds(frame, box))];
            OxyRect[] clearOfNames = [.. inFrame.Where(box => IsClear(box, nameBoxes))];
            IEnumerable<OxyRect> choices = clearOfNames.Where(box => IsClear(box, markBoxes));
            if (name.Priority == NamePriority.Always)
            {
                choices = [.. choices, .. clearOfNames, .. inFrame, .. sides];
            }

            if (choices.Take(1).ToArray() is [var chosen])
            {
                nameBoxes.Add(chosen);
                placed.Add((name, chosen));
            }
        }

        return placed;
    }

    /// <summary>An arrow's name goes beyond its tip, or as near to that as it can.</summary>
    private static IEnumerable<ScreenVector> SidesOf(PointName name) =>
        name.ArrowAngle is double angle
            ? Sides.OrderByDescending(side => ((side.X * Math.Cos(angle)) - (side.Y * Math.Sin(angle))) / side.Length)
            : Sides;

    private static OxyRect Beside(DrawnMark mark, ScreenVector side, OxySize size)
    {
        double reach = mark.Radius + Gap;
        var offset = new ScreenVector(side.X * (reach + (size.Width / 2)), side.Y * (reach + (size.Height / 2)));
        return BoxAround(mark.Centre + offset, size);
    }

    private static OxyRect BoxAround(ScreenPoint centre, OxySize size) =>
        new(centre.X - (size.Width / 2), centre.Y - (size.Height / 2), size.Width, size.Height);

    private static bool Holds(OxyRect frame, OxyRect box) =>
        frame.Contains(box.TopLeft) && frame.Contains(box.BottomRight);

    private static bool IsClear(OxyRect box, List<OxyRect> others)
    {
        OxyRect room = box.Inflate(Clearance, Clearance);
        return !others.Exists(other =>
            other.Left < room.Right && room.Left < other.Right && other.Top < room.Bottom && room.Top < other.Bottom
        );
    }
}
