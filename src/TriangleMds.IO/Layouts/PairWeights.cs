namespace TriangleMds.IO;

/// <summary>Reads the weight of each row of a list, from a column of weights, deviations or variances.</summary>
internal sealed class PairWeights
{
    private readonly int _column;
    private readonly DeviationColumn? _deviations;
    private readonly NumberReader _numbers;

    private PairWeights(PairTable table, int column, DeviationColumn? deviations)
    {
        _column = column;
        _deviations = deviations;

        // A negative deviation gets its own message.
        _numbers = table.ReaderBeside(column, allowsNegative: deviations is not null);
    }

    /// <summary>Null if no column gives weights. Says which column was used, and which like it were not.</summary>
    public static PairWeights? Find(PairTable table, int from, int to, int value)
    {
        if (table.Names is not string[] names)
        {
            return null;
        }

        int[] others = [.. table.Columns.Except([from, to, value])];
        PairWeights? weights = FromWeights(table, others) ?? FromDeviations(table, others, value);
        foreach (int column in others.Where(column => column != weights?._column))
        {
            if (DeviationColumn.MayBeNamed(names[column]))
            {
                table.Options.Warn($"The column {table.Describe(column)} was not used. {WhyUnused(table, weights)}");
            }
        }

        return weights;
    }

    public double Read(Row row, MeasuredPair pair)
    {
        // A failed reading has no weight to give, nor has a point's distance to itself a deviation.
        if (double.IsNaN(pair.Distance) || (pair.I == pair.J && _deviations is not null))
        {
            return 1;
        }

        Cell cell = row[_column];
        if (_deviations is null)
        {
            double given = _numbers.Read(cell);
            return double.IsFinite(given)
                ? given
                : throw cell.Fault($"{cell} is not a weight; every pair needs a finite one.");
        }

        double weight = cell.IsNumber && !cell.IsLimit ? _deviations.ToWeight(_numbers.Read(cell)) : double.NaN;
        return double.IsNaN(weight)
            ? throw cell.Fault(
                $"{(cell.IsEmpty ? "An empty cell" : cell)} is not a {_deviations.Content}; every distance needs a "
                    + "finite one above zero. Correct it, or rename the column to leave it out."
            )
            : weight;
    }

    private static PairWeights? FromWeights(PairTable table, int[] columns)
    {
        if (Array.FindAll(columns, column => ColumnNames.IsWeight(table.Names![column])) is not [int found, ..])
        {
            return null;
        }

        table.Options.Warn($"The column {table.Describe(found)} was read as the weight of each pair.");
        return new PairWeights(table, found, null);
    }

    private static PairWeights? FromDeviations(PairTable table, int[] columns, int value)
    {
        DeviationColumn? found = columns
            .Select(column => DeviationColumn.TryCreate(table, column, value))
            .FirstOrDefault(deviations => deviations is not null);
        if (found is null || Obstacle(table.Options) is not null)
        {
            return null;
        }

        string unit = found.UnitFactor == 1 ? "in the unit" : "converted to the unit";
        table.Options.Warn(
            $"The column {table.Describe(found.Index)} was used as the {found.Content} of each distance, "
                + $"{unit} of {table.Describe(value)}: a pair has the weight 1 / variance."
        );
        table.Options.OnInverseVariances?.Invoke();
        return new PairWeights(table, found.Index, found);
    }

    private static string WhyUnused(PairTable table, PairWeights? used)
    {
        if (used is not null)
        {
            return $"The weights come from {table.Describe(used._column)}.";
        }

        return Obstacle(table.Options)
            ?? "To weigh the pairs by it, name it sd or variance, and give it as numbers in the unit of the distances.";
    }

    /// <summary>Why no deviations can be used under these settings, or null.</summary>
    private static string? Obstacle(ReadOptions options) =>
        options.Similarity == SimilarityConversion.None
            ? options.WhyNoDeviations
            : "The deviation of a similarity is not that of its distance.";
}
