namespace TriangleMds.IO;

/// <summary>
/// Reads distances from text, workbooks and arrays, compressed or not. The content decides the format; the file's name
/// plays no part.
/// </summary>
public static class DistanceFile
{
    /// <summary>
    /// Reads a square, triangular or rectangular table, a condensed vector, a list of pairs, or a format such as
    /// PHYLIP, NEXUS or Matrix Market.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="options">Settles what the content leaves open.</param>
    /// <exception cref="DataFileException">The content is wrong or ambiguous.</exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static DistanceMatrix Read(string path, ReadOptions? options = null) =>
        KeepingWarnings(options, settings => Source.Read(path, settings, ParseDistances));

    /// <inheritdoc cref="Read(string, ReadOptions)"/>
    /// <param name="stream">Is read to its end and left open.</param>
    /// <param name="options">Settles what the content leaves open.</param>
    public static DistanceMatrix Read(Stream stream, ReadOptions? options = null) =>
        KeepingWarnings(options, settings => Source.Read(stream, settings, ParseDistances));

    /// <summary>
    /// Reads a weight for each pair, in any layout that distances can have. A pair that the file leaves out has weight
    /// 1.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="distances">The distances to weigh. Their points are matched by label.</param>
    /// <param name="options">Settles what the content leaves open.</param>
    /// <returns>The same distances with these weights.</returns>
    /// <exception cref="DataFileException">The content is wrong or ambiguous, or names other points.</exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static DistanceMatrix ReadWeights(string path, DistanceMatrix distances, ReadOptions? options = null) =>
        Source.Read(path, options, (file, settings) => ParseWeights(file, distances, settings));

    /// <inheritdoc cref="ReadWeights(string, DistanceMatrix, ReadOptions)"/>
    /// <param name="stream">Is read to its end and left open.</param>
    /// <param name="distances">The distances to weigh. Their points are matched by label.</param>
    /// <param name="options">Settles what the content leaves open.</param>
    public static DistanceMatrix ReadWeights(Stream stream, DistanceMatrix distances, ReadOptions? options = null) =>
        Source.Read(stream, options, (file, settings) => ParseWeights(file, distances, settings));

    /// <summary>
    /// Reads a table with a row for each new point and a column for each point of a map. Columns are matched by label,
    /// and may be left out.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="mapped">The distances that the map was made from.</param>
    /// <param name="options">
    /// Settles what the content leaves open. Similarities above 1 need <see cref="ReadOptions.MaxSimilarity"/>.
    /// </param>
    /// <returns>
    /// A table with one column for each point of the map, in the map's order, and NaN where no distance is known.
    /// </returns>
    /// <exception cref="DataFileException">The content is wrong or ambiguous, or names other points.</exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static LabelledTable ReadNewPoints(string path, DistanceMatrix mapped, ReadOptions? options = null) =>
        Source.Read(path, options, (file, settings) => ParseNewPoints(file, mapped, settings));

    /// <inheritdoc cref="ReadNewPoints(string, DistanceMatrix, ReadOptions)"/>
    /// <param name="stream">Is read to its end and left open.</param>
    /// <param name="mapped">The distances that the map was made from.</param>
    /// <param name="options">Settles what the content leaves open.</param>
    public static LabelledTable ReadNewPoints(Stream stream, DistanceMatrix mapped, ReadOptions? options = null) =>
        Source.Read(stream, options, (file, settings) => ParseNewPoints(file, mapped, settings));

    /// <summary>With nobody listening, the reader's warnings travel with the distances to the result.</summary>
    private static DistanceMatrix KeepingWarnings(ReadOptions? options, Func<ReadOptions, DistanceMatrix> read)
    {
        List<string> warnings = [];
        options ??= new ReadOptions();
        return read(options with { OnWarning = options.OnWarning ?? warnings.Add }).WithWarnings(warnings);
    }

    private static DistanceMatrix ParseDistances(Content file, ReadOptions options)
    {
        try
        {
            return ToDistances(DistanceLayout.Read(file, options), options);
        }
        catch (DataFileException fault) when (fault.Option == nameof(options.Negative))
        {
            // Correlations are often negative, and then it is their conversion that is wanted.
            ReadOptions trial = options with { Negative = NegativeValues.Zero, OnWarning = null };
            try
            {
                ToDistances(DistanceLayout.Read(file, trial), trial);
            }
            catch (DataFileException other) when (other.Option != nameof(options.Similarity))
            {
                throw fault;
            }

            throw;
        }
    }

    private static DistanceMatrix ToDistances(PairValues values, ReadOptions options)
    {
        Halves.RequireRelated(values, options);
        SimilaritySigns.Check(values, options);
        SharedLabelSigns.Check(values, options);
        Similarities.Convert(values, options);
        return values.ToDistances(options);
    }

    private static DistanceMatrix ParseWeights(Content file, DistanceMatrix distances, ReadOptions options)
    {
        ArgumentNullException.ThrowIfNull(distances);
        options.RefuseFor("a file of weights", nameof(options.Similarity), nameof(options.Labels));
        PairValues values = DistanceLayout.Read(file, options);
        if (values.Limits.Any())
        {
            throw new DataFileException(
                $"The weight of {values.Name(values.Limits.First())} is a limit; a weight must be a number."
            );
        }

        values.ClearZeroTriangle();
        if (values.ColumnName is string name && DeviationColumn.IsNamed(name))
        {
            InvertVariances(values, name, options);
        }

        int[] points = new PointLookup(distances).FindAll(values.Labels, values.Points, "rows");
        Dictionary<(int, int), (double Mean, int Count)> weights = [];
        foreach (MeasuredPair pair in values.Known.Where(pair => pair.I != pair.J))
        {
            if (double.IsInfinity(pair.Distance))
            {
                throw new DataFileException($"The weight of {values.Name(pair)} is infinite.");
            }

            (int, int) key = (Math.Min(points[pair.I], points[pair.J]), Math.Max(points[pair.I], points[pair.J]));
            (double mean, int count) = weights.GetValueOrDefault(key);
            weights[key] = (mean + ((pair.Distance - mean) / (count + 1)), count + 1);
        }

        return distances.WithWeights(
            (i, j) => weights.TryGetValue((i, j), out (double Mean, int) weight) ? weight.Mean : 1
        );
    }

    /// <summary>Read as weights, deviations would favour the worst pairs.</summary>
    private static void InvertVariances(PairValues values, string columnName, ReadOptions options)
    {
        var column = new DeviationColumn(0, DeviationColumn.NamesVariance(columnName), UnitFactor: 1);
        values.Replace(pair =>
            pair.I == pair.J || column.ToWeight(pair.Distance) > 0
                ? column.ToWeight(pair.Distance)
                : throw new DataFileException(
                    Invariant($"The {column.Content} of {values.Name(pair)} is {pair.Distance}; ")
                        + "it must be finite and above zero."
                )
        );
        options.Warn(
            $"The column {Cell.Quote(columnName)} was used as the {column.Content} of each distance: "
                + "a pair has the weight 1 / variance."
        );
        options.OnInverseVariances?.Invoke();
    }

    private static LabelledTable ParseNewPoints(Content file, DistanceMatrix mapped, ReadOptions options)
    {
        ArgumentNullException.ThrowIfNull(mapped);
        var lookup = new PointLookup(mapped);
        LabelledTable table = new TableLayout(Grid.Load(file, options), lookup.Contains).Read(holdsDistances: true);
        int[] points = lookup.FindAll(table.ColumnNames, table.ColumnCount, "columns");

        // The top of the scale must be the map's, so it is never taken from these few values.
        double top = options.MaxSimilarity ?? 1;
        double[][] rows = new double[table.RowCount][];
        for (int row = 0; row < rows.Length; row++)
        {
            rows[row] = [.. Enumerable.Repeat(double.NaN, mapped.Count)];
            foreach ((int point, double value) in points.Zip(table.Rows[row]))
            {
                rows[row][point] =
                    options.Similarity == SimilarityConversion.None || double.IsNaN(value)
                        ? value
                        : Similarities.ToDistance(value, top, options.Similarity)
                            ?? throw Similarities.Fault(
                                value,
                                top,
                                $"new point {PointLookup.LabelOf(table.Labels, row)} "
                                    + $"and point {PointLookup.LabelOf(mapped.Labels, point)}"
                            );
            }
        }

        return new LabelledTable(rows, table.Labels, mapped.Labels);
    }
}
