using static System.FormattableString;

namespace TriangleMds.Plots;

/// <summary>Stress against dimension.</summary>
internal static class ScreeChart
{
    // Up to here every dimension has room for a tick.
    private const int MaxTicks = 15;

    public static TmdsChart Of(DimensionChoice choice)
    {
        var unit = AxisUnit.For(choice.Stress.Max());
        Mark Dot(double stress, int dimensions) =>
            new(new Position(dimensions, unit.Scale(stress)), Symbol.Circle)
            {
                Hover = Invariant($"{dimensions}-D: stress {Wording.Rough(stress)}"),
            };
        Mark[] dots = [.. choice.Stress.Select((stress, index) => Dot(stress, index + 1))];
        Position[] curve = [.. dots.Select(dot => dot.At)];
        var chosen = new Mark(curve[choice.Dimensions - 1], Symbol.OpenCircle);
        var panel = new Panel(
            new PanelAxis("Dimensions") { TickStep = 1 + ((curve.Length - 1) / MaxTicks) },
            new PanelAxis(unit.Title("Stress")) { StartsAtZero = true },
            [
                new LineLayer("Curve", Theme.Kept, [curve]) { Width = 2, IsInLegend = false },
                new MarkLayer("Stress", Theme.Kept, Size: 7, dots) { IsInLegend = false },
                new MarkLayer(Invariant($"Chosen: {choice.Dimensions}-D"), Theme.Ink, Size: 16, [chosen]),
            ]
        );

        string?[] caption =
        [
            "The stress of the trusted pairs in each dimension.",
            choice.Dimensions == curve.Length
                ? "The chosen dimension is the highest that was tried, so the data may have more."
                : $"Beyond {Wording.Count(choice.Dimensions, "dimension")}, a further axis gains little.",
        ];
        return new TmdsChart("Scree chart", caption, new Figure(panel));
    }
}
