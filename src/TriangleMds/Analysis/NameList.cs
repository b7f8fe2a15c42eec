using TriangleMds.Distances;
using static System.FormattableString;

namespace TriangleMds.Analysis;

/// <summary>Names classes and variables in a warning.</summary>
internal static class NameList
{
    /// <summary>"'a'", or "'a', 'b' and 2 more".</summary>
    public static string Of(IReadOnlyCollection<string> names)
    {
        string listed = string.Join(", ", names.Take(PointNames.MaxListed).Select(name => $"'{name}'"));
        int rest = names.Count - PointNames.MaxListed;
        return rest > 0 ? Invariant($"{listed} and {rest:N0} more") : listed;
    }
}
