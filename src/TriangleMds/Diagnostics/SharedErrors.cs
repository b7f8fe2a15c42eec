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

    // In median distances. A smaller bend hides under a point's marker in any figure of the map.
    private const double MinVisibleError = 0.005;

    /// <summary>Null if the errors seem independent. The figure is their RMS size, in median distances.</summary>
    public static Finding? Find(Fit fit, RunContext run)
    {
        // What is left of an exact fit is the solver's own smooth error.
        double size = fit.Stress.RmsResidual;
        if (fit.Model is { IsExact: true } || size < 2 * fit.Problem.Links.NoiseFloor)
        {
            return null;
        }

        Subproblem sample = Sampling.OfLinks(fit.Problem, Sampling.LinksToChooseDistribution, run);
        bool[]? rejected = fit.Rejected.Links is { } marks ? sample.Restrict(marks) : null;
        ScaleModel scale = fit.Noise?.Scale ?? default;
        LinkSample links = sample.Problem.Sample;
        Configuration points = sample.Restrict(fit.Points);
        bool arePatchy = rejected is not null && Patches.Exceed(MinPatchiness, links, points, rejected);
        if (!arePatchy && !ResidualCorrelation.Of(links, points, scale, rejected).IsSignificant)
        {
            return null;
        }

        // Whoever measures positions relies on the radii, however small. Values that we computed have no errors.
        bool showsInMap = !fit.Problem.IsComputed && (arePatchy || size >= MinVisibleError);
        return new Finding(ConcernKind.SharedErrors)
        {
            Figure = size,
            IsSlight = !fit.Problem.IsStatedMeasured && !showsInMap,
        };
    }
}
