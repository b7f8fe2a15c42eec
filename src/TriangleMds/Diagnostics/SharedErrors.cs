using TriangleMds.Estimation;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Search;

namespace TriangleMds.Diagnostics;

/// <summary>Notices that neighbouring links err alike, as those through one wall or along one road do.</summary>
/// <remarks>Such errors move a whole part of the map and leave little residual, so no radius can cover them.</remarks>
internal static class SharedErrors
{
    // An outlier is easier to see on some lengths than on others, which gathers the rejected links a little.
    private const double MinPatchiness = 1.25;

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
        LinkSample links = sample.Problem.Sample;
        Configuration points = sample.Restrict(fit.Points);
        return ResidualCorrelation.Of(links, points, scale, rejected).IsSignificant
            || (rejected is not null && Patches.Exceed(MinPatchiness, links, points, rejected));
    }
}
