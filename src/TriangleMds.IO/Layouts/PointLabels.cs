using System.Globalization;

namespace TriangleMds.IO;

/// <summary>
/// Numbers the points of a list: as they first appear, or in rising order if their labels are whole numbers.
/// </summary>
/// <remarks>In a list every spelling makes a point, so a slip of the keyboard would add one unseen.</remarks>
internal static class PointLabels
{
    // A spelling used this seldom is a slip, unless the label is as short as the a and A that are often two points.
    private const int MaxSlips = 2;
    private const int LongestSymbol = 2;

    /// <summary>The labels, and the point of each cell. The cells come two by two.</summary>
    public static (string[] Labels, int[] Points) Number(Cell[] cells, ReadOptions options)
    {
        Dictionary<string, int> spellingOf = [];
        List<Cell> spellings = [];
        int[] spelled = Array.ConvertAll(cells, cell =>
        {
            string text = cell.Text;
            if (spellingOf.TryAdd(text, spellings.Count))
            {
                if (cell.IsEmpty)
                {
                    throw cell.Fault("A point's label is empty.");
                }

                if (cell.Row is SheetRow && cell.IsFormulaError)
                {
                    throw cell.Fault($"A point's label is the formula error {cell}.");
                }

                spellings.Add(cell);
            }

            return spellingOf[text];
        });

        string[] names = Names(spellings);
        IEnumerable<int> order = Enumerable.Range(0, names.Length);
        if (spellings.TrueForAll(cell => cell.IsWholeNumber))
        {
            order = order.OrderBy(k => spellings[k].RoughValue);
        }

        string[] labels = [.. order.Select(k => names[k]).Distinct()];
        Dictionary<string, int> pointOf = Enumerable.Range(0, labels.Length).ToDictionary(point => labels[point]);
        int[] pointOfSpelling = Array.ConvertAll(names, name => pointOf[name]);
        int[] points = Array.ConvertAll(spelled, spelling => pointOfSpelling[spelling]);
        CheckSlips(labels, points, cells, options);
        return (labels, points);
    }

    private static string[] Names(List<Cell> spellings)
    {
        // NumPy writes point 1 as 1.000000000000000000e+00.
        if (
            spellings.TrueForAll(cell =>
                cell.IsWholeNumber && (cell.Text.Contains('.', StringComparison.Ordinal) || cell.Text == "0")
            )
        )
        {
            return [.. spellings.Select(cell => cell.RoughValue.ToString("F0", CultureInfo.InvariantCulture))];
        }

        // Quotes keep the spaces round a label. Neither those nor the Unicode form make another point.
        static string KeyOf(Cell cell) => Spelling.Key(cell.Label.Trim());
        ILookup<string, Cell> alike = spellings.ToLookup(KeyOf);
        string NameOf(Cell cell) =>
            alike[KeyOf(cell)].ToArray() is [Cell first, _, ..] ? first.Label.Trim() : cell.Label;
        return [.. spellings.Select(NameOf)];
    }

    private static void CheckSlips(string[] labels, int[] points, Cell[] cells, ReadOptions options)
    {
        IEnumerable<int[]> alike = Enumerable
            .Range(0, labels.Length)
            .GroupBy(point => Spelling.Loose(labels[point]))
            .Select(group => group.ToArray());
        if (alike.Where(group => group.Length > 1).ToArray() is not [_, ..] groups)
        {
            return;
        }

        // Two points that are measured against each other are surely two.
        ILookup<int, int> uses = Enumerable.Range(0, points.Length).ToLookup(use => points[use]);
        groups = Array.FindAll(groups, group => !uses[group[0]].Any(use => points[use ^ 1] == group[1]));
        if (groups.Length == 0)
        {
            return;
        }

        int[] byUse =
        [
            .. groups.MinBy(group => group.Min(point => uses[point].Count()))!.OrderBy(point => uses[point].Count()),
        ];
        int rare = byUse[0];
        int usual = byUse[^1];
        string how =
            Spelling.Caseless(labels[rare]) == Spelling.Caseless(labels[usual]) ? "case" : "how they are typed";
        string finding = $"The labels {Cell.Quote(labels[rare])} and {Cell.Quote(labels[usual])} differ only in {how}";
        if (
            uses[rare].Count() <= MaxSlips
            && uses[usual].Count() > uses[rare].Count()
            && labels[rare].Length > LongestSymbol
        )
        {
            throw cells[uses[rare].First()]
                .Fault($"{finding}. Spell them alike if they are one point, or rename one if they are two.");
        }

        options.Warn($"{finding}, and were read as two points.");
    }
}
