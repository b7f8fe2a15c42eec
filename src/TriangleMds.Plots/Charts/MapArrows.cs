using static System.FormattableString;

namespace TriangleMds.Plots;

/// <summary>The arrows of fitted variables, from the centre of a flat map.</summary>
internal sealed class MapArrows
{
    // The names of more arrows run into each other.
    private const int MaxArrows = 12;

    // Of the way from the centre to the farthest point, which leaves room for the names.
    private const double Reach = 0.75;

    // Of the longest arrow, and in radians from the shaft.
    private const double HeadLength = 0.05;
    private const double HeadAngle = 0.4;

    private readonly (Arrow Arrow, double Length, double Angle)[] _drawn;
    private readonly int _count;
    private readonly Position _centre;
    private readonly double _longest;

    public MapArrows(ShownMap map, MapPanel panel)
    {
        (Arrow, double Length, double) Project(Arrow arrow)
        {
            double x = arrow.Direction[map.Axes.X];
            double y = arrow.Direction[map.Axes.Y];
            return (arrow, Math.Sqrt(arrow.RSquared) * double.Hypot(x, y), Math.Atan2(y, x));
        }

        IEnumerable<(Arrow, double Length, double)> seen = map
            .Options.Arrows.Select(Project)
            .Where(one => one.Length > 0);
        _drawn = [.. seen.OrderByDescending(one => one.Length).Take(MaxArrows)];
        _count = map.Options.Arrows.Count;
        Position[] points = [.. Enumerable.Range(0, map.Distances.Count).Select(panel.At)];
        _centre = Position.MeanOf(points);
        _longest = Reach * points.Max(point => double.Hypot(point.X - _centre.X, point.Y - _centre.Y));
    }

    public string? Note =>
        _drawn.Length == 0
            ? null
            : "An arrow points to where its variable rises, and its length goes with their correlation."
                + (_drawn.Length < _count ? Invariant($" The {_drawn.Length} longest of {_count:N0} are drawn.") : "");

    public Layer[] Layers()
    {
        if (_drawn.Length == 0)
        {
            return [];
        }

        List<Position[]> lines = [];
        List<Mark> tips = [];
        foreach ((Arrow arrow, double length, double angle) in _drawn)
        {
            Position tip = _centre.Step(_longest * length / _drawn[0].Length, angle);
            Position Barb(double turn) => tip.Step(-_longest * HeadLength, angle + turn);
            lines.Add([_centre, tip]);
            lines.Add([Barb(HeadAngle), tip, Barb(-HeadAngle)]);

            string name = Wording.ForChart(arrow.Name);
            tips.Add(
                new Mark(tip, Symbol.Circle)
                {
                    Name = new PointName(-1 - tips.Count, name, NamePriority.Always) { ArrowAngle = angle },
                    Hover = PlotlyText.Hover(
                        name,
                        $"r² {Wording.Rough(arrow.RSquared)}",
                        $"p {Wording.Rough(arrow.P)}"
                    ),
                }
            );
        }

        return
        [
            new LineLayer("Variables", Theme.Ink, [.. lines]) { IsInLegend = false },
            new MarkLayer("", Theme.Ink, Size: 2, [.. tips]) { Opacity = 0, IsInLegend = false },
        ];
    }
}
