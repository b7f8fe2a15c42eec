namespace TriangleMds.Plots;

/// <summary>
/// What a chart shows, whichever way it is drawn: <see cref="PlotlyFigure"/> draws it for a browser and
/// <see cref="SvgFigure"/> for print. Its texts are plain and each renderer escapes them, but for hover texts, which
/// only plotly shows.
/// </summary>
/// <param name="Panels">One, or two side by side.</param>
internal sealed record Figure(params Panel[] Panels)
{
    /// <summary>Whether the second panel spans the same values as the first.</summary>
    public bool SharesAxes { get; init; }

    /// <summary>Null unless a reader can choose a point, as on a flat map.</summary>
    public PairsByPoint? RejectedPairs { get; init; }

    /// <summary>Null unless a reader can choose a time. It becomes the JSON that timeline.js reads.</summary>
    public object? Timeline { get; init; }

    public bool Is3D => Panels[0].Z is not null;

    /// <summary>Where a panel starts and ends, as shares of the width of all.</summary>
    public Interval SpanOf(int panel)
    {
        const double Gap = 0.04;
        double step = (1 + Gap) / Panels.Length;
        return new Interval(panel * step, Math.Min(1, ((panel + 1) * step) - Gap));
    }
}

/// <summary>A set of axes, and its layers from the back to the front.</summary>
internal sealed record Panel(PanelAxis X, PanelAxis Y, Layer[] Layers)
{
    /// <summary>The third axis of a 3-D view.</summary>
    public PanelAxis? Z { get; init; }

    public string? Heading { get; init; }

    /// <summary>Whether a length looks the same along every axis.</summary>
    public bool HasEqualScales { get; init; }

    /// <summary>Whether bars stand on those of the earlier layers. Otherwise they stand in front of them.</summary>
    public bool StacksBars { get; init; }

    /// <summary>A dashed vertical line.</summary>
    public (double X, string Label)? Threshold { get; init; }

    /// <summary>Text halfway up the left edge.</summary>
    public string? LeftNote { get; init; }

    /// <summary>Text halfway up the right edge.</summary>
    public string? RightNote { get; init; }

    /// <summary>Empty unless the panel is a map.</summary>
    public IEnumerable<PointName> Names => Layers.OfType<MarkLayer>().SelectMany(layer => layer.Names);
}

/// <summary>One axis of a panel.</summary>
internal sealed record PanelAxis(string Title)
{
    /// <summary>The values at its ends, or null to fit it to the layers.</summary>
    public Interval? Range { get; init; }

    /// <summary>Whether a fitted range starts at zero.</summary>
    public bool StartsAtZero { get; init; }

    /// <summary>A logarithmic axis needs a <see cref="Range"/>.</summary>
    public bool IsLogarithmic { get; init; }

    /// <summary>The distance between ticks, or null to leave it to the renderer.</summary>
    public int? TickStep { get; init; }
}
