namespace TriangleMds.Plots;

/// <summary>Marks, lines or bars of one colour.</summary>
/// <param name="Name">Its entry in the legend.</param>
/// <param name="Colour">As #rrggbb.</param>
internal abstract record Layer(string Name, string Colour)
{
    public double Opacity { get; init; } = 1;

    public bool IsInLegend { get; init; } = true;

    /// <summary>Layers of one group are switched on and off together.</summary>
    public string? Group { get; init; }

    /// <summary>A hidden layer is switched on in the legend, and is left out of print.</summary>
    public bool IsHidden { get; init; }

    /// <summary>The positions that the axes must hold.</summary>
    public abstract IEnumerable<Position> Positions { get; }
}

/// <summary>Marks of one size, which is their width in pixels.</summary>
internal sealed record MarkLayer(string Name, string Colour, double Size, Mark[] Marks) : Layer(Name, Colour)
{
    public override IEnumerable<Position> Positions => Marks.Select(mark => mark.At);

    /// <summary>One for each mark, or none at all.</summary>
    public IEnumerable<PointName> Names => Marks.Select(mark => mark.Name).OfType<PointName>();
}

/// <summary>Lines, each through two or more positions.</summary>
internal sealed record LineLayer(string Name, string Colour, Position[][] Lines) : Layer(Name, Colour)
{
    /// <summary>In pixels.</summary>
    public double Width { get; init; } = 1;

    public bool IsDashed { get; init; }

    /// <summary>Whether the lines are outlines of areas to tint.</summary>
    public bool IsFilled { get; init; }

    /// <summary>A hover text for each line, or none at all.</summary>
    public string[] Hovers { get; init; } = [];

    public override IEnumerable<Position> Positions => Lines.SelectMany(line => line);
}

/// <summary>Upright bars of one width, in the unit of the horizontal axis.</summary>
internal sealed record BarLayer(string Name, string Colour, double Width, Bar[] Bars) : Layer(Name, Colour)
{
    public override IEnumerable<Position> Positions => Bars.Select(bar => new Position(bar.X, bar.Height));
}

/// <summary>One bar, centred on <paramref name="X"/>.</summary>
internal readonly record struct Bar(double X, double Height, string Hover);

/// <summary>A place in the units of a panel's axes. Only a 3-D view reads <paramref name="Z"/>.</summary>
internal readonly record struct Position(double X, double Y, double Z = 0)
{
    public static Position MeanOf(Position[] positions) =>
        new(positions.Average(at => at.X), positions.Average(at => at.Y), positions.Average(at => at.Z));

    /// <summary>In the plane of the first two axes.</summary>
    public double DistanceTo(Position other) => double.Hypot(X - other.X, Y - other.Y);

    /// <summary>So far along a direction in that plane.</summary>
    public Position Step(double length, double angle) =>
        new(X + (length * Math.Cos(angle)), Y + (length * Math.Sin(angle)));
}
