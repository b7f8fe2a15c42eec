using TriangleMds.IO;
using TriangleMds.Plots;
using TriangleMds.Results;

namespace TriangleMds.Tool;

/// <summary>The files of tmds embed.</summary>
internal static class ResultFiles
{
    public const string Tracks = "tracks.csv";
    public const string Model = "model.json";
    public const string Report = "report.html";
    public const string Map = "map.svg";

    private const string Coordinates = "coordinates.csv";
    private const string Outliers = "outliers.csv";
    private const string Points = "points.csv";
    private const string Repaired = "repaired.csv";
    private const string Eigenvalues = "eigenvalues.csv";
    private const string Scree = "scree.csv";
    private const string Offsets = "offsets.csv";
    private const string Placed = "placed.csv";
    private const string PlacedOutliers = "placed-outliers.csv";

    public static IEnumerable<string> AllNames =>
        [
            Coordinates,
            Outliers,
            Points,
            Tracks,
            Model,
            Report,
            Map,
            Repaired,
            Eigenvalues,
            Scree,
            Offsets,
            Placed,
            PlacedOutliers,
            .. OrdinationFiles.AllNames,
        ];

    /// <summary>Standard output takes one table, so new points follow the map's.</summary>
    public static void PrintCoordinates(TextWriter writer, Embedding embedding)
    {
        ResultFile.WriteCoordinates(writer, embedding.Coordinates, embedding.Distances.Labels);
        var csv = new CsvWriter(writer);
        foreach (PlacedPoint point in embedding.Placed)
        {
            csv.Row([point.Label], point.Position.ToArray());
        }
    }

    public static void Draft(OutputFolder folder, Embedding embedding, bool withRepaired)
    {
        DistanceMatrix distances = embedding.Distances;
        folder.Draft(Coordinates, writer =>
            ResultFile.WriteCoordinates(writer, embedding.Coordinates, distances.Labels)
        );
        if (embedding.Result is { } result)
        {
            folder.Draft(Outliers, writer => ResultFile.WriteOutliers(writer, result));
            folder.Draft(Points, writer => ResultFile.WritePoints(writer, result, embedding.Alignment));
            if (withRepaired)
            {
                folder.Draft(Repaired, writer => ResultFile.WriteDistances(writer, result.RepairedDistances()));
            }
        }

        if (embedding.Classical is { } classical)
        {
            Table(folder, Eigenvalues, "axis,eigenvalue,share", classical.Eigenvalues.Index(), (csv, axis) =>
                csv.Row([], axis.Index + 1, axis.Item, classical.Shares[axis.Index])
            );
        }

        if (embedding.Scree is { } scree)
        {
            Table(folder, Scree, "dimensions,stress", scree.Stress.Index(), (csv, fit) =>
                csv.Row([], fit.Index + 1, fit.Item)
            );
        }

        if (embedding.Alignment is { } alignment)
        {
            Table(folder, Offsets, "label,offset", embedding.Reference!.Points.Zip(alignment.Offsets), (csv, point) =>
                csv.Row([distances.LabelOf(point.First)], point.Second)
            );
        }

        if (embedding.Placed is [_, ..] placed)
        {
            string header = string.Join(',', PlacedTable.Columns(embedding.Coordinates.ColumnCount));
            Table(folder, Placed, header, placed, (csv, point) =>
                csv.Row([point.Label], [.. point.Position, point.Radius95])
            );
            Table(
                folder,
                PlacedOutliers,
                "from,to,measured,fitted",
                placed.SelectMany(point => point.Placement.Outliers.Select(pair => (point.Label, pair))),
                (csv, wrong) =>
                    csv.Row([wrong.Label, distances.LabelOf(wrong.pair.I)], wrong.pair.Measured, wrong.pair.Fitted)
            );
        }
    }

    /// <summary>The model, in the frame of the coordinates. Classical scaling has none.</summary>
    public static void DraftModel(OutputFolder folder, Embedding embedding, InputFiles files, Terminal terminal)
    {
        if (embedding.Result is not { } result)
        {
            return;
        }

        // A model does not know the transform that new rows would have to go through.
        ModelContent content = result.Model.Content with { Similarity = files.Similarity };
        content = files.TransformsPoints ? content with { Landmarks = null } : content;
        content = embedding.Alignment is { } alignment ? ModelAlignment.Apply(content, alignment) : content;
        string json;
        try
        {
            json = ModelFile.ToText(content);
        }
        catch (IOException tooLarge)
        {
            // The other files are still worth having.
            terminal.Warn(tooLarge.Message);
            return;
        }

        folder.Draft(Model, writer => writer.Write(json));
    }

    /// <summary>The report, and its flat map as a figure of its own.</summary>
    public static void DraftReport(
        OutputFolder folder,
        Embedding embedding,
        string title,
        CancellationToken cancellation
    )
    {
        var options = new ReportOptions
        {
            Title = title,
            Plain = embedding.Plain,
            Classes = embedding.Classes,
            Groups = embedding.Ordination.Groups,
            Map = embedding.Ordination.Figure,
            DimensionChoice = embedding.Scree,
            Alignment = embedding.Alignment,
            NewPoints = [.. embedding.Placed.Select(point => (point.Label, point.Placement))],
        };
        folder.Draft(Report, writer =>
            writer.Write(
                embedding.Result is { } result
                    ? HtmlReport.Render(result, options, cancellation)
                    : HtmlReport.RenderClassical(embedding.Classical!, embedding.Distances, options)
            )
        );

        // The options hold the alignment, so the map is given in its own frame.
        var map = embedding.Result is null
            ? new ShownMap(embedding.Classical!, embedding.Distances)
            : new ShownMap(embedding.Result);
        folder.Draft(Map, writer => writer.Write(HtmlReport.MapOf(map, options).ToSvg()));
    }

    private static void Table<T>(
        OutputFolder folder,
        string name,
        string header,
        IEnumerable<T> rows,
        Action<CsvWriter, T> write
    ) => folder.Draft(name, writer =>
        {
            var csv = new CsvWriter(writer);
            csv.Header(header.Split(','));
            foreach (T row in rows)
            {
                write(csv, row);
            }
        });
}
