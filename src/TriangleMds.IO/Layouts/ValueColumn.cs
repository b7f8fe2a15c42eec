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

        int[] others = Candidates(table, from, to);
        bool HoldsAnything(int column) => table.Sample(column).Any(cell => !cell.IsEmpty);
        int[] numeric = [.. others.Except(table.WordColumns).Where(HoldsAnything)];
        if (NamedAsDistance(table, others, numeric) is int named)
        {
            return named;
        }

        bool HoldsDigits(Row row) => others.Any(column => row[column].Text.Any(char.IsDigit));
        if (numeric.Length == 0 && table.Body.Count > 1 && !table.Body.Exists(HoldsDigits))
        {
            throw Absent();
        }

        if (numeric.Length <= 1)
        {
            return numeric.FirstOrDefault(others[0]);
        }

        if (table.Names is string[] names)
        {
            return LikeliestByName(table, names, numeric);
        }

        int next = numeric.FirstOrDefault(column => column > Math.Max(from, to), numeric[0]);
        table.Options.Warn(Invariant($"Several columns hold numbers; column {next + 1} was read as the distances."));
        return next;
    }

    public static DataFileException Absent() =>
        new("The file lists pairs of points, and has no column of distances. Add one that holds each pair's distance.");

    /// <summary>A deviation, a clock or a row number is the value only where no other column can be.</summary>
    private static int[] Candidates(PairTable table, int from, int to)
    {
        int[] others = [.. table.Columns.Except([from, to])];
        if (table.Names is not string[] names)
        {
            return others;
        }

        bool OrdersRows(int column) =>
            column < Math.Min(from, to)
            && (ColumnNames.IsTime(names[column]) || ColumnNames.NamesPoints(names[column]))
            && table.Sample(column).Zip(table.Sample(column).Skip(1)).All(NeverFalls);
        int[] rest = [.. others.Where(column => !DeviationColumn.MayBeNamed(names[column]) && !OrdersRows(column))];
        bool HoldsValues(int column) => !table.WordColumns.Contains(column) || ColumnNames.IsDistance(names[column]);
        return rest.Any(HoldsValues) ? rest : others;
    }

    /// <summary>A name such as uwb_range may also be that of the true range, so the choice gets a note.</summary>
    private static int LikeliestByName(PairTable table, string[] names, int[] numeric)
    {
        bool EndsInDistance(int column) =>
            ColumnNames.Words(ColumnUnit.Remove(names[column])).Split(' ')[^1] is "distance" or "dist" or "range";
        int[] likely = Array.FindAll(numeric, column =>
            EndsInDistance(column) || ColumnNames.IsDistance(names[column])
        );
        if (likely is not [int only] || !EndsInDistance(only) || table.Options.Similarity != SimilarityConversion.None)
        {
            throw new DataFileException(
                "Several columns could hold the distances: "
                    + $"{ColumnNames.List(numeric.Select(column => names[column]))}. Choose one.",
                nameof(ReadOptions.Column)
            );
        }

        table.Options.Warn(
            $"The column {table.Describe(only)} was read as the distances. To choose another, see ReadOptions.Column."
        );
        return only;
    }

    private static bool NeverFalls((Cell Above, Cell Below) cells) => cells.Above.RoughValue <= cells.Below.RoughValue;

    private static int? NamedAsDistance(PairTable table, int[] others, int[] numeric)
    {
        if (table.Names is not string[] names)
        {
            return null;
        }

        // Beside a distance, rtt_ns, length_m or d is another quantity.
        int[] named = Array.FindAll(others, column => ColumnNames.IsDistance(names[column]));
        bool IsPlainlyNamed(int column) =>
            ColumnNames.SaysDistance(names[column])
            || (ColumnUnit.Of(names[column]) is null && names[column].Length > 1);
        if ((named.Length > 1 ? Array.FindAll(named, IsPlainlyNamed) : named) is not [int only])
        {
            return null;
        }

        // Beside an identity, a column named length or value is not the distance.
        bool isBesideSimilarity = numeric.Any(column => column != only && ColumnNames.IsSimilarity(names[column]));
        bool isSurelyWanted =
            table.Options.Similarity == SimilarityConversion.None && ColumnNames.SaysDistance(names[only]);
        return !isBesideSimilarity || isSurelyWanted ? only : null;
    }
}
