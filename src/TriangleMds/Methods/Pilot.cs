using TriangleMds.Distances;
using TriangleMds.Estimation;
using TriangleMds.Model;
using TriangleMds.Numerics;

namespace TriangleMds.Methods;

/// <summary>Tells from a few points of a large set whether a true map of it exists.</summary>
internal static class Pilot
{
    /// <summary>Whether the map would be only a flattened view, whichever method then makes it.</summary>
    /// <param name="table">The values among the few points.</param>
    /// <param name="dimensions">Those of the map.</param>
    /// <param name="options">The caller's settings.</param>
    /// <param name="run">The call's seed, threads and cancellation.</param>
    public static bool ShowsView(DistanceMatrix table, int dimensions, TmdsOptions options, RunContext run)
    {
        if (options.StatesRanges)
        {
            return false;
        }

        RunContext quiet = run.WithoutProgress();
        var robust = new TmdsOptions
        {
            Fit = options.Fit,
            Seed = options.Seed,
            Tolerance = Solving.Descent.RoughTolerance,
        };
        (Readings readings, Problem problem) = ModelInput.From(table, dimensions, anchors: null, robust, quiet);

        // Points that do not hold together among themselves need the others' links.
        bool holdTogether =
            !problem.IsNetwork && Components.Of(table.Layout, table.Values, null, [], run.Cancellation).Count == 1;
        return holdTogether && RobustMethod.Run(readings, problem, robust, quiet).Misfit != Misfit.Noise;
    }
}
