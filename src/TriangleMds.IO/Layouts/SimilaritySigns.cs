namespace TriangleMds.IO;

/// <summary>
/// Finds the signs that values are similarities, whose map would put the closest points farthest apart.
/// </summary>
/// <remarks>The diagonal of a square is such a sign too; the core checks that.</remarks>
internal static class SimilaritySigns
{
    // FastANI reports nothing much below 80%, and other aligners stop near there.
    private const double MinIdentity = 70;
    private const double FullIdentity = 100;

    // So many distances seldom all fall in that band by chance.
    private const int MinIdentities = 10;

    // Query, reference, identity, matched fragments, all fragments; and BLAST's tabular output.
    private const int FastAniColumns = 5;
    private const int BlastColumns = 12;

    public static DataFileException Fault(string sign) =>
        new($"{sign} Similarities must be converted to distances.", nameof(ReadOptions.Similarity));

    /// <summary>
    /// Whether a list without a header has the columns of FastANI or of BLAST, with identities in the third.
    /// </summary>
    public static bool AreAlignments(IEnumerable<Row> rows) =>
        rows.All(row =>
            row[2].RoughValue is > 0 and <= FullIdentity
            && row.Width switch
            {
                FastAniColumns => row[2].RoughValue >= MinIdentity
                    && row[3].IsWholeNumber
                    && row[4].IsWholeNumber
                    && row[3].RoughValue <= row[4].RoughValue,
                BlastColumns => row.Cells.Take(3..10).All(cell => cell.IsWholeNumber),
                _ => false,
            }
        );

    public static void Check(PairValues values, ReadOptions options)
    {
        if (options.Similarity != SimilarityConversion.None)
        {
            return;
        }

        MeasuredPair[] selves = [.. values.SelfPairs];
        bool hasZeroDiagonal = selves.Length > 0 && Array.TrueForAll(selves, pair => pair.Distance == 0);
        if (hasZeroDiagonal)
        {
            return;
        }

        RefuseSureSigns(values, selves);
        if (DoubtByNameOrRange(values, selves) is string doubt)
        {
            options.Warn(doubt);
        }
    }

    private static void RefuseSureSigns(PairValues values, MeasuredPair[] selves)
    {
        if (values.IsList && SelfPairsStandOut(values, selves))
        {
            throw Fault(
                "The values are similarities: points score highest with themselves, "
                    + Invariant($"such as {selves[0].Distance} for {values.Name(selves[0])}.")
            );
        }

        if (values.AreAlignments)
        {
            throw Fault("These are the columns of FastANI or BLAST, whose percent identities are similarities.");
        }

        if (values.ColumnName is string name && ColumnNames.IsSimilarity(name))
        {
            throw Fault(
                $"The column {Cell.Quote(name)} holds similarities, to judge by its name; if it does not, rename it."
            );
        }
    }

    private static string? DoubtByNameOrRange(PairValues values, MeasuredPair[] selves)
    {
        if (values.ColumnName is string name && ColumnNames.MayBeSimilarity(name))
        {
            return $"The column {Cell.Quote(name)} was read as distances. "
                + "If it holds similarities, see ReadOptions.Similarity.";
        }

        bool lookLikeIdentities =
            selves.Length == 0
            && !ColumnNames.SaysDistance(values.ColumnName ?? "")
            && values.Known.All(pair => pair.Distance is >= MinIdentity and <= FullIdentity)
            && values.Known.Skip(MinIdentities - 1).Any();
        return lookLikeIdentities
            ? "Every value lies between 70 and 100, and was read as a distance. "
                + "If they are similarities, such as percent identities, see ReadOptions.Similarity."
            : null;
    }

    /// <summary>
    /// A stray self pair or two is a slip. Where many points have one, and it tops most other values, it is the top of
    /// a scale.
    /// </summary>
    private static bool SelfPairsStandOut(PairValues values, MeasuredPair[] selves)
    {
        const double MaxValues = 0.8;
        int PointsInShorterColumn() =>
            Math.Min(values.Known.DistinctBy(pair => pair.I).Count(), values.Known.DistinctBy(pair => pair.J).Count());
        if (selves.Length < 2 || 2 * selves.DistinctBy(pair => pair.I).Count() < PointsInShorterColumn())
        {
            return false;
        }

        double typical = selves.Select(pair => pair.Distance).Order().ElementAt(selves.Length / 2);
        double[] others =
        [
            .. values.Known.Where(pair => pair.I != pair.J && pair.Distance != typical).Select(pair => pair.Distance),
        ];
        return double.IsFinite(typical) && others.Count(value => value < typical) > MaxValues * others.Length;
    }
}
