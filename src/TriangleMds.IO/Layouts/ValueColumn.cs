namespace TriangleMds.IO;

/// <summary>Chooses the column of a list that holds the values.</summary>
internal static class ValueColumn
{
    public static int Find(PairTable table, int from, int to)
    {
        if (table.Options.Column is string wanted)
        {
            int column = ColumnNames.Find(wanted, table.Names, table.Width);
            return column != from && column != to
                ? column
                : throw new DataFileException(
                    $"The column {Cell.Quote(wanted)} holds the points, not their distances.",
                    nameof(ReadOptions.Column)
                );
        }

        int[] others = [.. table.Columns.Except([from, to])];
        int[] numeric =
        [
            .. others.Except(table.WordColumns).Where(column => table.Sample(column).Any(cell => !cell.IsEmpty)),
        ];
        int[] named = table.Names is null
            ? []
            : [.. others.Where(column => ColumnNames.IsDistance(table.Names[column]))];

        // Beside an identity, a column named length or value is not the distance.
        if (named is [int only])
        {
            bool isBesideSimilarity = numeric.Any(column =>
                column != only && ColumnNames.IsSimilarity(table.Names![column])
            );
            bool isSurelyWanted =
                table.Options.Similarity == SimilarityConversion.None && ColumnNames.SaysDistance(table.Names![only]);
            if (!isBesideSimilarity || isSurelyWanted)
            {
                return only;
            }
        }

        if (numeric.Length <= 1)
        {
            return numeric.FirstOrDefault(others[0]);
        }

        if (table.Names is not null)
        {
            throw new DataFileException(
                "Several columns could hold the distances: "
                    + $"{ColumnNames.List(numeric.Select(column => table.Names[column]))}. Choose one.",
                nameof(ReadOptions.Column)
            );
        }

        int next = numeric.FirstOrDefault(column => column > Math.Max(from, to), numeric[0]);
        table.Options.Warn(Invariant($"Several columns hold numbers; column {next + 1} was read as the distances."));
        return next;
    }
}
