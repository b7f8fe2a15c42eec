using static System.FormattableString;

namespace TriangleMds;

/// <summary>One class of a <see cref="GroupComparison"/>.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Count">The number of its points.</param>
/// <param name="Dispersion">Their mean distance to its centroid.</param>
/// <param name="Silhouette">Their mean silhouette width.</param>
public readonly record struct ClassSummary(string Name, int Count, double Dispersion, double Silhouette);

/// <summary>A point that clearly lies in another class than it was given.</summary>
/// <param name="Point">Its index.</param>
/// <param name="Given">The class that it was given.</param>
/// <param name="Likely">The class of its neighbours.</param>
public readonly record struct MislabelledPoint(int Point, string Given, string Likely);

/// <summary>What <see cref="Groups"/> found. Where a test is null, a warning says why.</summary>
/// <remarks>Immutable and safe to share between threads.</remarks>
public sealed class GroupComparison
{
    // The usual level of significance.
    private const double MaxP = 0.05;

    internal GroupComparison() { }

    /// <summary>Whether the classes differ. See <see cref="TriangleMds.Permanova"/>.</summary>
    public GroupTest? Permanova { get; internal init; }

    /// <summary>Whether they differ in spread. See <see cref="Permdisp"/>.</summary>
    public GroupTest? Dispersion { get; internal init; }

    /// <summary>The mean silhouette width, from -1 to 1. Classes that overlap have about 0.</summary>
    public double? Silhouette { get; internal init; }

    /// <summary>The classes that were compared, in the order of their names.</summary>
    public IReadOnlyList<ClassSummary> Classes { get; internal init; } = [];

    /// <summary>The points whose neighbours clearly belong to another class. The tests use them as given.</summary>
    public IReadOnlyList<MislabelledPoint> Mislabelled { get; internal init; } = [];

    /// <summary>How many rejected or missing distances were filled in for the tests.</summary>
    public int RepairedPairs { get; internal init; }

    /// <summary>What was left out or looks mislabelled, in plain sentences. Empty if all is well.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>A line for each result, without the warnings.</summary>
    public IEnumerable<string> Summary()
    {
        if (Permanova is null)
        {
            yield break;
        }

        yield return Invariant($"PERMANOVA of {Classes.Count:N0} classes: {Permanova} ")
            + Invariant($"({Permanova.Permutations:N0} permutations).");
        if (Dispersion is not null)
        {
            bool mayBeSpread = Dispersion.P <= MaxP && Permanova.P <= MaxP;
            yield return $"Dispersion: {Dispersion}."
                + (mayBeSpread ? " The classes differ in spread, which PERMANOVA also responds to." : "");
        }

        yield return Invariant($"Mean silhouette: {Silhouette:0.000}.");
        if (RepairedPairs > 0)
        {
            yield return Invariant(
                $"The tests use repaired values for {RepairedPairs:N0} rejected or missing pair(s)."
            );
        }
    }

    /// <summary>The summary and the warnings.</summary>
    public override string ToString() =>
        string.Join(Environment.NewLine, Summary().Concat(Warnings.Select(warning => $"Warning: {warning}")));

    /// <summary>The same findings, as those of a larger set from which these points were drawn.</summary>
    internal GroupComparison OfSample(int[] points) =>
        new()
        {
            Permanova = Permanova,
            Dispersion = Dispersion,
            Silhouette = Silhouette,
            Classes = Classes,
            Mislabelled = [.. Mislabelled.Select(found => found with { Point = points[found.Point] })],
            Warnings =
            [
                Invariant($"The classes were compared on a random sample of {points.Length:N0} points."),
                .. Warnings,
            ],
        };
}
