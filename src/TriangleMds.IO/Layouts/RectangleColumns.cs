using System.Text.RegularExpressions;

namespace TriangleMds.IO;

/// <summary>
/// Sorts the named columns of a rectangle into those that label the rows, those of points, and the rest, such as
/// remarks.
/// </summary>
internal sealed partial class RectangleColumns
{
    // Enough rows to tell text from numbers.
    private const int RowsSampled = 200;

    private readonly List<Row> _body;
    private readonly string[] _names;
    private readonly ReadOptions _options;

    /// <param name="body">The rows below the header.</param>
    /// <param name="names">The name of each column.</param>
    /// <param name="startsWithLabels">Whether the first column is known to hold no distances.</param>
    /// <param name="options">The caller's settings.</param>
    public RectangleColumns(List<Row> body, string[] names, bool startsWithLabels, ReadOptions options)
    {
        _body = body;
        _names = names;
        _options = options;
        int[] all = [.. Enumerable.Range(0, names.Length)];
        bool IsFirstOfLabels(int column) => column == 0 && startsWithLabels;
        int[] others = Array.FindAll(all, column => IsFirstOfLabels(column) || HoldsNoDistances(column));
        int[] byNameAlone = Array.FindAll(others, column => !IsFirstOfLabels(column) && !HoldsText(column));

        // Where most columns have such names, they are the things that were compared.
        if (2 * byNameAlone.Length > all.Length)
        {
            others = [.. others.Except(byNameAlone)];
        }

        Values = [.. all.Except(others)];
        Labels = options.HasRowLabels switch
        {
            null => ChooseLabels(others, startsWithLabels),
            true => [0],
            false => [],
        };
        Skipped = [.. others.Except(Labels)];
    }

    /// <summary>None, one, or a tag and a time that label a row together.</summary>
    public int[] Labels { get; }

    public int[] Values { get; }

    public int[] Skipped { get; }

    /// <summary>t or sample_time is a time only in the first column; elsewhere it may be a point.</summary>
    public static bool IsTime(string name, int column) =>
        ColumnNames.IsTime(name) || (column == 0 && TimeWord().IsMatch(ColumnNames.Words(ColumnUnit.Remove(name))));

    private bool HoldsNoDistances(int column)
    {
        if (column == 0 && _options.HasRowLabels == false)
        {
            return false;
        }

        string name = _names[column];
        return IsTime(name, column)
            || NamesRows(column)
            || ColumnNames.IsRemark(name)
            || Reading().IsMatch(ColumnNames.Words(name))
            || HoldsText(column);
    }

    /// <summary>A column named anchor or sample may be a point, but one named tag or id is none.</summary>
    private bool NamesRows(int column) =>
        ColumnNames.NamesTags(_names[column]) || ColumnNames.Plain(_names[column]) is "id" or "name" or "label";

    private bool HoldsText(int column)
    {
        IEnumerable<Cell> cells = _body.Take(RowsSampled).Select(row => row[column]);
        return !cells.Any(cell => cell.IsNumber || NumberText.IsNearlyNumber(cell.Text))
            && cells.Any(cell => cell.IsWord);
    }

    private int[] ChooseLabels(int[] others, bool startsWithLabels)
    {
        int[] times = Array.FindAll(others, column => IsTime(_names[column], column));
        int[] names = [.. others.Except(times).Where(column => NamesRows(column) || (column == 0 && _names[0] != ""))];
        int[] first = startsWithLabels ? [0] : [];
        int[] texts = [.. others.Where(column => HoldsText(column) && !ColumnNames.IsRemark(_names[column]))];

        // Words make better labels than row numbers do.
        IEnumerable<int> single = [.. names.Intersect(texts), .. first.Intersect(texts).Except(times), .. names];
        List<int[]> choices = [.. single.Select(column => new[] { column })];
        choices.AddRange(times.Select(time => new[] { time }));
        choices.AddRange(names.SelectMany(name => times.Select(time => new[] { name, time })));
        choices.AddRange(texts.Concat(first).Select(column => new[] { column }));
        return choices.Find(NameEachRow) ?? choices.FirstOrDefault() ?? [];
    }

    private bool NameEachRow(int[] columns) =>
        _body.TrueForAll(row => !row[columns[0]].IsEmpty)
        && _body.Select(row => (row[columns[0]].Text, row[columns[^1]].Text)).Distinct().Count() == _body.Count;

    [GeneratedRegex(@"^t$|\b(time|timestamp|date)\b")]
    private static partial Regex TimeWord();

    // What a logger writes beside its ranges.
    [GeneratedRegex(@"\b(rssi|snr)\b|^(battery|voltage|temperature|temp|seq|sequence)\b")]
    private static partial Regex Reading();
}
