namespace TriangleMds.IO;

/// <summary>Finds the two columns of points and the column of values in a list of pairs, and reads them.</summary>
internal sealed class PairListLayout
{
    // Enough rows to tell a column of words from one of numbers with a few slips.
    private const int RowsSampled = 200;

    // A table wider than any list is most likely a large matrix, so a column that starts with numbers is not sampled
    // further.
    private const int MaxColumnsSampledFully = 100;
    private const int RowsGlancedAt = 3;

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
        bool hasHeader = grid.Options.HasHeader
            ?? (NamesChosenColumn(top, grid.Options) || StartsWithHeader(grid.Rows));
        _body = hasHeader ? grid.Rows[1..] : grid.Rows;
        Row? header = hasHeader ? top : grid.CommentAsHeader(top.Width);
        _width = Math.Max(header?.Width ?? 0, _body.Take(RowsSampled).Select(row => row.Width).DefaultIfEmpty().Max());
        bool lacksCorner = header?.Count == _width - 1 && _body.Take(RowsSampled).All(row => row.Count >= _width);
        if (header is not null)
        {
            int first = lacksCorner ? -1 : 0;
            _names = [.. Enumerable.Range(first, _width).Select(column => column < 0 ? "" : header[column].Text)];
        }

        bool numbered = grid.Options.HasRowLabels ?? (_width > 3 && _names?[0] == "");
        _columns = [.. Enumerable.Range(0, _width).Skip(numbered ? 1 : 0)];
        _wordColumns = [.. _columns.Where(HoldsWords)];
    }

    public int Rows => _body.Count;

    /// <summary>Whether two columns of words or the header say that this is a list of pairs.</summary>
    public bool IsEvident =>
        _columns.Length > 2
        && _body.Count > 0
        && !HeaderNamesRows
        && (
            (_wordColumns.Length > 1 && SharesLabels(_wordColumns[0], _wordColumns[1]))
            || (
                NamedEnds() is not null
                && _columns.Any(column => ColumnNames.IsDistance(_names![column]) && _names[column] is not ("d" or "D"))
            )
        );

    /// <summary>Whether the first two columns could number the points: whole numbers or words that recur.</summary>
    public bool IsPossible
    {
        get
        {
            bool extraColumnsAreExplained =
                _wordColumns.Length > 1 || (NamedEnds() is not null && _body.Count > _width + 1);
            bool hasFittingWidth = _columns.Length == 3 || (_columns.Length > 3 && extraColumnsAreExplained);
            if (!hasFittingWidth || _body.Count == 0 || HeaderNamesRows)
            {
                return false;
            }

            (int from, int to) = UsualEnds();
            IEnumerable<Cell> ids = _body.SelectMany(row => new[] { row[from], row[to] });
            bool CouldConnectItsPoints() =>
                ids.DistinctBy(cell => cell.Text).Count() <= _body.Count + 1
                && _body.Exists(row => row[from].Text != row[to].Text);
            return ids.All(cell => cell.IsWholeNumber || cell.IsWord)
                && (_wordColumns.Length > 1 || CouldConnectItsPoints());
        }
    }

    /// <summary>The mark of a matrix, whatever its labels happen to be.</summary>
    private bool HeaderNamesRows =>
        _names?.Skip(1).Intersect(Sample(0).Select(cell => cell.Text)).Count() > (_wordColumns.Length < 2 ? 1 : 2);

    public PairValues Read()
    {
        ReadOptions options = _grid.Options;
        options.RefuseFor("a list of pairs", nameof(options.HasDiagonal), nameof(options.Half));
        if (_columns.Length < 3 || _body.Count == 0)
        {
            throw _grid.Rows[0].Fault("A list of pairs needs at least one row with two points and a value.");
        }

        (int from, int to) = options.From is null ? SureEnds() : ChosenEnds(options.From, options.To!);
        int value = ValueColumn(from, to);
        int weight = Array.FindIndex(_names ?? [], ColumnNames.IsWeight);
        weight = weight == value || weight == from || weight == to ? -1 : weight;
        if (weight >= 0)
        {
            options.Warn($"The column {Cell.Quote(_names![weight])} was read as the weight of each pair.");
        }

        RequireEvenRows(Math.Max(Math.Max(from, to), value) + 1);
        var values = new NumberReader(_grid, _body.Select(row => row[value]));
        NumberReader? weights =
            weight < 0
                ? null
                : new(
                    new Grid(
                        _body,
                        _grid.Delimiter,
                        options with
                        {
                            MissingValues = [],
                            Similarity = default,
                            Negative = default,
                        }
                    ),
                    _body.Select(row => row[weight])
                );
        (string[] labels, int[] points) = PointLabels.Number(
            [.. _body.SelectMany(row => new[] { row[from], row[to] })],
            options
        );
        MeasuredPair[] pairs =
        [
            .. _body.Select(
                (row, k) =>
                    values.Read(row[value], points[2 * k], points[(2 * k) + 1]) with
                    {
                        Weight = weights is null ? 1 : ReadWeight(weights, row[weight]),
                    }
            ),
        ];
        return new PairValues(pairs, labels)
        {
            ColumnName = _names?[value],
            AreAlignments = _names is null && value == 2 && SimilaritySigns.AreAlignments(_body),
        };
    }

    private static bool NamesChosenColumn(Row top, ReadOptions options) =>
        top.Cells.Any(cell =>
            cell.IsWord
            && new[] { options.From, options.To, options.Column }.Contains(cell.Text, StringComparer.OrdinalIgnoreCase)
        );

    private static bool StartsWithHeader(List<Row> rows)
    {
        Row top = rows[0];
        if (top.Width < 3)
        {
            return false;
        }

        bool numbersItsColumns = top.Width == 3 && ColumnNames.CountUp(top.Cells) && rows[^1][0].IsWord;
        if (top[0].IsEmpty || numbersItsColumns)
        {
            return true;
        }

        // pandas names the values of a stacked table 0, and a year may name them too.
        bool hasUsualName = top[2].Text == "0" || ColumnNames.Plain(top[0].Text) is "from" or "source" or "origin";
        bool RepeatsTop(Row row) => row.Cells.Take(2).Any(cell => cell.Text == top[0].Text || cell.Text == top[1].Text);
        if (top[0].IsWord && top[1].IsWord && hasUsualName && !rows.Skip(1).Any(RepeatsTop))
        {
            return true;
        }

        // A first pair whose value is mistyped is all words too, but its points turn up again.
        HashSet<string> points =
        [
            .. rows.Skip(1).Take(RowsSampled).SelectMany(row => new[] { row[0].Text, row[1].Text }),
        ];
        return top.Cells.All(cell => cell.IsWord || cell.IsEmpty)
            && (
                top.Cells.Any(cell => ColumnNames.IsDistance(cell.Text))
                || !points.IsSupersetOf([top[0].Text, top[1].Text])
            );
    }

    private static double ReadWeight(NumberReader weights, Cell cell)
    {
        double weight = weights.Read(cell);
        return double.IsFinite(weight)
            ? weight
            : throw cell.Fault($"{cell} is not a weight; every pair needs a finite one.");
    }

    private IEnumerable<Cell> Sample(int column) => _body.Take(RowsSampled).Select(row => row[column]);

    private bool HoldsWords(int column) =>
        (_width <= MaxColumnsSampledFully || Sample(column).Take(RowsGlancedAt).Any(cell => !cell.IsNumber))
        && Sample(column).Count(cell => cell.IsWord) > Sample(column).Count(cell => cell.IsNumber);

    private bool SharesLabels(int first, int second) =>
        _body.Count == 1
        || Sample(first).Select(cell => cell.Text).Intersect(Sample(second).Select(cell => cell.Text)).Any();

    private (int From, int To)? NamedEnds() => NamedEnds(ColumnNames.AreEnds);

    private (int From, int To)? NamedEnds(Func<string, string, bool> areEnds)
    {
        // A matrix has many columns, and may well have labels such as S1 and S2.
        const int MaxColumns = 12;
        int[] columns = _names is null || _columns.Length > MaxColumns ? [] : _columns;
        return columns
            .SelectMany(from =>
                columns.Where(to => areEnds(_names![from], _names[to])).Select(to => ((int, int)?)(from, to))
            )
            .FirstOrDefault();
    }

    private (int From, int To) UsualEnds()
    {
        if (_wordColumns.Length == 2 && SharesLabels(_wordColumns[0], _wordColumns[1]))
        {
            return (_wordColumns[0], _wordColumns[1]);
        }

        if (NamedEnds() is { } named)
        {
            return named;
        }

        if (_wordColumns.Length > 1)
        {
            return (_wordColumns[0], _wordColumns[1]);
        }

        bool valueComesFirst =
            ColumnNames.SaysDistance(_names?[_columns[0]] ?? "") && !_wordColumns.Contains(_columns[0]);
        return valueComesFirst ? (_columns[1], _columns[2]) : (_columns[0], _columns[1]);
    }

    /// <summary>The usual columns, unless two others could be the points as well.</summary>
    private (int From, int To) SureEnds()
    {
        (int From, int To) usual = UsualEnds();
        var columns = new PairColumns(_body);
        if (NamedEnds(ColumnNames.AreSurelyEnds) is { } named && MayHoldLabels(named.From) && MayHoldLabels(named.To))
        {
            // Names beside the numbers of the same points make the better labels.
            bool areSamePoints =
                usual != named
                && _wordColumns.Contains(usual.From)
                && !_wordColumns.Contains(named.From)
                && columns.CountPairs(usual) == columns.CountPairs(named);
            usual = areSamePoints ? usual : named;
            if (_columns.Length == 3 || !columns.RepeatsSelfPairs(usual))
            {
                return usual;
            }
        }

        // Whole numbers after the value are counts and settings.
        int value = _grid.Options.Column is string wanted
            ? ColumnNames.Find(wanted, _names, _width)
            : _columns.FirstOrDefault(
                column => column > Math.Max(usual.From, usual.To) && (IsNamedValue(column) || !MayHoldLabels(column)),
                _columns.Except(_wordColumns).LastOrDefault()
            );
        bool MayNumberPoints(int column)
        {
            bool isWellPlaced = column < value || column == usual.From || column == usual.To;
            return isWellPlaced && column != value && !IsNamedValue(column) && MayHoldLabels(column);
        }

        IEnumerable<int> candidates = _columns.Where(column =>
            _wordColumns.Contains(column) || MayNumberPoints(column)
        );
        bool AreNamedAlike(int from, int to) => _names is not null && ColumnNames.AreEnds(_names[from], _names[to]);
        return columns.FindRival(usual, value, candidates, _wordColumns.Contains, AreNamedAlike) is { } rival
            ? throw new DataFileException(
                $"It is not clear which two columns hold the points: {Name(rival.From)} and {Name(rival.To)}, "
                    + $"or {Name(usual.From)} and {Name(usual.To)}. Name them.",
                nameof(ReadOptions.From)
            )
            : usual;
    }

    private (int From, int To) ChosenEnds(string fromName, string toName)
    {
        int from = ColumnNames.Find(fromName, _names, _width, nameof(ReadOptions.From));
        int to = ColumnNames.Find(toName, _names, _width, nameof(ReadOptions.From));
        return from != to
            ? (from, to)
            : throw new DataFileException(
                $"Both points of a pair cannot be in {Name(from)}.",
                nameof(ReadOptions.From)
            );
    }

    private bool MayHoldLabels(int column) =>
        _wordColumns.Contains(column) || Sample(column).All(cell => cell.IsWholeNumber || cell.IsWord);

    private bool IsNamedValue(int column) =>
        _names?[column] is string name
        && (ColumnNames.IsDistance(name) || ColumnNames.SaysDistance(name) || ColumnNames.IsWeight(name));

    private string Name(int column) =>
        _names?[column] is { Length: > 0 } name ? Cell.Quote(name) : Invariant($"column {column + 1}");

    private int ValueColumn(int from, int to)
    {
        if (_grid.Options.Column is string wanted)
        {
            int column = ColumnNames.Find(wanted, _names, _width);
            return column != from && column != to
                ? column
                : throw new DataFileException(
                    $"The column {Cell.Quote(wanted)} holds the points, not their distances.",
                    nameof(ReadOptions.Column)
                );
        }

        int[] others = [.. _columns.Except([from, to])];
        int[] numeric = [.. others.Except(_wordColumns).Where(column => Sample(column).Any(cell => !cell.IsEmpty))];
        int[] named = _names is null ? [] : [.. others.Where(column => ColumnNames.IsDistance(_names[column]))];

        // Beside an identity, a column named length or value is not the distance.
        if (named is [int only])
        {
            bool isBesideSimilarity = numeric.Any(column =>
                column != only && ColumnNames.IsSimilarity(_names![column])
            );
            bool isSurelyWanted =
                _grid.Options.Similarity == SimilarityConversion.None && ColumnNames.SaysDistance(_names![only]);
            if (!isBesideSimilarity || isSurelyWanted)
            {
                return only;
            }
        }

        if (numeric.Length <= 1)
        {
            return numeric.FirstOrDefault(others[0]);
        }

        if (_names is not null)
        {
            throw new DataFileException(
                "Several columns could hold the distances: "
                    + $"{ColumnNames.List(numeric.Select(column => _names[column]))}. Choose one.",
                nameof(ReadOptions.Column)
            );
        }

        int next = numeric.FirstOrDefault(column => column > Math.Max(from, to), numeric[0]);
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

        int usual = _body.Tally(row => row.Count).MaxBy(count => count.Value).Key;
        int allowed = _names is null || _names[^1] == "" ? usual : _width;
        if (_body.Find(row => row.Count < needed || row.Width > allowed) is Row odd)
        {
            throw odd.Fault(
                Invariant($"This row has {odd.Count} cell(s) where the list calls for {Math.Max(usual, needed)}. ")
                    + "Is it cut short, or does a label or a number hold the delimiter?"
            );
        }
    }
}
