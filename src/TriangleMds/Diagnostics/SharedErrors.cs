using TriangleMds.Estimation;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Search;
using SpecialFunctions = MathNet.Numerics.SpecialFunctions;

namespace TriangleMds.Diagnostics;

/// <summary>Notices that neighbouring links err alike, as those through one wall or along one road do.</summary>
/// <remarks>Such errors move a whole part of the map and leave little residual, so no radius can cover them.</remarks>
internal static class SharedErrors
{
    private const double MarginOfChance = 1.25;

    public static bool AreFound(Fit fit, RunContext run)
    {
        // What is left of an exact fit is the solver's own smooth error.
        if (fit.Model is { IsExact: true } || fit.Stress.RmsResidual < 2 * fit.Problem.Links.NoiseFloor)
        {
            return false;
        }

        Subproblem sample = Sampling.OfLinks(fit.Problem, Sampling.LinksToChooseDistribution, run);
        bool[]? rejected = fit.Rejected.Links is { } marks ? sample.Restrict(marks) : null;
        ScaleModel scale = fit.Noise?.Scale ?? default;
        var links = new LinkSample(sample.Problem);
        Configuration points = sample.Restrict(fit.Points);
        return ResidualCorrelation.Of(links, points, scale, rejected).IsSignificant
            || (rejected is not null && AreInPatches(links, points, rejected));
    }

    /// <summary>
    /// Whether the neighbours of a rejected link are rejected too, far more often than those of any link would be by
    /// chance. It takes those at both ends, since one faulty device loses all its own links and bends nothing.
    /// </summary>
    private static bool AreInPatches(LinkSample sample, Configuration points, bool[] rejected)
    {
        var neighbours = new NeighbouringLinks(sample.Problem, points, isLeftOut: null);
        bool IsRejected((Link? Link, double) next) => next.Link is { } link && rejected[link.Slot];
        bool IsInPatch(Link link) =>
            IsRejected(neighbours.Moving(link.I, link.J, link.Slot))
            && IsRejected(neighbours.Moving(link.J, link.I, link.Slot));

        Link[] outliers = Array.FindAll(sample.Lengths, link => rejected[link.Slot]);
        int inPatches = outliers.Count(IsInPatch);

        // An outlier is easier to see on some lengths than on others, so chance is given a margin. A patch's links find
        // each other, so they count as half as many.
        double share = (double)outliers.Length / Math.Max(1, sample.Count);
        double chance = Math.Min(1, MarginOfChance * share * share);
        double successes = inPatches / 2.0;
        double failures = (outliers.Length - inPatches) / 2.0;
        return inPatches > 2
            && SpecialFunctions.BetaRegularized(successes, failures + 1, chance) < Support.FalseAlarmRate;
    }
}
