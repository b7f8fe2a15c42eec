namespace TriangleMds.IO;

/// <summary>Sorts the columns of a table with a row for each point into labels, values and the rest.</summary>
internal sealed class TableColumns
{
    // Fewer rows than this count up by chance.
    private const int MinRowNumbers = 5;

    // A .shared file starts with the cutoff, the sample and the number of columns that follow.
    private static readonly string[] MothurColumns = ["label", "Group", "numOtus"];

    private readonly Grid _grid;
    private readonly List<Row> _body;
    private readonly string[]? _names;
    private readonly int _width;
    private readonly int[] _wordColumns;

    // Null unless the header names the coordinates.
    private readonly int[]? _axes;

    public TableColumns(Grid grid, List<Row> body, string[]? names, int width, bool holdsDistances)
    {
        _grid = grid;
        _body = body;
        _names = names;
        _width = width;
        _wordColumns = ColumnsOfWords();
        _axes = holdsDistances ? null : AxisColumns.Find(names);
        Label = FindLabel();
        int[] rest = [.. All.Take(holdsDistances ? width : WidthWithoutRadius()).Where(column => column != Label)];
        Skipped = holdsDistances ? [] : Array.FindAll(rest, IsNoValue);
        Values = [.. rest.Except(Skipped)];
    }

    public int? Label { get; }

    public int[] Values { get; }

    public int[] Skipped { get; }

    /// <summary>Further columns that name each row, such as an address beside a name.</summary>
    public IEnumerable<int> OtherLabels =>
        _axes is null
            ? []
            : All.Except(_axes).Where(column => column != Label && MayHoldLabels(column) && AreAllDifferent(column));

    private bool IsMothur => _names.AsSpan().StartsWith(MothurColumns);

    private IEnumerable<int> All => Enumerable.Range(0, _width);

    /// <summary>Counts row by row, since a column of a large table is scattered over all of its memory.</summary>
    private int[] ColumnsOfWords()
    {
        int[] words = new int[_width];
        foreach (Row row in _body)
        {
            for (int column = 0; column < _width; column++)
            {
                words[column] += row[column].IsWord ? 1 : 0;
            }
        }

        return [.. All.Where(column => 2 * words[column] > _body.Count)];
    }

    /// <summary>Our own tables end with a radius and a bias, which are no coordinates.</summary>
    private int WidthWithoutRadius() =>
        _width
        - _names switch
        {
            [.., "radius95"] => 1,
            [.., "radius95", "bias"] => 2,
            [.., "radius95", "bias", "outlyingness"] => 3,
            _ => 0,
        };

    private bool IsNoValue(int column)
    {
        // Beside x and y, any other column may hold anything.
        if (_axes is not null)
        {
            return !_axes.Contains(column) && _body.Exists(row => !row[column].IsNumber);
        }

        // A column such as the species of each flower. One number in it, and it may as well be a damaged column of
        // values.
        return _wordColumns.Contains(column)
            ? !_body.Exists(row => row[column].IsNumber || NumberText.IsNearlyNumber(row[column].Text))
            : NumbersSamples(column) || (IsMothur && column < MothurColumns.Length);
    }

    private bool NumbersSamples(int column) =>
        _names is not null
        && ColumnNames.NamesSamples(_names[column])
        && _body.TrueForAll(row => row[column].IsWholeNumber);

    private int? FindLabel()
    {
        if (_grid.Options.HasRowLabels is bool given)
        {
            return given ? 0 : null;
        }

        if (IsMothur)
        {
            return _body.Find(row => row[0].Text != _body[0][0].Text) is Row other
                ? throw other[0].Fault($"mothur's table has a second cutoff, {other[0]}. Keep the rows of one.")
                : 1;
        }

        if (NamedBesideAxes() is int named)
        {
            return named;
        }

        bool isNamedAsLabels =
            _names is not null && _width > 1 && (_names[0] == "" || NamesPoints(0) || NumbersSamples(0));
        bool isAxis = _axes?.Contains(0) ?? ColumnNames.Plain(_names?[0] ?? "") is "x" or "x1";
        if ((_wordColumns.Contains(0) && _axes?.Contains(0) != true) || isNamedAsLabels)
        {
            return 0;
        }

        bool mayHaveRowNumbers = !_grid.IsArray && _width > 1 && _body.Count >= MinRowNumbers;
        if (mayHaveRowNumbers && !isAxis && ColumnNames.CountUp(_body.Select(row => row[0])))
        {
            return _axes is not null
                ? 0
                : throw _body[0]
                    [0]
                    .Fault(
                        "The first column counts up, so it may hold labels or values.",
                        nameof(ReadOptions.HasRowLabels)
                    );
        }

        // Values with a unit, such as "5 km", are all different too, and must be reported rather than taken for labels.
        bool NamesEachRow(int column) =>
            AreAllDifferent(column) && !_body.TrueForAll(row => row[column].Text is [>= '0' and <= '9', ..]);
        int? words = _wordColumns.Except(_axes ?? []).Where(NamesEachRow).Cast<int?>().FirstOrDefault();
        if (words is null && mayHaveRowNumbers && !isAxis && _axes is null)
        {
            CheckFirstColumn();
        }

        return words;
    }

    /// <summary>Whole numbers that never repeat, beside columns of another kind, may number the rows.</summary>
    private void CheckFirstColumn()
    {
        bool CouldNumberRows(int column) =>
            _body.TrueForAll(row => row[column].IsWholeNumber) && AreAllDifferent(column);
        if (!CouldNumberRows(0) || 2 * All.Skip(1).Count(CouldNumberRows) >= _width - 1)
        {
            return;
        }

        if (
            _names is not null
            && _body.Zip(_body.Skip(1)).All(rows => rows.First[0].RoughValue < rows.Second[0].RoughValue)
        )
        {
            throw _body[0]
                [0]
                .Fault("The first column rises, so it may hold labels or values.", nameof(ReadOptions.HasRowLabels));
        }

        _grid.Options.Warn(
            "The first column holds a different whole number on each row, and was read as values. "
                + "If they are labels, see ReadOptions.HasRowLabels."
        );
    }

    /// <summary>Where the coordinates are named, a column such as anchor_id may stand anywhere.</summary>
    private int? NamedBesideAxes()
    {
        bool startsWithLabels = _wordColumns.Contains(0) && AreAllDifferent(0);
        return _axes is null || startsWithLabels
            ? null
            : All.Where(column => NamesPoints(column) && AreAllDifferent(column)).Cast<int?>().FirstOrDefault();
    }

    private bool NamesPoints(int column) => ColumnNames.NamesPoints(_names![column]);

    private bool MayHoldLabels(int column) =>
        _wordColumns.Contains(column)
        || NamesPoints(column)
        || (column == 0 && _body.TrueForAll(row => row[0].IsWholeNumber));

    private bool AreAllDifferent(int column) => _body.Select(row => row[column].Text).Distinct().Count() == _body.Count;
}
