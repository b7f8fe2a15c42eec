using OxyPlot;

namespace TriangleMds.Plots;

/// <summary>Writes the names and the notes inside a panel that has been drawn.</summary>
internal static class SvgTexts
{
    // In pixels.
    private const double NameSize = 10;
    private const double NoteSize = 12;
    private const double NoteInset = 4;

    public static void Draw(SvgCanvas canvas, OxyPanel panel)
    {
        DrawNames(canvas, panel);
        OxyRect frame = panel.Frame;
        var left = new ScreenPoint(frame.Left + NoteInset, frame.Center.Y);
        var right = new ScreenPoint(frame.Right - NoteInset, frame.Center.Y);
        Write(canvas, panel.Panel.LeftNote, left, NoteSize, HorizontalAlignment.Left);
        Write(canvas, panel.Panel.RightNote, right, NoteSize, HorizontalAlignment.Right);
        if (panel.Panel.Threshold is { } threshold)
        {
            double x = panel.ToScreen(new Position(threshold.X, 1)).X;
            Write(
                canvas,
                threshold.Label,
                new ScreenPoint(x + NoteInset, frame.Top + (NoteSize / 2)),
                NoteSize,
                HorizontalAlignment.Left
            );
        }
    }

    private static void DrawNames(SvgCanvas canvas, OxyPanel panel)
    {
        DrawnMark[] marks =
        [
            .. from layer in panel.Panel.Layers.OfType<MarkLayer>()
            from mark in layer.Marks
            select new DrawnMark(panel.ToScreen(mark.At), OxySeries.RadiusOf(layer), mark.Name),
        ];
        static double WeightOf(PointName name) => name.ArrowAngle is null ? FontWeights.Normal : FontWeights.Bold;
        OxySize Measure(PointName name) => canvas.MeasureText(name.Text, SvgCanvas.Typeface, NameSize, WeightOf(name));
        foreach ((PointName name, OxyRect box) in NamePlacement.Place(marks, panel.Frame, Measure))
        {
            Write(canvas, name.Text, box.Center, NameSize, HorizontalAlignment.Center, WeightOf(name));
        }
    }

    private static void Write(
        SvgCanvas canvas,
        string? text,
        ScreenPoint at,
        double size,
        HorizontalAlignment alignment,
        double weight = FontWeights.Normal
    )
    {
        if (text is not null)
        {
            var ink = OxyColor.Parse(Theme.Ink);
            canvas.DrawText(
                at,
                text,
                ink,
                SvgCanvas.Typeface,
                size,
                weight,
                0,
                alignment,
                VerticalAlignment.Middle,
                null
            );
        }
    }
}
