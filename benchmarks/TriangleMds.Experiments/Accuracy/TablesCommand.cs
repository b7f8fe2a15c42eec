using System.CommandLine;
using TriangleMds.Scenarios;

namespace TriangleMds.Experiments;

/// <summary>Prints in Markdown how the default method treats tables that are drawn at random from real ones.</summary>
internal static class TablesCommand
{
    public static Command Create()
    {
        Option<DirectoryInfo> folder = new("--folder")
        {
            Description = "Draws from the square tables in this folder, in place of the usual data.",
        };
        Command command = RowChoice.Command("tables", "Real dissimilarities, clean and spoiled.", (choice, given) =>
        {
            IReadOnlyList<RealTable> sources = given.GetValue(folder) is { } chosen
                ? RealTable.InFolder(chosen.FullName)
                : RealTable.All;
            if (sources.Count == 0)
            {
                Console.WriteLine("skipped: there are no tables; set TMDS_DATA");
                return;
            }

            PooledTable.Print("Tables", new TableTargets(sources).All, choice);
            PooledTable.Print("Odd objects", new OddTargets(sources).All, choice);
        });
        command.Add(folder);
        return command;
    }
}
