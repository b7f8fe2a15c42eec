namespace TriangleMds.Plots;

/// <summary>What an <see cref="HtmlReport"/> shows besides the result.</summary>
public sealed record ReportOptions
{
    /// <summary>The page's heading, as plain text.</summary>
    public string? Title { get; init; }

    /// <summary>
    /// Another fit of the same points, usually by <see cref="TmdsMethod.Plain"/>, to show beside the result.
    /// </summary>
    public TmdsResult? Plain { get; init; }

    /// <summary>One class name for each point, to colour it by.</summary>
    public IReadOnlyList<string>? Classes
    {
        get;
        init => field = value is null ? null : [.. value];
    }

    /// <summary>What <see cref="TriangleMds.Groups"/> found, to list its tests and warnings.</summary>
    public GroupComparison? Groups { get; init; }

    /// <summary>How the flat map is drawn. Its arrows are listed too.</summary>
    public MapOptions Map
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(Map));
    } = new();

    /// <summary>
    /// What <see cref="Procrustes.Align"/> returned for this map, to draw it in the reference's frame.
    /// </summary>
    public ProcrustesResult? Alignment { get; init; }

    /// <summary>What the result's Place returned for further points, to draw them on the map.</summary>
    public IReadOnlyList<(string Label, Placement Placement)> NewPoints
    {
        get;
        init => field = [.. value ?? throw new ArgumentNullException(nameof(NewPoints))];
    } = [];

    /// <summary>What <see cref="Tmds.ChooseDimension"/> returned, to show as a scree chart.</summary>
    public DimensionChoice? DimensionChoice { get; init; }
}
