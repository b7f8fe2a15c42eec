using System.Text.Json.Serialization;
using TriangleMds.Distances;

namespace TriangleMds;

/// <summary>A warning as a value. Act on its kind and points: the words may change between releases.</summary>
/// <remarks>Immutable and safe to share between threads.</remarks>
[JsonConverter(typeof(TmdsJsonConverter))]
public sealed class Concern
{
    internal Concern(ConcernKind kind, string sentence, string? plainSentence = null)
    {
        Kind = kind;
        Sentence = sentence;
        PlainSentence = plainSentence ?? sentence;
    }

    /// <summary>What it is about.</summary>
    public ConcernKind Kind { get; }

    /// <summary>The indexes of all the map's points that it concerns. A moving tag has no index.</summary>
    public IReadOnlyList<int> Points { get; internal init; } = [];

    /// <summary>The labels of those points, or of the moving tags. Without labels, the indexes as text.</summary>
    public IReadOnlyList<string> Labels { get; internal init; } = [];

    /// <summary>What was found and what to do about it, with the name of any setting that would help.</summary>
    public string Sentence { get; }

    /// <summary>The same without the names of settings, for a reader who did not run the fit.</summary>
    public string PlainSentence { get; }

    /// <summary>The kind and the sentence.</summary>
    public override string ToString() => $"{Kind}: {Sentence}";

    internal static Concern OfInput(string sentence) => new(ConcernKind.Input, sentence);

    internal static IReadOnlyList<string> Sentences(IEnumerable<Concern> concerns) =>
        [.. concerns.Select(concern => concern.Sentence)];

    internal Concern About(IReadOnlyList<int> points, PointNames names) =>
        new(Kind, Sentence, PlainSentence) { Points = [.. points], Labels = [.. points.Select(names.Label)] };

    internal Concern AboutTags(IEnumerable<string> tags) => new(Kind, Sentence, PlainSentence) { Labels = [.. tags] };
}
