using System.Globalization;

namespace TriangleMds.IO;

/// <summary>Finds the two columns of points and the column of values in a list of pairs, and reads them.</summary>
internal sealed class PairListLayout
{
    // Enough rows to tell a column of words from one of numbers with a few slips.
    private const int RowsSampled = 200;

    private readonly Grid _grid;
    private readonly List<Row> _body;
    private readonly string[]? _names;
    private readonly int _width;

    // Without the row numbers that pandas and R put first.
    private readonly int[] _columns;
    private readonly int[] _wordColumns;

    public PairListLayout(Grid grid)
    {
        _grid = grid;
        Row top = grid.Rows[0];
        bool hasHeader = grid.Options.HasHeader ?? StartsWithHeader(grid.Rows);
        _body = hasHeader ? grid.Rows[1..] : grid.Rows;
        Row? header = hasHeader ? top : grid.CommentAsHeader(top.Width);
        _width = Math.Max(header?.Width ?? 0, _body.Take(RowsSampled).Select(row => row.Width).DefaultIfEmpty().Max());
        bool lacksCorner = header?.Count == _width - 1 && _body.Take(RowsSampled).All(row => row.Count >= _width);
        _names = header is null ? null : [.. Enumerable.Range(0, _width).Select(column => !lacksCorner ? header[column].Text : column == 0 ? "" : header[column - 1].Text)];
        bool numbered = grid.Options.HasRowLabels ?? (_width > 3 && _names?[0] == "");
        _columns = [.. Enumerable.Range(0, _width).Skip(numbered ? 1 : 0)];
        _wordColumns = [.. _columns.Where(column => Sample(column).Count(cell => cell.IsWord) > Sample(column).Count(cell => cell.IsNumber))];
    }

    public int Rows => _body.Count;

    /// <summary>Whether two columns of words or the header say that this is a list of pairs.</summary>
    public bool IsEvident => _columns.Length > 2 && _body.Count > 0 && !HeaderNamesRows
        && ((_wordColumns.Length > 1 && SharesLabels(_wordColumns[0], _wordColumns[1]))
            || (NamedEnds() is not null && _columns.Any(column => ColumnNames.IsDistance(_names![column]) && _names[column] is not ("d" or "D"))));

    /// <summary>Whether the first two columns could number the points: whole numbers or words that recur.</summary>
    public bool IsPossible
    {
        get
        {
            bool extraColumnsAreExplained = _wordColumns.Length > 1 || (NamedEnds() is not null && _body.Count > _width + 1);
            if (_columns.Length < 3 || _body.Count == 0 || (_columns.Length > 3 && !extraColumnsAreExplained) || HeaderNamesRows)
            {
                return false;
            }

            (int from, int to) = Ends();
            IEnumerable<Cell> ids = _body.SelectMany(row => new[] { row[from], row[to] });
            return ids.All(cell => cell.IsWholeNumber || cell.IsWord)
                && (_wordColumns.Length > 1 || (ids.DistinctBy(cell => cell.Text).Count() <= _body.Count + 1 && _body.Exists(row => row[from].Text != row[to].Text)));
        }
    }

    /// <summary>The mark of a matrix, whatever its labels happen to be.</summary>
    private bool HeaderNamesRows => _names?.Skip(1).Intersect(Sample(0).Select(cell => cell.Text)).Count() > (_wordColumns.Length < 2 ? 1 : 2);

    public PairValues Read()
    {
        ReadOptions options = _grid.Options;
        options.RefuseFor("a list of pairs", nameof(options.HasDiagonal));
        if (_columns.Length < 3 || _body.Count == 0)
        {
            throw _grid.Rows[0].Fault("A list of pairs needs at least one row with two points and a value.");
        }

        (int from, int to) = Ends();
        int value = ValueColumn(from, to);
        int weight = Array.FindIndex(_names ?? [], ColumnNames.IsWeight);
        weight = weight == value ? -1 : weight;
        if (weight >= 0)
        {
            options.Warn($"The column {Cell.Quote(_names![weight])} was read as the weight of each pair.");
        }

        RequireEvenRows(Math.Max(Math.Max(from, to), value) + 1);
        var values = new NumberReader(_grid, _body.Select(row => row[value]), options.Similarity == SimilarityConversion.None);
        NumberReader? weights = weight < 0 ? null : new(new Grid(_body, _grid.Delimiter, options with { MissingValues = [] }), _body.Select(row => row[weight]), refuseNegative: true);
        (string[] labels, Func<Cell, int> point) = NumberPoints(_body.SelectMany(row => new[] { row[from], row[to] }));
        return new PairValues(
            [.. _body.Select(row => new MeasuredPair(point(row[from]), point(row[to]), values.Read(row[value]), weights is null ? 1 : ReadWeight(weights, row[weight])))],
            labels);
    }

    private static bool StartsWithHeader(List<Row> rows)
    {
        Row top = rows[0];
        if (top.Width < 3)
        {
            return false;
        }

        if (top[0].IsEmpty || (top.Width == 3 && ColumnNames.CountUp(top.Cells) && rows[^1][0].IsWord))
        {
            return true;
        }

        // pandas names the values of a stacked table 0, and a year may name them too.
        if (top[0].IsWord && top[1].IsWord && (top[2].Text == "0" || ColumnNames.Plain(top[0].Text) is "from" or "source" or "origin")
            && !rows.Skip(1).Any(row => row.Cells.Take(2).Any(cell => cell.Text == top[0].Text || cell.Text == top[1].Text)))
        {
            return true;
        }

        // A first pair whose value is mistyped is all words too, but its points turn up again.
        HashSet<string> points = [.. rows.Skip(1).Take(RowsSampled).SelectMany(row => new[] { row[0].Text, row[1].Text })];
        return top.Cells.All(cell => cell.IsWord || cell.IsEmpty)
            && (top.Cells.Any(cell => ColumnNames.IsDistance(cell.Text)) || !points.IsSupersetOf([top[0].Text, top[1].Text]));
    }

    private static double ReadWeight(NumberReader weights, Cell cell) =>
        weights.Read(cell) is var weight && double.IsFinite(weight) ? weight : throw cell.Fault($"{cell} is not a weight; every pair needs a finite one.");

    /// <summary>Points are numbered as they first appear, or in rising order if their labels are whole numbers.</summary>
    private static (string[] Labels, Func<Cell, int> Point) NumberPoints(IEnumerable<Cell> ids)
    {
        Cell[] distinct = [.. ids.DistinctBy(cell => cell.Text)];
        if (Array.FindIndex(distinct, cell => cell.IsEmpty) is >= 0 and int blank)
        {
            throw distinct[blank].Fault("A point's label is empty.");
        }

        bool areNumbers = Array.TrueForAll(distinct, cell => cell.IsWholeNumber);

        // NumPy writes point 1 as 1.000000000000000000e+00.
        bool areFloats = areNumbers && Array.TrueForAll(distinct, cell => cell.Text.Contains('.', StringComparison.Ordinal) || cell.Text == "0");
        string Label(Cell cell) => areFloats ? cell.RoughValue.ToString("F0", CultureInfo.InvariantCulture) : cell.Label;
        string[] labels = [.. (areNumbers ? distinct.OrderBy(cell => cell.RoughValue) : distinct.AsEnumerable()).Select(Label).Distinct()];
        Dictionary<string, int> points = labels.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        return (labels, cell => points[Label(cell)]);
    }

    private IEnumerable<Cell> Sample(int column) => _body.Take(RowsSampled).Select(row => row[column]);

    private bool SharesLabels(int first, int second) =>
        _body.Count == 1 || Sample(first).Select(cell => cell.Text).Intersect(Sample(second).Select(cell => cell.Text)).Any();

    private (int From, int To)? NamedEnds()
    {
        // A matrix has many columns, and may well have labels such as S1 and S2.
        const int MostColumns = 12;
        int[] columns = _names is null || _columns.Length > MostColumns ? [] : _columns;
        return columns.SelectMany(from => columns.Where(to => ColumnNames.AreEnds(_names![from], _names[to])).Select(to => ((int, int)?)(from, to))).FirstOrDefault();
    }

    private (int From, int To) Ends() =>
        _wordColumns.Length == 2 && SharesLabels(_wordColumns[0], _wordColumns[1]) ? (_wordColumns[0], _wordColumns[1])
        : NamedEnds() ?? (_wordColumns.Length > 1 ? (_wordColumns[0], _wordColumns[1]) : (_columns[0], _columns[1]));

    private int ValueColumn(int from, int to)
    {
        if (_grid.Options.Column is string wanted)
        {
            int column = ColumnNames.Find(wanted, _names, _width);
            return column != from && column != to ? column : throw new DataFileException($"The column {Cell.Quote(wanted)} holds the points, not their distances.", nameof(ReadOptions.Column));
        }

        int[] others = [.. _columns.Except([from, to])];
        int[] numeric = [.. others.Except(_wordColumns).Where(column => Sample(column).Any(cell => !cell.IsEmpty))];
        int[] named = _names is null ? [] : [.. others.Where(column => ColumnNames.IsDistance(_names[column]))];
        if (named.Length == 1 || numeric.Length <= 1)
        {
            return named.Length == 1 ? named[0] : numeric.FirstOrDefault(others[0]);
        }

        if (_names is not null)
        {
            throw new DataFileException($"Several columns could hold the distances: {ColumnNames.List(numeric.Select(column => _names[column]))}. Choose one.", nameof(ReadOptions.Column));
        }

        int next = numeric.FirstOrDefault(column => column > to, numeric[0]);
        _grid.Options.Warn(Invariant($"Several columns hold numbers; column {next + 1} was read as the distances."));
        return next;
    }

    /// <summary>A stray delimiter, as in a,b,1,5, would otherwise change a value unseen.</summary>
    private void RequireEvenRows(int needed)
    {
        if (_grid.Delimiter is null)
        {
            return;
        }

        int usual = _body.CountBy(row => row.Count).MaxBy(count => count.Value).Key;
        int allowed = _names is null || _names[^1] == "" ? usual : _width;
        if (_body.Find(row => row.Count < needed || row.Width > allowed) is Row odd)
        {
            throw odd.Fault(Invariant($"This row has {odd.Count} cell(s) where the other rows have {usual}. Is it cut short, or does a label or a number hold the delimiter?"));
        }
    }
}
