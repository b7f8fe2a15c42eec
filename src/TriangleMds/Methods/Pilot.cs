using TriangleMds.Distances;
using TriangleMds.Estimation;
using TriangleMds.Model;
using TriangleMds.Numerics;
using TriangleMds.Solving;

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
        // Points that do not hold together among themselves need the others' links.
        if (options.StatesRanges || Components.Of(table.Layout, table.Values, null, [], run.Cancellation).Count > 1)
        {
            return false;
        }

        RunContext quiet = run.WithoutProgress();
        var rough = new TmdsOptions
        {
            Fit = options.Fit,
            Seed = options.Seed,
            Tolerance = Descent.RoughTolerance,
        };
        (Readings readings, Problem problem) = ModelInput.From(table, dimensions, anchors: null, rough, quiet);
        return RobustMethod.Run(readings, problem, rough, quiet).Misfit is Misfit.Structure or Misfit.NoConsensus;
    }
}
