using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Search;

namespace TriangleMds.NonEuclidean;

/// <summary>All that the choice of a route rests on.</summary>
/// <param name="IsCheckable">Whether there are links to spare.</param>
/// <param name="AreStatedMeasured">Whether the caller gave anchors, a bias or a sigma.</param>
/// <param name="Consensus">What the best map shows, or null if that cannot matter.</param>
internal sealed record Evidence(bool IsCheckable, bool AreStatedMeasured, Consensus? Consensus)
{
    /// <param name="problem">The links.</param>
    /// <param name="found">The best map of a sample, or null if there was nothing to search for.</param>
    /// <param name="options">The settings.</param>
    /// <param name="run">The call's threads and cancellation.</param>
    public static Evidence Of(Problem problem, SearchResult? found, TmdsOptions options, RunContext run)
    {
        bool isCheckable = found?.Best.Score.IsFinite ?? problem.HasRedundancy();
        bool isOpen = found is not null && isCheckable && !problem.IsStatedMeasured;
        return new Evidence(isCheckable, problem.IsStatedMeasured, isOpen ? Consensus.Of(found!, options, run) : null);
    }
}
