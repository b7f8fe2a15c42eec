namespace TriangleMds.Plots;

/// <summary>One symbol at one position.</summary>
internal sealed record Mark(Position At, Symbol Symbol)
{
    public string? Hover { get; init; }

    /// <summary>Null unless the mark stands for a point of a map.</summary>
    public PointName? Name { get; init; }
}

/// <summary>The name to write beside a mark.</summary>
/// <param name="Point">The point's number. A point with several marks is named once.</param>
/// <param name="Text">The name.</param>
/// <param name="Priority">Which names get the room first.</param>
internal sealed record PointName(int Point, string Text, NamePriority Priority)
{
    /// <summary>
    /// Where an arrow points, if this is its name and not a point's. Arrows have numbers below 0, and bold names beyond
    /// their tips.
    /// </summary>
    public double? ArrowAngle { get; init; }
}

/// <summary>The order in which names are placed. names.js has the same numbers.</summary>
internal enum NamePriority
{
    /// <summary>Written even where it covers a mark, and in SVG where it covers a name.</summary>
    Always = 0,
    High = 1,
    Normal = 2,

    /// <summary>Written only when a reader chooses the point.</summary>
    OnRequest = 3,
}

/// <summary>The shape of a mark.</summary>
internal enum Symbol
{
    Circle,
    Square,
    Diamond,
    Plus,
    Cross,
    Star,
    Hourglass,
    UpTriangle,
    DownTriangle,
    LeftTriangle,
    RightTriangle,
    OpenCircle,
    OpenSquare,
    OpenDiamond,
    OpenLeftTriangle,
    OpenRightTriangle,
}
