using TriangleMds.Numerics;

namespace TriangleMds.Model;

/// <summary>The caller's matrix and settings in the model's terms.</summary>
/// <param name="Readings">The values, in the model's unit.</param>
/// <param name="Problem">Their links, with the frame and each point's role.</param>
internal sealed record ModelInput(Readings Readings, Problem Problem)
{
    /// <summary>What was taken off each point's values, in the caller's unit, or null.</summary>
    public double[]? Offsets { get; private init; }

    public static ModelInput From(
        DistanceMatrix distances,
        int dimensions,
        AnchorSet? anchors,
        TmdsOptions options,
        RunContext run,
        bool seeksOffsets = true
    )
    {
        double[]? offsets =
            seeksOffsets && options.Bias == BiasKind.PerPoint
                ? PointOffsets.Of(distances, anchors?.Radius ?? 0, run)
                : null;
        DistanceMatrix levelled = offsets is null ? distances : PointOffsets.Subtract(distances, offsets, run);
        (Readings readings, Problem problem) = InModelUnits(levelled, dimensions, anchors, options, run);
        int[] landmarks = options.StatesRanges ? [] : distances.Sample?.Landmarks ?? [];
        return new ModelInput(readings, problem with { Landmarks = landmarks }) { Offsets = offsets };
    }

    public ModelInput StartingFrom(Configuration? start) => this with { Problem = Problem with { Start = start } };

    /// <summary>Pairs of a larger set in the same unit, which are to be judged and not fitted.</summary>
    public ModelInput ForOtherPairs(DistanceMatrix pairs, RunContext run)
    {
        var readings = Readings.From(pairs, Readings.All.Units, run);
        var roles = Roles.FixedOrJoint(isFixed: new bool[pairs.Count]);
        return new ModelInput(readings, Problem with { Links = readings.Links, Roles = roles });
    }

    private static ModelInput InModelUnits(
        DistanceMatrix distances,
        int dimensions,
        AnchorSet? anchors,
        TmdsOptions options,
        RunContext run
    )
    {
        ModelInput InUnitsOf(double[] values)
        {
            Units units =
                options.Bias == BiasKind.None ? Units.Of(values) : Units.WithOffset(values, anchors?.Radius ?? 0);
            var readings = Readings.From(distances, units, run, options.Sigma);
            Frame frame = anchors?.ToFrame(distances.Count, options.Bias, units) ?? new Frame(options.Bias);
            int axes = AxesToFit(dimensions, distances.Count, options);
            Problem problem = Problem.From(readings.Links, frame, axes, run) with { IsComputed = distances.IsComputed };
            return new ModelInput(readings, problem);
        }

        // Every tolerance is a share of the unit, so underdetermined points must have no say in it either.
        ModelInput input = InUnitsOf(distances.Values);
        bool needsNewUnit = input.Problem.Roles.Any(PointRole.Underdetermined) && input.Problem.HasRedundancy();
        return needsNewUnit ? InUnitsOf(BetweenDetermined(distances, input.Problem.Roles)) : input;
    }

    /// <summary>
    /// A free map of N points spans at most N axes, and one axis fewer than asked for if all are at one height.
    /// </summary>
    private static int AxesToFit(int dimensions, int points, TmdsOptions options)
    {
        int levelAxes = options.Height is null ? dimensions : dimensions - 1;
        return options.Anchors.Count > 0 ? dimensions : Math.Min(levelAxes, points);
    }

    private static double[] BetweenDetermined(DistanceMatrix distances, Roles roles)
    {
        double[] values = [.. distances.Values];
        foreach ((_, int slot) in roles.Underdetermined.SelectMany(distances.Layout.Neighbours))
        {
            values[slot] = double.NaN;
        }

        return values;
    }
}
