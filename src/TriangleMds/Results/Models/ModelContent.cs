using TriangleMds.Locating;
using TriangleMds.Model;
using TriangleMds.Tracking;

namespace TriangleMds.Results;

/// <summary>All that a <see cref="TmdsModel"/> knows, and exactly what its file holds. Immutable.</summary>
/// <remarks>Everything that placing uses is derived from this, so a loaded model places to the same bits.</remarks>
internal sealed record ModelContent
{
    public required MapFrame Frame { get; init; }

    public required ValueScale Values { get; init; }

    public required MapPoints Points { get; init; }

    /// <summary>Its typical weight is on the caller's scale.</summary>
    public required NoiseModel Noise { get; init; }

    /// <inheritdoc cref="Readings.PooledSigma"/>
    public required double PooledSigma { get; init; }

    public required BiasKind BiasKind { get; init; }

    public required BiasPrior Bias { get; init; }

    public required Calibration Calibration { get; init; }

    public required StepLimits Limits { get; init; }

    public required int Seed { get; init; }

    /// <summary>How the command made the map's distances from similarities, if it did.</summary>
    public SimilarityScale? Similarity { get; init; }

    /// <summary>How tags move and how long errors last, if the map was fitted to a timed log.</summary>
    public Dynamics? Dynamics { get; init; }

    /// <summary>Null unless the map was made from vectors.</summary>
    public LandmarkVectors? Landmarks { get; init; }

    /// <summary>The map and its noise in the model's unit, for values from which the offsets were taken.</summary>
    public PointModel ToPointModel()
    {
        Configuration map = Frame.ToModel(Points.Positions).WithBias(hasBias: true);
        Units units = Values.Units;
        for (int point = 0; point < map.Count; point++)
        {
            // The offset that is taken off every value belongs half to each end.
            map.Biases[point] = (Points.Biases[point] - (units.Offset / 2)) / units.Length;
        }

        return PointLocator.ModelOf(map, Frame.ToModel(BiasKind), Noise, Bias, Limits, Seed);
    }
}

/// <summary>A conversion of similarities to distances.</summary>
/// <param name="Conversion">One of <see cref="Conversions"/>.</param>
/// <param name="Max">The similarity of identical things.</param>
internal sealed record SimilarityScale(string Conversion, double Max)
{
    public static string[] Conversions { get; } = ["subtract", "sqrt", "log", "reciprocal"];
}
