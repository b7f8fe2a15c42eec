using TriangleMds.Scenarios;
using static TriangleMds.Experiments.MarkdownTable;

namespace TriangleMds.Experiments;

/// <summary>Prints rows whose targets hold for their seeds taken together.</summary>
internal static class PooledTable
{
    public static void Print(string title, IEnumerable<PooledTarget> targets, RowChoice choice)
    {
        var table = new MarkdownTable(title, "Data", "Figure", "Beside it", "Target", "Met");
        foreach (PooledTarget target in targets.Where(target => choice.Includes(target.Name)))
        {
            table.Row(target.Name, target.Needs, () =>
            {
                Reading reading = target.Measure(choice.FirstSeed, choice.SeedsOr(target.Seeds), choice.WithBaselines);
                string beside = string.Join(
                    "; ",
                    new[] { Format(reading.Details), reading.Note }.Where(text => text != "")
                );
                return [Format(reading.Figure), beside, target.Goal, Format(reading.Met)];
            });
        }
    }
}
