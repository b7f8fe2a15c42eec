using static System.FormattableString;

namespace TriangleMds.Plots;

/// <summary>The tracks of moving tags among their anchors, seen from above.</summary>
internal static class TrackChart
{
    // A browser draws so many vertices at once. They are shared among the tags.
    private const int MaxVertices = 20_000;

    // So many positions, of all tags together, tell their time and radius on hover.
    private const int MaxDots = 400;

    // As many as there are colours.
    private const int MaxTagsInLegend = 10;

    public static TmdsChart Of(TmdsTracks tracks)
    {
        double[][] anchors = tracks.Model.Coordinates.ToRowArrays();
        bool isLine = anchors[0].Length == 1;
        double start = tracks.Tags.Values.Min(track => track[0].Time);
        var unit = AxisUnit.For(anchors.SelectMany(anchor => anchor).Max(Math.Abs));

        // Motion along one axis is spread upwards by its time.
        Position Place(IReadOnlyList<double> position, double seconds) =>
            new(unit.Scale(position[0]), isLine ? seconds : unit.Scale(position[1]));

        List<Layer> layers = [];
        foreach ((string tag, IReadOnlyList<TrackedPosition> all) in tracks.Tags)
        {
            // A position in doubt may be anywhere, and would stretch the axes.
            TrackedPosition[] track = [.. all.Where(at => double.IsFinite(at.Radius95))];
            IEnumerable<TrackedPosition> Thinned(int most) =>
                Evenly(track.Length, Math.Max(2, most / tracks.Tags.Count)).Select(k => track[k]);

            string name = Wording.ForChart(tag);
            Mark Dot(TrackedPosition at) =>
                new(Place(at.Position, at.Time - start), Symbol.Circle)
                {
                    Hover = PlotlyText.Hover(
                        name,
                        $"after {Wording.Number(at.Time - start)} s",
                        $"95% radius {Wording.Radius(at.Radius95)}"
                    ),
                };

            if (track.Length > 0)
            {
                string colour = PointClasses.ColourOf(layers.Count / 2);
                string group = Invariant($"track{layers.Count}");
                Position[] line = [.. Thinned(MaxVertices).Select(at => Place(at.Position, at.Time - start))];
                bool isInLegend = tracks.Tags.Count <= MaxTagsInLegend;
                layers.Add(
                    new LineLayer(name, colour, [line])
                    {
                        Width = 1.5,
                        Group = group,
                        IsInLegend = isInLegend,
                    }
                );
                layers.Add(
                    new MarkLayer(name, colour, Size: 4, [.. Thinned(MaxDots).Select(Dot)])
                    {
                        Group = group,
                        IsInLegend = false,
                    }
                );
            }
        }

        Mark[] squares = [.. anchors.Select((anchor, k) => AnchorMark(Place(anchor, 0), k, tracks.Model.Labels[k]))];
        layers.Add(new MarkLayer("Anchors", Theme.Ink, Size: 12, squares));
        var upright = new PanelAxis(isLine ? "Seconds" : unit.Title("x2"));
        var panel = new Panel(new PanelAxis(unit.Title("x1")), upright, [.. layers]) { HasEqualScales = !isLine };
        string caption = "Each line is the path of one tag, found from its readings before and after each time.";
        return new TmdsChart("Tracks", [caption], new Figure(panel));
    }

    /// <summary>At most so many of the indexes, evenly spaced from the first to the last.</summary>
    private static IEnumerable<int> Evenly(int count, int most) =>
        count <= most
            ? Enumerable.Range(0, count)
            : Enumerable.Range(0, most).Select(k => (int)((long)k * (count - 1) / (most - 1)));

    private static Mark AnchorMark(Position at, int anchor, string label)
    {
        string name = Wording.ForChart(label);
        return new Mark(at, Symbol.OpenSquare)
        {
            Hover = PlotlyText.Hover(name),
            Name = new PointName(anchor, name, NamePriority.Always),
        };
    }
}
