namespace TriangleMds.Experiments;

/// <summary>How much work each figure gets.</summary>
internal sealed record Effort(bool IsQuick)
{
    public int Seeds => IsQuick ? 3 : 20;

    /// <summary>For the experiments on more than a hundred points. Ten is the paper's count for the proteins.</summary>
    public int FewerSeeds => IsQuick ? 2 : 10;
}
