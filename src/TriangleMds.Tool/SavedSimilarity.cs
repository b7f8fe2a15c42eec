using TriangleMds.IO;
using TriangleMds.Results;

namespace TriangleMds.Tool;

/// <summary>Carries --similarity from tmds embed to tmds place, so that both convert on one scale.</summary>
internal static class SavedSimilarity
{
    // In the order of SimilarityScale.Conversions.
    private static readonly SimilarityConversion[] Conversions =
    [
        SimilarityConversion.Subtract,
        SimilarityConversion.SquareRoot,
        SimilarityConversion.NegativeLog,
        SimilarityConversion.Reciprocal,
    ];

    public static SimilarityScale Of(SimilarityConversion conversion, double top) =>
        new(SimilarityScale.Conversions[Array.IndexOf(Conversions, conversion)], top);

    /// <summary>The settings with the model's conversion. Flags may repeat it, and must not differ from it.</summary>
    public static ReadOptions Apply(SimilarityScale? saved, ReadOptions options)
    {
        if (saved is null)
        {
            // The map's distances may have been converted elsewhere, and a few new values do not show the top.
            bool needsTop = options.Similarity is not (SimilarityConversion.None or SimilarityConversion.Reciprocal);
            return needsTop && options.MaxSimilarity is null
                ? throw new UsageException("The model was made from distances, so --similarity needs --max-similarity.")
                : options;
        }

        SimilarityConversion conversion = Conversions[Array.IndexOf(SimilarityScale.Conversions, saved.Conversion)];
        double? top = conversion == SimilarityConversion.Reciprocal ? null : saved.Max;
        bool isOtherConversion = options.Similarity != SimilarityConversion.None && options.Similarity != conversion;
        if (isOtherConversion || (options.MaxSimilarity ?? top) != top)
        {
            string withTop = top is null ? "" : Invariant($" --max-similarity {top}");
            throw new UsageException(
                $"The model was made with --similarity {saved.Conversion}{withTop}, "
                    + "and new values are converted in the same way. Leave out these flags."
            );
        }

        return options with
        {
            Similarity = conversion,
            MaxSimilarity = top,
        };
    }
}
