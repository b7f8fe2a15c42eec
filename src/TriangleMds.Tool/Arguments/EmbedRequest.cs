namespace TriangleMds.Tool;

/// <summary>What tmds embed was asked for, once its flags are known to go together.</summary>
internal sealed record EmbedRequest
{
    public required TmdsOptions Options { get; init; }

    public required OrdinationRequest Ordination { get; init; }

    public bool IsClassical { get; init; }

    public int? Dimensions { get; init; }

    public bool ChoosesDimension { get; init; }

    public int? MaxDimensions { get; init; }

    public string? Folder { get; init; }

    public string? WeightsFile { get; init; }

    public string? AnchorsFile { get; init; }

    public string? CheckFile { get; init; }

    public string? StartFile { get; init; }

    public bool IsTimed { get; init; }

    public bool IsGeodesic { get; init; }

    public string? NewPointsFile { get; init; }

    public string? ReferenceFile { get; init; }

    public bool AllowsScaling { get; init; }

    public bool AllowsReflection { get; init; }

    public string? ClassesFile { get; init; }

    public string? ClassColumn { get; init; }

    public bool WritesRepaired { get; init; }

    public bool FitsAllPairs { get; init; }

    /// <summary>Whether --points must be measured in full.</summary>
    public bool NeedsTable =>
        FitsAllPairs
        || !Options.SuitsVectors
        || IsClassical
        || IsGeodesic
        || ChoosesDimension
        || WritesRepaired
        || (WeightsFile ?? AnchorsFile ?? CheckFile) is not null;
}
