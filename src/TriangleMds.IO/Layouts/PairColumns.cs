using System.Text.RegularExpressions;

namespace TriangleMds.IO;

/// <summary>Tests whether the two columns that a list's points are usually in are the only plausible ones.</summary>
/// <remarks>
/// The true columns form a network: each point meets several others, they tell the rows apart better than a status or a
/// family does, and often they draw on the same labels.
/// </remarks>
internal sealed partial class PairColumns
{
    public const string Invitation = " If it is a list of pairs, name its two columns of points.";

    // Enough rows for the first column of a sorted list to change many times.
    private const int RowsSampled = 20_000;

    // Every two of them are tried.
    private const int MaxCandidates = 12;

    private readonly List<Row> _rows;
    private readonly Dictionary<string, int> _codeOfLabel = [];
    private readonly Dictionary<int, int[]> _codes = [];

    public PairColumns(List<Row> body) => _rows = body[..Math.Min(body.Count, RowsSampled)];

    /// <summary>The number of different pairs that two columns give.</summary>
    public int CountPairs((int From, int To) ends) =>
        Codes(ends.From).Zip(Codes(ends.To), (from, to) => ((long)from * _codeOfLabel.Count) + to).Distinct().Count();

    /// <summary>Two other columns that could be the points at least as well, if there are any.</summary>
    /// <param name="usual">The columns to test.</param>
    /// <param name="value">The likely column of values.</param>
    /// <param name="candidates">The columns of words, and of whole numbers that may be labels.</param>
    /// <param name="holdsWords">
    /// Numbers coincide by chance, so only words show that two columns share their labels.
    /// </param>
    /// <param name="areNamedAlike">Whether two columns have names such as id1 and id2.</param>
    public (int From, int To)? FindRival(
        (int From, int To) usual,
        int value,
        IEnumerable<int> candidates,
        Func<int, bool> holdsWords,
        Func<int, int, bool> areNamedAlike
    )
    {
        int[] columns =
        [
            .. candidates
                .Where(column => column == usual.From || column == usual.To || !IsTime(column))
                .Take(MaxCandidates),
        ];
        if (columns.All(column => column == usual.From || column == usual.To))
        {
            return null;
        }

        bool AreAlike((int From, int To) ends) =>
            areNamedAlike(ends.From, ends.To) || (holdsWords(ends.From) && holdsWords(ends.To) && ShareLabels(ends));
        bool IsParted((int From, int To) ends) => (ends.From < value) != (ends.To < value);
        bool IsAlias(int column) =>
            new[] { usual.From, usual.To }.Any(end =>
                CountLabels(end) == CountLabels(column) && CountPairs((end, column)) == CountLabels(end)
            );

        int pairs = CountPairs(usual);
        bool isAlike = AreAlike(usual);
        bool isSound =
            IsNetwork(usual)
            && columns.Contains(usual.From)
            && columns.Contains(usual.To)
            && (isAlike || !(IsTime(usual.From) || IsTime(usual.To)));
        bool IsRival((int From, int To) ends)
        {
            if (!isSound)
            {
                return true;
            }

            if (isAlike)
            {
                return CountPairs(ends) > pairs && (AreAlike(ends) || RepeatsSelfPairs(usual));
            }

            if (AreAlike(ends))
            {
                return true;
            }

            bool standsAsWell = IsParted(usual) || !IsParted(ends);
            return standsAsWell && CountPairs(ends) >= pairs && !(IsAlias(ends.From) && IsAlias(ends.To));
        }

        return columns
            .SelectMany(from => columns.Where(to => to > from).Select(to => (From: from, To: to)))
            .Where(ends => ends != usual && ends != (usual.To, usual.From) && IsNetwork(ends) && IsRival(ends))
            .OrderByDescending(ends => (AreAlike(ends), CountPairs(ends)))
            .Cast<(int, int)?>()
            .FirstOrDefault();
    }

    [GeneratedRegex(@"^[0-9]{1,4}([-/.:])[0-9]{1,2}\1[0-9]|^[0-9]{1,2}:[0-9]{2}$")]
    private static partial Regex DateOrTime();

    private bool IsTime(int column) =>
        _rows[0][column].IsWord
        && DateOrTime().IsMatch(_rows[0][column].Text)
        && DateOrTime().IsMatch(_rows[^1][column].Text);

    private int CountLabels(int column) => Codes(column).Distinct().Count();

    /// <summary>Neither column follows from the other, as a digest follows from its name.</summary>
    private bool IsNetwork((int From, int To) ends) =>
        CountPairs(ends) > Math.Max(CountLabels(ends.From), CountLabels(ends.To));

    private bool ShareLabels((int From, int To) ends) =>
        2 * Codes(ends.From).Intersect(Codes(ends.To)).Count()
        >= Math.Min(CountLabels(ends.From), CountLabels(ends.To));

    /// <summary>Two members of one family make a pair of the family with itself, again and again.</summary>
    public bool RepeatsSelfPairs((int From, int To) ends)
    {
        int[] selves = [.. Codes(ends.From).Where((code, row) => code == Codes(ends.To)[row])];
        return selves.Distinct().Count() < selves.Length;
    }

    private int[] Codes(int column)
    {
        int Code(string label) =>
            _codeOfLabel.TryAdd(label, _codeOfLabel.Count) ? _codeOfLabel.Count - 1 : _codeOfLabel[label];
        if (!_codes.TryGetValue(column, out int[]? codes))
        {
            codes = [.. _rows.Select(row => Code(row[column].Text))];
            _codes[column] = codes;
        }

        return codes;
    }
}
