namespace TriangleMds.IO;

/// <summary>Tells a comment that names the columns, as NumPy's savetxt writes a header, from a sentence.</summary>
internal static class CommentHeader
{
    // Words of a title that are no one's label.
    private static readonly string[] ProseWords = (
        "the of in for with by between and on at is are this as using per distances matrix points data table "
        + "pairwise generated saved created written exported measured"
    ).Split(' ');

    /// <summary>The comment above the table, split into one name for each column. Null if it is no header.</summary>
    public static Row? Find(Grid grid, int columns)
    {
        if (grid.Options.HasHeader is not null || columns < 2 || grid.CommentAbove is not TextRow comment)
        {
            return null;
        }

        if (
            grid.Delimiter != DelimitedText.Spaces
            && comment.Width == columns
            && (ColumnNames.NamesPoints(comment[0].Text) || !comment.Cells.Any(cell => cell.IsNumber))
        )
        {
            return comment;
        }

        // savetxt takes the header as one string, so it may be joined by another delimiter than the values are.
        IEnumerable<Row> splits = new[] { ',', ';', '\t', DelimitedText.Spaces }.Select(delimiter =>
            DelimitedText.SplitLine(comment.Text, delimiter, comment.Line)
        );
        Row? header = splits.FirstOrDefault(split => split.Width == columns);
        return header is not null && AreNames([.. header.Cells], grid.Rows[^1]) ? header : null;
    }

    private static bool AreNames(Cell[] cells, Row lastRow)
    {
        string[] names = Array.ConvertAll(cells, cell => cell.Text);
        if (
            names.Distinct().Count() < names.Length
            || Array.Exists(names, name => name is "" or [.., ':' or ',' or '='])
        )
        {
            return false;
        }

        bool namesEnds = names.Zip(names.Skip(1), ColumnNames.AreSurelyEnds).Contains(true);
        bool namesList = namesEnds && Array.Exists(names, ColumnNames.IsDistance);
        if (namesList || AxisColumns.Find(names) is not null)
        {
            return true;
        }

        // Otherwise they are the labels of a bare table of numbers.
        bool isProse = Array.Exists(names, IsProse);
        bool areAlike =
            Array.TrueForAll(cells, cell => cell.IsWord) || Array.TrueForAll(cells, cell => cell.IsWholeNumber);
        return !isProse && areAlike && !lastRow.Cells.Any(cell => cell.IsWord);
    }

    /// <summary>IN and ON are states and provinces.</summary>
    private static bool IsProse(string word) =>
        word.Any(char.IsLower) && (word is "from" || ProseWords.Contains(word.ToLowerInvariant()));
}
