using TriangleMds.Results;

namespace TriangleMds.Tool;

/// <summary>Words the libraries' refusals and warnings in terms of flags.</summary>
internal static class Messages
{
    // The flags check their own ranges and combinations, so only advice that names a call is left to reword.
    private static readonly (string Library, string Command)[] Advice =
    [
        (
            "Pass Tmds.Embed a list of measured pairs, or a count and a distance function: "
                + "both need memory only for the pairs they use. For vectors, use Tmds.EmbedVectors.",
            "A list of pairs needs memory only for the pairs in it. --points needs no matrix, except with "
                + "--all-pairs, --geodesic, --dim auto, --repaired, --weights, ranging, "
                + "or the paper's or classical method."
        ),
        (
            "Convert them first, with max - s for ratings or sqrt(1 - r) for correlations.",
            "Convert them: --similarity subtract suits ratings, and --similarity sqrt correlations."
        ),
        (
            "Tmds.Embed allows gaps, and its RepairedDistances fills them.",
            "The other methods allow gaps, and --repaired fills them."
        ),
        ("read it with DistanceFormat.Rectangle.", "use --format rectangle."),
        ("read it with DistanceFormat.Pairs.", "use --format pairs."),
        ("track them with TmdsTracks.Fit.", "name that column with --time."),
        ("ReadOptions.From and To", "--from and --to"),
        ("read it with PointFile.", "use --points."),
        (
            "Use Tmds.Embed or Smacof.Fit for weighted distances.",
            "Use another --method. A pair that is listed twice has twice the weight."
        ),
    ];

    public static ConcernText InFlags { get; } =
        new("--bias common", "--bias per-point", "--height", "--fit ordinal", "--fit interval", "--max-iterations")
        {
            Sigma = "--sigma",
            CheckPoints = "--check",
            Similarity = "--similarity",
            Fitted = "its distance in coordinates.csv",
            Missing = value => $"--missing {value}",
        };

    /// <summary>Null if the fault is not the input's.</summary>
    public static string? Explain(Exception fault) =>
        fault switch
        {
            UsageException or InvalidDataException or IOException or UnauthorizedAccessException => fault.Message,
            NotSupportedException { Message: TrackedSite.OwnOffsets } => fault.Message,
            ArgumentException refusal and not ArgumentNullException => InCommandTerms(WithoutParameter(refusal)),
            OutOfMemoryException =>
                "There is not enough memory for this input. A list of pairs needs memory only for the pairs in it.",
            _ => null,
        };

    public static string InCommandTerms(string message) =>
        Advice.Aggregate(message, (text, advice) =>
            text.Replace(advice.Library, advice.Command, StringComparison.Ordinal)
        );

    private static string WithoutParameter(ArgumentException refusal) =>
        refusal.Message.LastIndexOf($" (Parameter '{refusal.ParamName}')", StringComparison.Ordinal) is >= 0 and int end
            ? refusal.Message[..end]
            : refusal.Message;
}
