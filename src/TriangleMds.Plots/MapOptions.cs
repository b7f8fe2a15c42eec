namespace TriangleMds.Plots;

/// <summary>The dashed line that is drawn round each class of three or more points.</summary>
public enum ClassOutline
{
    /// <summary>No line.</summary>
    None,

    /// <summary>The convex hull of its points.</summary>
    Hull,

    /// <summary>The ellipse that holds 95% of a normal distribution with its points' mean and covariance.</summary>
    Ellipse,
}

/// <summary>How a flat map is drawn.</summary>
public sealed record MapOptions
{
    /// <summary>The line round each class. The default is none.</summary>
    public ClassOutline Outline { get; init; }

    /// <summary>
    /// Variables that were fitted to the map, in the frame in which it is drawn. The twelve longest arrows are drawn.
    /// </summary>
    public IReadOnlyList<Arrow> Arrows
    {
        get;
        init => field = [.. value ?? throw new ArgumentNullException(nameof(Arrows))];
    } = [];

    /// <summary>The axes to draw across and upwards, numbered as in their titles. The default is (1, 2).</summary>
    public (int X, int Y) Axes { get; init; } = (1, 2);

    /// <summary>Whether the points' names are written where they fit, as they are by default.</summary>
    public bool ShowsNames { get; init; } = true;
}
