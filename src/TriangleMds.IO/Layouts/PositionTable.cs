namespace TriangleMds.IO;

/// <summary>Takes from a table of points what a known position needs: its label and its coordinates.</summary>
internal static class PositionTable
{
    /// <summary>The table with its coordinates alone, in the order of the axes, and the labels of the points.</summary>
    public static LabelledTable Select(LabelledTable table, DistanceMatrix points)
    {
        int[] columns = Coordinates(table);
        double[][] rows = Array.ConvertAll(table.Rows, row => Array.ConvertAll(columns, column => row[column]));
        string[]? names = table.ColumnNames is { } all ? Array.ConvertAll(columns, column => all[column]) : null;
        RequireOneUnit(names ?? []);
        return new LabelledTable(rows, Labels(table, new PointLookup(points)), names) { OnWarning = table.OnWarning };
    }

    private static int[] Coordinates(LabelledTable table)
    {
        int[] all = [.. Enumerable.Range(0, table.ColumnCount)];
        if (table.ColumnNames is not { } names || AxisColumns.Find(names) is not int[] axes)
        {
            return all;
        }

        if (axes.Length < all.Length)
        {
            table.OnWarning?.Invoke(
                $"The coordinates are {ColumnNames.List(axes.Select(column => names[column]))}. "
                    + $"Skipped: {ColumnNames.List(all.Except(axes).Select(column => names[column]))}."
            );
        }

        return axes;
    }

    private static void RequireOneUnit(string[] names)
    {
        string[] withUnit = Array.FindAll(names, name => ColumnUnit.Of(name) is not null);
        bool Differs(string name) =>
            ColumnUnit.Factor(ColumnUnit.Of(name)!, ColumnUnit.Of(withUnit[0])!) is not (null or 1);
        if (Array.Find(withUnit, Differs) is string other)
        {
            throw new DataFileException(
                $"The coordinates {Cell.Quote(withUnit[0])} and {Cell.Quote(other)} have different units. "
                    + "Give them all in the unit of the distances."
            );
        }
    }

    /// <summary>Of an anchor's number, name and address, the one that the distances use.</summary>
    private static IReadOnlyList<string>? Labels(LabelledTable table, PointLookup lookup)
    {
        // Numbers match by chance, so any word that matches counts for more.
        (bool HasWord, int Matches) Fit(IReadOnlyList<string>? labels)
        {
            string[] known = [.. lookup.Respell(labels ?? []).Where(lookup.Contains)];
            return (known.Any(label => !label.All(char.IsAsciiDigit)), known.Length);
        }

        IReadOnlyList<string>? chosen = table.Labels;
        foreach (
            (string name, string[] labels) in table.OtherLabels.OrderByDescending(other => Fit(other.Labels)).Take(1)
        )
        {
            if (Fit(labels).CompareTo(Fit(chosen)) > 0)
            {
                table.OnWarning?.Invoke($"The rows were matched to the points by the column {Cell.Quote(name)}.");
                chosen = labels;
            }
        }

        return chosen is null ? null : Respelled(chosen, lookup, table.OnWarning);
    }

    private static IReadOnlyList<string> Respelled(
        IReadOnlyList<string> labels,
        PointLookup lookup,
        Action<string>? warn
    )
    {
        IReadOnlyList<string> respelled = lookup.Respell(labels);
        if (labels.Zip(respelled).FirstOrDefault(pair => pair.First != pair.Second) is (string given, string point))
        {
            warn?.Invoke(
                "The labels were matched although their letter case, or a unit or quantity, differs, "
                    + $"such as {Cell.Quote(given)} to {Cell.Quote(point)}."
            );
        }

        return respelled;
    }
}
