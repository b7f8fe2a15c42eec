using TriangleMds.Distances;
using TriangleMds.Model;

namespace TriangleMds.Locating;

/// <summary>A vector's place among the landmarks.</summary>
/// <param name="Position">In the model's unit.</param>
/// <param name="Stress">Of its values.</param>
/// <param name="Values">One for each landmark. The next block overwrites them.</param>
internal readonly record struct PlacedVector(double[] Position, double Stress, double[] Values);

/// <summary>Measures vectors against those of the landmarks and places them. No value outlives its block.</summary>
/// <param name="Panel">The landmarks' vectors.</param>
/// <param name="Map">Their positions.</param>
/// <param name="Units">The unit of those.</param>
internal sealed record VectorPlacer(VectorPanel Panel, LandmarkMap Map, Units Units)
{
    // With their values, so many vectors of a few thousand floats fit in a core's own cache.
    private const int VectorsPerBlock = 16;

    /// <param name="vectors">In the form that the metric measures.</param>
    public IEnumerable<PlacedVector> Place(IEnumerable<double[]> vectors)
    {
        var placer = new LandmarkPlacer(Map);
        double[][]? values = null;
        foreach (double[][] block in vectors.Chunk(VectorsPerBlock))
        {
            values ??= Array.ConvertAll(block, _ => new double[Panel.Count]);
            Panel.Measure(block, values);
            foreach (double[] row in values.Take(block.Length))
            {
                Units.ToModel(row);
                yield return new PlacedVector(placer.Place(row).ToArray(), placer.Stress, row);
            }
        }
    }
}
