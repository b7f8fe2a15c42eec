namespace TriangleMds.Plots;

/// <summary>The rejected pairs that a page holds, to draw those of the point that a reader chooses.</summary>
/// <param name="outliers">All rejected pairs, worst first, or null where no pair was judged.</param>
/// <param name="points">The points that are drawn.</param>
internal sealed class PairsByPoint(IReadOnlyList<Outlier>? outliers, int[] points)
{
    // About a megabyte of the page. Beyond it, each point keeps only its worst pairs.
    private const int MaxPairs = 40_000;

    public bool IsEmpty => outliers is null or { Count: 0 };

    /// <summary>For choice.js: each point's count of rejected pairs, and the pairs that can be drawn.</summary>
    public string ToJson()
    {
        if (outliers is null)
        {
            return """{"counts":{},"pairs":[]}""";
        }

        int maxOfPoint = outliers.Count <= MaxPairs ? MaxPairs : MaxPairs / points.Length;
        Dictionary<int, int> counts = points.ToDictionary(point => point, _ => 0);
        List<ShownPair> held = [];
        foreach (ShownPair pair in outliers.Select(JudgedPairs.Show))
        {
            int? rankAtI = counts.ContainsKey(pair.I) ? ++counts[pair.I] : null;
            int? rankAtJ = counts.ContainsKey(pair.J) ? ++counts[pair.J] : null;
            if (rankAtI is int first && rankAtJ is int second && Math.Min(first, second) <= maxOfPoint)
            {
                held.Add(pair);
            }
        }

        string[] measured = Column.OfNumbers("", held.Select(pair => pair.Measured)).Cells;
        string[] fitted = Column.OfNumbers("", held.Select(pair => pair.Fitted)).Cells;
        object[] Row(ShownPair pair, int k) => [pair.I, pair.J, Wording.Prefix(pair.Bound) + measured[k], fitted[k]];
        return JsonParts.Text(new { counts, pairs = held.Select(Row) });
    }
}
