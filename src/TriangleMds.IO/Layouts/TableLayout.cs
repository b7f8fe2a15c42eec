namespace TriangleMds.IO;

/// <summary>Reads a rectangular table of numbers with an optional header and label column.</summary>
internal sealed class TableLayout
{
    // Fewer rows than this count up by chance.
    private const int MinRowNumbers = 5;

    private readonly Grid _grid;
    private readonly List<Row> _body;
    private readonly string[]? _names;
    private readonly int _width;

    /// <param name="grid">The file.</param>
    /// <param name="isKnownName">Recognizes the names that the columns may have, where those can be numbers.</param>
    public TableLayout(Grid grid, Func<string, bool>? isKnownName = null)
    {
        _grid = grid;
        ReadOptions options = grid.Options;
        options.RefuseFor(
            "a table of this kind",
            nameof(options.Format),
            nameof(options.HasDiagonal),
            nameof(options.Column),
            nameof(options.From),
            nameof(options.Half)
        );
        Surroundings.Remove(grid, keepUnnamedColumns: isKnownName is not null);
        Row top = grid.Rows[0];
        bool hasHeader = options.HasHeader ?? (!grid.IsArray && StartsWithHeader(grid.Rows, isKnownName));
        _body = hasHeader ? grid.Rows[1..] : grid.Rows;
        if (_body.Count == 0)
        {
            throw top.Fault("The file has a header and no values.");
        }

        Row? header = hasHeader ? top : grid.CommentAsHeader(top.Width);
        _width = Math.Max(header?.Width ?? 0, _body.Max(row => row.Width));
        RequireEvenRows();
        bool lacksCorner = header?.Count == _width - 1 && grid.Delimiter is not null;
        if (header is null)
        {
            return;
        }

        int unnamed = lacksCorner ? 1 : 0;
        if (header.Width < _width - unnamed)
        {
            throw header.Fault(Invariant($"The header has {header.Width} names for {_width} columns."));
        }

        _names = [.. Enumerable.Repeat("", unnamed), .. header.Cells.Select(cell => cell.Label)];
    }

    public LabelledTable Read(bool holdsDistances)
    {
        ReadOptions options = _grid.Options;
        int[] wordColumns =
        [
            .. Enumerable.Range(0, _width).Where(column => 2 * _body.Count(row => row[column].IsWord) > _body.Count),
        ];
        int? labelColumn = LabelColumn(wordColumns);

        // A column such as the species of each flower. One number in it, and it may as well be a damaged column of
        // values.
        int[] skipped =
        [
            .. wordColumns.Where(column =>
                !holdsDistances
                && column != labelColumn
                && !_body.Exists(row => row[column].Text.Any(char.IsAsciiDigit))
            ),
        ];
        int[] columns =
        [
            .. Enumerable
                .Range(0, holdsDistances ? _width : WidthWithoutRadius())
                .Where(column => column != labelColumn && !skipped.Contains(column)),
        ];
        if (columns.Length == 0)
        {
            throw _body[0].Fault("The table has no column of numbers.", nameof(options.Delimiter));
        }

        foreach (int column in skipped)
        {
            string name = _names is null ? Invariant($"{column + 1}") : Cell.Quote(_names[column]);
            options.Warn($"Column {name} holds text and was skipped.");
        }

        var numbers = new NumberReader(
            _grid,
            _body.SelectMany(row => columns.Select(column => row[column])),
            areCoordinates: !holdsDistances
        );
        double Value(Cell cell)
        {
            double value = numbers.Read(cell);
            if (holdsDistances || double.IsFinite(value))
            {
                return value;
            }

            throw cell.Fault($"A point needs every coordinate, and this one is {(cell.IsEmpty ? "empty" : cell)}.");
        }

        IReadOnlyList<string>? labels = options.Labels
            ?? (labelColumn is int labelled ? [.. _body.Select(row => row[labelled].Label)] : null);
        if (labels is not null && labels.Count != _body.Count)
        {
            throw new DataFileException(
                Invariant($"The file has {_body.Count} points, and {labels.Count} labels were given."),
                nameof(options.Labels)
            );
        }

        if (labels is not null && ColumnNames.IsSummary(labels[^1]))
        {
            options.Warn(
                $"The last row, {Cell.Quote(labels[^1])}, was read as a point. If it sums up the others, remove it."
            );
        }

        double[][] values = [.. _body.Select(row => Array.ConvertAll(columns, column => Value(row[column])))];
        return new LabelledTable(values, labels, _names is null ? null : [.. columns.Select(column => _names[column])]);
    }

    private static bool StartsWithHeader(List<Row> rows, Func<string, bool>? isKnownName)
    {
        Row top = rows[0];
        Row last = rows[^1];
        bool hasCorner = top[0].IsEmpty || (top[0].IsWord && ColumnNames.IsIdentifier(top[0].Text));
        if (!top.Cells.Any(cell => cell.IsNumber) || (rows.Count > 1 && hasCorner))
        {
            return true;
        }

        if (rows.Count == 1)
        {
            return false;
        }

        int words = top.Cells.Numbered().Count(entry => entry.Item.IsWord && last[entry.Index].IsNumber);
        int knownNames = isKnownName is null
            ? 0
            : top.Cells.Skip(1).Select(cell => cell.Label).Distinct().Count(isKnownName);
        if (2 * words > top.Width || (knownNames > 0 && knownNames == top.Width - 1))
        {
            return true;
        }

        // pandas names unnamed columns 0, 1, 2, which is also a point.
        bool countsFromZero = top.Width > 1 && top[0].Text == "0" && ColumnNames.CountUp(top.Cells);
        if (countsFromZero && last.Cells.Any(cell => !cell.Text.All(char.IsAsciiDigit)))
        {
            throw top.Fault(
                "The first row counts up from 0, so it may name the columns or be a point.",
                nameof(ReadOptions.HasHeader)
            );
        }

        return false;
    }

    /// <summary>Our own tables end with a radius and a bias, which are no coordinates.</summary>
    private int WidthWithoutRadius() =>
        _width
        - _names switch
        {
            [.., "radius95"] => 1,
            [.., "radius95", "bias"] => 2,
            _ => 0,
        };

    private int? LabelColumn(int[] wordColumns)
    {
        if (_grid.Options.HasRowLabels is bool given)
        {
            return given ? 0 : null;
        }

        bool isNamedAsLabels =
            _names is not null && _width > 1 && (_names[0] == "" || ColumnNames.IsIdentifier(_names[0]));
        if (wordColumns.Contains(0) || isNamedAsLabels)
        {
            return 0;
        }

        bool mayHaveRowNumbers = !_grid.IsArray && _width > 1 && _body.Count >= MinRowNumbers;
        bool IsNamedAsCoordinate() => ColumnNames.Plain(_names?[0] ?? "") is "x" or "x1";
        if (mayHaveRowNumbers && !IsNamedAsCoordinate() && ColumnNames.CountUp(_body.Select(row => row[0])))
        {
            Cell first = _body[0][0];
            throw first.Fault(
                "The first column counts up, so it may hold labels or values.",
                nameof(ReadOptions.HasRowLabels)
            );
        }

        // Values with a unit, such as "5 km", are all different too, and must be reported rather than taken for labels.
        bool NamesEachRow(int column) =>
            _body.DistinctBy(row => row[column].Text).Count() == _body.Count
            && !_body.TrueForAll(row => row[column].Text is [>= '0' and <= '9', ..]);
        return wordColumns.Where(NamesEachRow).Cast<int?>().FirstOrDefault();
    }

    private void RequireEvenRows()
    {
        if (_grid.Delimiter is not null && _body.Exists(row => row.Count < _width))
        {
            int usual = _body.Tally(row => row.Count).MaxBy(count => count.Value).Key;
            Row odd = _body.Find(row => row.Count != usual) ?? _grid.Rows[0];
            throw odd.Fault(Invariant($"This row has {odd.Count} cell(s) where the other rows have {usual}."));
        }
    }
}
