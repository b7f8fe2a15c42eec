using static System.FormattableString;

namespace TriangleMds.Plots;

/// <summary>The tracks of moving tags among their anchors, seen from above.</summary>
internal sealed class TrackChart
{
    // A browser draws so many vertices at once. They are shared among the tags.
    private const int MaxVertices = 20_000;

    // So many positions, of all tags together, tell their time and radius on hover.
    private const int MaxDots = 400;

    // As many as there are colours.
    private const int MaxTagsInLegend = 10;

    private readonly TmdsTracks _tracks;
    private readonly LogClock _clock;
    private readonly double[][] _anchors;
    private readonly AxisUnit _unit;
    private readonly Interval _times;
    private readonly double _extent;

    public TrackChart(TmdsTracks tracks, LogClock clock)
    {
        _tracks = tracks;
        _clock = clock;
        _anchors = tracks.Model.Coordinates.ToRowArrays();
        _unit = AxisUnit.For(_anchors.SelectMany(anchor => anchor).Max(Math.Abs));
        _times = Interval.Around(tracks.Tags.Values.SelectMany(track => (double[])[track[0].Time, track[^1].Time]));
        _extent = _unit.Scale(tracks.Model.Coordinates.EnumerateColumns().Max(axis => axis.Max() - axis.Min()));
        Shown = [.. tracks.Tags.Select(tag => new ShownTrack(tag.Key, tag.Value, ShareOf(MaxVertices)))];
    }

    public ShownTrack[] Shown { get; }

    private bool IsLine => _anchors[0].Length == 1;

    public TmdsChart ToChart()
    {
        ShownTrack[] drawn = Array.FindAll(Shown, track => track.Steps.Length > 0);
        Layer[] layers =
        [
            .. drawn.SelectMany(LayersOf),
            new MarkLayer("Start", Theme.Ink, 11, [.. drawn.Select(track => Dot(track, 0, Symbol.OpenCircle))]),
            new MarkLayer("End", Theme.Ink, 9, [.. drawn.Select(track => Dot(track, ^1, Symbol.Diamond))]),
            new MarkLayer("Anchors", Theme.Ink, Size: 12, [.. _anchors.Select(AnchorMark)]),
        ];
        var upright = new PanelAxis(IsLine ? $"Seconds after {_clock.Text(_times.Min)}" : _unit.Title("x2"));
        var panel = new Panel(new PanelAxis(_unit.Title("x1")), upright, layers) { HasEqualScales = !IsLine };
        string?[] caption =
        [
            "Each line is the path of one tag, found from its readings before and after each time.",
            drawn.Any(track => track.Gaps.Length > 0)
                ? "A dashed line spans a gap, where the path is not known."
                : null,
            Thinning.Note(
                (drawn.Sum(track => track.Steps.Length), drawn.Sum(track => track.LocatedCount), "positions")
            ),
            _clock.ZoneNote,
        ];
        return new TmdsChart("Tracks", caption, new Figure(panel) { Timeline = Timeline() })
        {
            Hint = "Choose a time to see each tag's position and its 95% radius.",
        };
    }

    private int ShareOf(int most) => Math.Max(2, most / _tracks.Tags.Count);

    private Position Place(TrackStep step) => Place(step.At.Position, step.At.Time - _times.Min);

    /// <summary>Motion along one axis is spread upwards by its time.</summary>
    private Position Place(IReadOnlyList<double> position, double seconds) =>
        new(_unit.Scale(position[0]), IsLine ? seconds : _unit.Scale(position[1]));

    private IEnumerable<Layer> LayersOf(ShownTrack track, int number)
    {
        Position[][] stretches =
        [
            .. track.Steps.GroupBy(step => step.Stretch, (_, steps) => steps.Select(Place).ToArray()),
        ];
        Position[][] gaps =
        [
            .. stretches.Zip(stretches.Skip(1), (before, after) => (Position[])[before[^1], after[0]]),
        ];
        Position[][] heads = IsLine ? [] : TrackArrows.Along(stretches, _extent);
        IEnumerable<int> dots = Thinning.Evenly(track.Steps.Length, ShareOf(MaxDots));
        Mark[] marks = [.. dots.Select(k => Dot(track, k, Symbol.Circle))];

        var path = new LineLayer(Wording.ForChart(track.Tag), PointClasses.ColourOf(number), stretches)
        {
            Width = 1.5,
            Group = Invariant($"track{number}"),
            IsInLegend = _tracks.Tags.Count <= MaxTagsInLegend,
        };
        yield return path;
        if (gaps.Length > 0)
        {
            yield return path with
            {
                Lines = gaps,
                Width = 1,
                IsDashed = true,
                IsInLegend = false,
            };
        }

        if (heads.Length > 0)
        {
            yield return path with
            {
                Lines = heads,
                Width = 2,
                IsInLegend = false,
            };
        }

        yield return new MarkLayer(path.Name, path.Colour, Size: 3, marks) { Group = path.Group, IsInLegend = false };
    }

    private Mark Dot(ShownTrack track, Index index, Symbol symbol)
    {
        TrackStep step = track.Steps[index];
        string radius = $"95% radius {Wording.Radius(step.At.Radius95)}";
        return new Mark(Place(step), symbol)
        {
            Hover = PlotlyText.Hover(Wording.ForChart(track.Tag), _clock.Text(step.At.Time), radius),
        };
    }

    private Mark AnchorMark(double[] position, int anchor)
    {
        string name = Wording.ForChart(_tracks.Model.Labels[anchor]);
        return new Mark(Place(position, 0), Symbol.OpenSquare)
        {
            Hover = PlotlyText.Hover(name),
            Name = new PointName(anchor, name, NamePriority.Always),
        };
    }

    /// <summary>For timeline.js, in the unit of the log.</summary>
    private object Timeline() =>
        new
        {
            origin = _clock.WallMilliseconds,
            start = _times.Min,
            end = _times.Max,
            scale = _unit.Scale(1),
            axes = _anchors[0].Length,
            tags = Array.ConvertAll(Shown, track => new
            {
                name = track.Tag,
                interval = track.UsualInterval,
                times = track.Steps.Select(step => step.At.Time),
                stretches = track.Steps.Select(step => step.Stretch),
                positions = track.Steps.Select(step => step.At.Position),
                radii = track.Steps.Select(step => (float)step.At.Radius95),
            }),
        };
}
