namespace TriangleMds.IO;

/// <summary>Chooses the two columns of a list that hold the points.</summary>
internal sealed class PairEnds(PairTable table)
{
    // A matrix has many columns, and may well have labels such as a and b, or S1 and S2. In a table wider than the
    // first number only words count as names of points, and one wider than the second is no log.
    private const int MaxPlainColumns = 12;
    private const int MaxLogColumns = 40;

    public (int From, int To) Find() =>
        table.Options is { From: string from, To: string to } ? Chosen(from, to) : Sure();

    /// <summary>Two columns with names such as from and to, if there are any.</summary>
    public (int From, int To)? Named() => Named(ColumnNames.AreEnds);

    private (int From, int To)? Named(Func<string, string, bool> areEnds)
    {
        if (table.Names is not string[] names || table.Columns.Length > MaxLogColumns)
        {
            return null;
        }

        int[] columns =
            table.Columns.Length <= MaxPlainColumns
                ? table.Columns
                : Array.FindAll(table.Columns, column => IsWordLike(names[column]));
        return columns
            .SelectMany(from =>
                columns.Where(to => areEnds(names[from], names[to])).Select(to => ((int, int)?)(from, to))
            )
            .FirstOrDefault();
    }

    /// <summary>The likeliest columns, before any others are tested.</summary>
    public (int From, int To) Usual()
    {
        if (table.WordColumns.Length == 2 && table.SharesLabels(table.WordColumns[0], table.WordColumns[1]))
        {
            return (table.WordColumns[0], table.WordColumns[1]);
        }

        if (Named() is { } named)
        {
            return named;
        }

        if (table.WordColumns.Length > 1)
        {
            return (table.WordColumns[0], table.WordColumns[1]);
        }

        bool valueComesFirst =
            ColumnNames.SaysDistance(table.Names?[table.Columns[0]] ?? "")
            && !table.WordColumns.Contains(table.Columns[0]);
        return valueComesFirst ? (table.Columns[1], table.Columns[2]) : (table.Columns[0], table.Columns[1]);
    }

    /// <summary>The usual columns, unless two others could be the points as well.</summary>
    private (int From, int To) Sure()
    {
        (int From, int To) usual = Usual();
        var columns = new PairColumns(table.Body);
        if (Named(ColumnNames.AreSurelyEnds) is { } named && MayHoldLabels(named.From) && MayHoldLabels(named.To))
        {
            // Names beside the numbers of the same points make the better labels.
            bool areSamePoints =
                usual != named
                && table.WordColumns.Contains(usual.From)
                && !table.WordColumns.Contains(named.From)
                && columns.CountPairs(usual) == columns.CountPairs(named);
            usual = areSamePoints ? usual : named;
            bool areTwoKinds = ColumnNames.AreTagAndAnchor(table.Names![usual.From], table.Names[usual.To]);
            if (table.Columns.Length == 3 || areTwoKinds || !columns.RepeatsSelfPairs(usual))
            {
                NoteOtherWords(usual);
                return usual;
            }
        }

        // Whole numbers after the value are counts and settings.
        int value = table.Options.Column is string wanted
            ? ColumnNames.Find(wanted, table.Names, table.Width)
            : table.Columns.FirstOrDefault(
                column => column > Math.Max(usual.From, usual.To) && (IsNamedValue(column) || !MayHoldLabels(column)),
                table.Columns.Except(table.WordColumns).LastOrDefault()
            );
        bool MayNumberPoints(int column)
        {
            bool isWellPlaced = column < value || column == usual.From || column == usual.To;
            return isWellPlaced && column != value && !IsNamedValue(column) && MayHoldLabels(column);
        }

        IEnumerable<int> candidates = table.Columns.Where(column =>
            table.WordColumns.Contains(column) || MayNumberPoints(column)
        );
        bool AreNamedAlike(int from, int to) =>
            table.Names is not null && ColumnNames.AreEnds(table.Names[from], table.Names[to]);
        return columns.FindRival(usual, value, candidates, table.WordColumns.Contains, AreNamedAlike) is { } rival
            ? throw new DataFileException(
                "It is not clear which two columns hold the points: "
                    + $"{table.Describe(rival.From)} and {table.Describe(rival.To)}, "
                    + $"or {table.Describe(usual.From)} and {table.Describe(usual.To)}. Name them.",
                nameof(ReadOptions.From)
            )
            : usual;
    }

    private (int From, int To) Chosen(string fromName, string toName)
    {
        int from = ColumnNames.Find(fromName, table.Names, table.Width, nameof(ReadOptions.From));
        int to = ColumnNames.Find(toName, table.Names, table.Width, nameof(ReadOptions.From));
        return from != to
            ? (from, to)
            : throw new DataFileException(
                $"Both points of a pair cannot be in {table.Describe(from)}.",
                nameof(ReadOptions.From)
            );
    }

    /// <summary>A tag and an anchor are less sure a sign than from and to, so words before them get a note.</summary>
    private void NoteOtherWords((int From, int To) ends)
    {
        string[] names = table.Names!;
        bool IsPassedOver(int column) =>
            column < Math.Max(ends.From, ends.To)
            && column != Math.Min(ends.From, ends.To)
            && !ColumnNames.IsTime(names[column]);
        if (ColumnNames.AreTagAndAnchor(names[ends.From], names[ends.To]) && table.WordColumns.Any(IsPassedOver))
        {
            table.Options.Warn(
                $"The columns {table.Describe(ends.From)} and {table.Describe(ends.To)} were read as the points. "
                    + "To choose others, see ReadOptions.From and To."
            );
        }
    }

    private static bool IsWordLike(string name) => name.Length > 1 && !name.Any(char.IsAsciiDigit);

    private bool MayHoldLabels(int column) =>
        table.WordColumns.Contains(column) || table.Sample(column).All(cell => cell.IsWholeNumber || cell.IsWord);

    private bool IsNamedValue(int column) =>
        table.Names?[column] is string name
        && (
            ColumnNames.IsDistance(name)
            || ColumnNames.SaysDistance(name)
            || ColumnNames.IsWeight(name)
            || DeviationColumn.IsNamed(name)
        );
}
