using MathNet.Numerics;

namespace TriangleMds.Model;

/// <summary>True outliers are scattered. Links that are rejected for a cause that they share come in patches.</summary>
/// <remarks>
/// A link is in a patch if its neighbours at both ends are rejected too. One end is not enough, since a faulty device
/// loses all its own links.
/// </remarks>
internal static class Patches
{
    /// <summary>Whether significantly more of the rejected links are in patches than so many times chance.</summary>
    public static bool Exceed(double timesChance, LinkSample sample, Configuration points, bool[] rejected)
    {
        var neighbours = new NeighbouringLinks(sample.Problem, points, isLeftOut: null);
        bool IsRejected(int moved, int kept, int slot) =>
            neighbours.Moving(moved, kept, slot).Link is { } next && rejected[next.Slot];

        Link[] outliers = Array.FindAll(sample.Lengths, link => rejected[link.Slot]);
        int inPatches = outliers.Count(link =>
            IsRejected(link.I, link.J, link.Slot) && IsRejected(link.J, link.I, link.Slot)
        );
        double share = (double)outliers.Length / Math.Max(1, sample.Count);
        double chance = Math.Min(1, timesChance * share * share);

        // The binomial tail. The links of a patch find each other, so they count as half as many.
        double successes = inPatches / 2.0;
        double failures = (outliers.Length - inPatches) / 2.0;
        return inPatches > 2
            && SpecialFunctions.BetaRegularized(successes, failures + 1, chance) < Support.FalseAlarmRate;
    }
}
