namespace TriangleMds.IO;

/// <summary>
/// Papers often print two quantities in one square, such as Fst below the diagonal and p-values above. Their average
/// means nothing.
/// </summary>
internal static class Halves
{
    // A median is steady with this many pairs; below the lesser number it is too unsteady to refuse a file by.
    private const int PairsSampled = 2000;
    private const int MinPairsToRefuse = 10;

    // As |a - b| / (a + b): values a tenth apart, and one twice the other.
    private const double NotableGap = 0.05;
    private const double WideGap = 1.0 / 3;

    // Two measurements of one pair are much closer than those of different pairs. These are shares of the gap between
    // different pairs.
    private const double DoubtfulShare = 0.5;
    private const double UnrelatedShare = 0.8;

    // The largest level of significance in common use, and the fewest limits that make a pattern.
    private const double LargestSignificance = 0.1;
    private const int MinLimits = 3;

    /// <summary>
    /// Checks a chosen half, and drops a diagonal that is a third quantity, such as the diversity within each
    /// population.
    /// </summary>
    public static void FinishChoice(PairValues values, ReadOptions options)
    {
        if (!options.ReadsOneHalf)
        {
            return;
        }

        if (!values.Known.Any(pair => pair.I != pair.J && pair.Distance != 0))
        {
            throw new DataFileException(
                $"The {(options.Half == MatrixHalf.Lower ? "lower" : "upper")} half of the table holds no values.",
                nameof(options.Half)
            );
        }

        if (values.Square is double[][] square && square.Select((row, i) => row[i]).Distinct().Skip(1).Any())
        {
            for (int i = 0; i < square.Length; i++)
            {
                square[i][i] = double.NaN;
            }
        }
    }

    public static void RequireRelated(PairValues values, ReadOptions options)
    {
        RefuseHalfOfSignificance(values, options);
        (int I, int J, double Lower, double Upper)[] pairs =
            options.Half == MatrixHalf.Automatic && values.Square is double[][] square ? [.. Sample(square)] : [];
        if (
            pairs.Length < 3
            || Array.TrueForAll(pairs, pair => pair.Lower == 0)
            || Array.TrueForAll(pairs, pair => pair.Upper == 0)
        )
        {
            return;
        }

        double gap = MedianGap(pairs.Select(pair => (pair.Lower, pair.Upper)));
        if (gap < NotableGap)
        {
            return;
        }

        double share =
            gap
            / MedianGap(pairs.Select((pair, k) => (pair.Lower, pairs[(k + (pairs.Length / 2)) % pairs.Length].Upper)));
        (int i, int j, double lower, double upper) = Array.Find(pairs, pair => Gap(pair.Lower, pair.Upper) >= gap);
        string example = Invariant(
            $"{values.Name(new MeasuredPair(j, i, lower))} have {lower} below the diagonal and {upper} above"
        );
        if (gap > WideGap && share > UnrelatedShare && pairs.Length >= MinPairsToRefuse)
        {
            throw new DataFileException(
                $"The two halves of the table look like different quantities: {example}. Choose the half to read.",
                nameof(options.Half)
            );
        }

        if (share > DoubtfulShare || gap > WideGap)
        {
            options.Warn(
                $"The two halves of the table were averaged, and may be different quantities: {example}. "
                    + "To read one, see ReadOptions.Half."
            );
        }
    }

    /// <summary>
    /// Cells such as "&lt;0.001" that stand in one half only, and face values, are p-values and no limits of those.
    /// </summary>
    private static void RefuseHalfOfSignificance(PairValues values, ReadOptions options)
    {
        if (options.Half != MatrixHalf.Automatic || values.Square is not double[][] square)
        {
            return;
        }

        bool areInOneHalf = values.Limits.DistinctBy(limit => limit.I < limit.J).Count() == 1;
        if (
            !areInOneHalf
            || !values.Limits.All(limit => limit is { Bound: Bound.AtMost, Distance: <= LargestSignificance })
        )
        {
            return;
        }

        MeasuredPair[] facing = [.. values.Limits.Where(limit => square[limit.J][limit.I] > 0)];
        if (facing.Length >= MinLimits || Array.Exists(facing, limit => square[limit.J][limit.I] > limit.Distance))
        {
            MeasuredPair first = facing[0];
            throw new DataFileException(
                "Only one half of the table holds limits, which look like significance: "
                    + Invariant($"{values.Name(first)} have <{first.Distance} there ")
                    + Invariant($"and {square[first.J][first.I]} in the other. ")
                    + "Choose the half to read.",
                nameof(options.Half)
            );
        }
    }

    /// <summary>Pairs that have a value in both halves, from evenly spaced rows and columns.</summary>
    private static IEnumerable<(int I, int J, double Lower, double Upper)> Sample(double[][] square)
    {
        int step = 1 + (int)(square.Length / Math.Sqrt(2 * PairsSampled));
        for (int i = 0; i < square.Length; i += step)
        {
            for (int j = 0; j < i; j += step)
            {
                double lower = square[i][j];
                double upper = square[j][i];
                bool areKnown = double.IsFinite(lower) && double.IsFinite(upper);
                if (areKnown && (lower != 0 || upper != 0))
                {
                    yield return (i, j, lower, upper);
                }
            }
        }
    }

    /// <summary>|a - b| / (|a| + |b|), without overflow.</summary>
    public static double Gap(double a, double b) =>
        a == b ? 0 : Math.Abs((a / 2) - (b / 2)) / (Math.Abs(a / 2) + Math.Abs(b / 2));

    private static double MedianGap(IEnumerable<(double A, double B)> pairs)
    {
        double[] gaps = [.. pairs.Select(pair => Gap(pair.A, pair.B))];
        Array.Sort(gaps);
        return gaps[(gaps.Length - 1) / 2];
    }
}
