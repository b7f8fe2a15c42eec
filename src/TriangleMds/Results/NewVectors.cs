using System.Numerics;
using TriangleMds.Distances;
using TriangleMds.Locating;
using TriangleMds.Model;
using static System.FormattableString;

namespace TriangleMds.Results;

/// <summary>Places new vectors as the map's own were. Safe to share between threads.</summary>
internal sealed class NewVectors
{
    private readonly ModelContent _content;
    private readonly VectorPlacer _placer;

    /// <exception cref="InvalidOperationException">The map was not made from vectors.</exception>
    public NewVectors(ModelContent content)
    {
        LandmarkVectors landmarks = content.Landmarks
            ?? throw new InvalidOperationException(
                "This map keeps no vectors to measure a new one against. Make it with Tmds.EmbedVectors, "
                    + "or pass distances to Place."
            );
        Configuration positions = content.Frame.ToModel(content.Points.Positions.Among(landmarks.Points));
        var map = new LandmarkMap(positions, content.Values.Curve, landmarks.Weighting, content.Limits);
        _content = content;
        _placer = new VectorPlacer(landmarks.Panel, map, content.Values.Units);
    }

    public Placement Place<T>(ReadOnlySpan<T> vector)
        where T : INumber<T>
    {
        VectorPanel panel = _placer.Panel;
        double[] row = VectorSet.ToDoubles(vector);
        string? fault =
            row.Length == panel.Length
                ? panel.Metric.FaultOf(row)
                : Invariant($"has {row.Length} coordinates, and those of the map have {panel.Length}");
        if (fault is not null)
        {
            throw new ArgumentException($"The new vector {fault}.", nameof(vector));
        }

        panel.Metric.Prepare(row);
        (double[] position, double stress, _) = _placer.Place([row]).Single();
        return new Placement(_content.Frame.ToCaller(position), new(() => SpreadAt(position)), [], stress, []);
    }

    private PositionSpread SpreadAt(double[] position)
    {
        double[] covariance = new double[position.Length * position.Length];
        LandmarkMap.Covariance(_placer.Map.Points, position, _content.Noise.Sigma * _content.Noise.Sigma, covariance);
        return PositionSpread.Of(_content, covariance, partners: []);
    }
}
