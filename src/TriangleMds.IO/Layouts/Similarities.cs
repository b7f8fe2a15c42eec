namespace TriangleMds.IO;

/// <summary>Turns similarities into distances.</summary>
internal static class Similarities
{
    // A computed correlation may pass 1 by this much, even in single precision.
    private const double Rounding = 1e-6;

    public static void Convert(PairValues values, ReadOptions options)
    {
        if (options.Similarity == SimilarityConversion.None)
        {
            return;
        }

        values.ClearZeroTriangle();
        double top = Top(values.Known.Select(pair => pair.Distance), options);
        options.OnMaxSimilarity?.Invoke(top);
        values.Replace(pair =>
            pair.I == pair.J
                ? 0
                : ToDistance(pair.Distance, top, options.Similarity)
                    ?? throw Fault(pair.Distance, top, values.Name(pair))
        );
        values.ReverseLimits();
    }

    private static double Top(IEnumerable<double> values, ReadOptions options)
    {
        double largest = values.Where(double.IsFinite).DefaultIfEmpty().Max();
        double top = options.MaxSimilarity ?? (largest <= 1 + Rounding ? 1 : largest);
        if (options is { MaxSimilarity: null, Similarity: not SimilarityConversion.Reciprocal } && top != 1)
        {
            options.Warn(
                Invariant($"The largest value, {top}, was taken as the similarity of identical things. ")
                    + "If the scale goes higher, give its top."
            );
        }

        return top;
    }

    /// <summary>Null where the value is outside the conversion's range.</summary>
    public static double? ToDistance(double similarity, double top, SimilarityConversion conversion) =>
        conversion switch
        {
            SimilarityConversion.Reciprocal or SimilarityConversion.NegativeLog when similarity <= 0 => similarity == 0
                ? double.NaN
                : null,
            SimilarityConversion.Reciprocal => 1 / similarity,
            _ when similarity > top + (Rounding * Math.Abs(top)) => null,
            SimilarityConversion.NegativeLog => Math.Max(0, -Math.Log(similarity / top)),
            SimilarityConversion.SquareRoot => Math.Sqrt(Math.Max(0, top - similarity)),
            _ => Math.Max(0, top - similarity),
        };

    public static DataFileException Fault(double similarity, double top, string pair) =>
        similarity > top
            ? new(
                Invariant($"The similarity of {pair} is {similarity}, above the top of the scale, {top}."),
                nameof(ReadOptions.MaxSimilarity)
            )
            : new(
                Invariant($"The similarity of {pair} is {similarity}; ")
                    + "a logarithm or a reciprocal needs values that are not negative.",
                nameof(ReadOptions.Similarity)
            );
}
