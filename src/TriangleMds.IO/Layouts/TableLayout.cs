namespace TriangleMds.IO;

/// <summary>Reads a rectangular table of numbers with an optional header and label column.</summary>
internal sealed class TableLayout
{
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
        options.RefuseFor("this table", [nameof(options.Format), .. ReadOptions.OfSquare, .. ReadOptions.OfList]);
        Surroundings.Remove(grid, keepUnnamedColumns: isKnownName is not null);
        Row top = grid.Rows[0];
        bool hasHeader = options.HasHeader ?? (!grid.IsArray && StartsWithHeader(grid.Rows, isKnownName));
        _body = hasHeader ? grid.Rows[1..] : grid.Rows;
        if (_body.Count == 0)
        {
            throw top.Fault("The file has a header and no values.");
        }

        Row? header = hasHeader ? top : CommentHeader.Find(grid, top.Width);
        _width = Math.Max(header?.Width ?? 0, _body.Max(row => row.Width));
        bool lacksCorner = header?.Count == _width - 1 && grid.Delimiter is not null;
        RequireEvenRows(lacksCorner ? null : header);
        if (header?.Width < _width - (lacksCorner ? 1 : 0))
        {
            throw header.Fault(Invariant($"The header has {header.Width} names for {_width} columns."));
        }

        _names = header?.AsNames(_width, lacksCorner);
    }

    public LabelledTable Read(bool holdsDistances)
    {
        ReadOptions options = _grid.Options;
        var roles = new TableColumns(_grid, _body, _names, _width, holdsDistances);
        int? labelColumn = roles.Label;
        int[] columns = roles.Values;
        bool NamesPairs(int column) => column > 0 && ColumnNames.AreSurelyEnds(_names![column - 1], _names[column]);
        if (_names?.Any(ColumnNames.IsDistance) == true && roles.Skipped.Any(NamesPairs))
        {
            throw _grid
                .Rows[0]
                .Fault("These are the columns of a list of pairs, which holds distances and no coordinates.");
        }

        if (columns.Length == 0)
        {
            throw _body[0].Fault("The table has no column of numbers.", nameof(options.Delimiter));
        }

        foreach (int column in roles.Skipped)
        {
            string name = _names is null ? Invariant($"{column + 1}") : Cell.Quote(_names[column]);
            string content =
                _body.TrueForAll(row => row[column].IsNumber) ? "describes the rows"
                : _body.Exists(row => row[column].IsWord) ? "holds text"
                : "has gaps";
            options.Warn($"Column {name} {content} and was skipped.");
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

        string[]? own = labelColumn is int labelled ? [.. _body.Select(row => row[labelled].Label)] : null;
        IReadOnlyList<string>? labels = options.LabelsFor(_body.Count, own);
        if (labels is not null && ColumnNames.IsSummary(labels[^1]))
        {
            options.Warn(
                $"The last row, {Cell.Quote(labels[^1])}, was read as a point. If it sums up the others, remove it."
            );
        }

        T[][] Values<T>(Func<Cell, T> read) =>
            [.. _body.Select(row => Array.ConvertAll(columns, column => read(row[column])))];
        double[][]? doubles = _grid.FloatBits is null ? Values(Value) : null;
        float[][]? singles = doubles is null ? Values(cell => (float)Value(cell)) : null;
        return new LabelledTable(
            doubles,
            singles,
            labels,
            _names is null ? null : [.. columns.Select(column => _names[column])]
        )
        {
            OtherLabels = options.Labels is null ? [.. roles.OtherLabels.Select(LabelsIn)] : [],
            OnWarning = options.OnWarning,
            LabelName = labelColumn is int named ? _names?[named] : null,
        };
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

    private (string Name, string[] Labels) LabelsIn(int column) =>
        (_names![column], [.. _body.Select(row => row[column].Label)]);

    /// <summary>A typed row may leave off the remarks after its coordinates.</summary>
    private void RequireEvenRows(Row? header)
    {
        int[]? axes = AxisColumns.Find(header is null ? null : [.. header.Cells.Select(cell => cell.Text)]);
        int needed = _width;
        while (axes is not null && needed > axes.Max() + 1 && ColumnNames.IsRemark(header![needed - 1].Text))
        {
            needed--;
        }

        if (_grid.Delimiter is not null && _body.Exists(row => row.Count < needed))
        {
            int usual = _body.Tally(row => row.Count).MaxBy(count => count.Value).Key;
            Row odd = _body.Find(row => row.Count != usual) ?? _grid.Rows[0];
            throw odd.Fault(Invariant($"This row has {odd.Count} cell(s) where the other rows have {usual}."));
        }
    }
}
