using System.Numerics.Tensors;

namespace TriangleMds.Tests;

public class NumberTypeTests
{
    // The corners of a right triangle with sides 3, 4 and 5.
    private static readonly float[][] Corners =
    [
        [1, 1],
        [4, 1],
        [1, 5],
    ];

    [Fact]
    public void Vectors_are_measured_in_every_container()
    {
        float[] flat = [.. Corners.SelectMany(corner => corner)];
        List<ReadOnlyMemory<float>> slices = [flat.AsMemory(0, 2), flat.AsMemory(2, 2), flat.AsMemory(4, 2)];
        float[,] table = new float[3, 2];
        Buffer.BlockCopy(flat, 0, table, 0, sizeof(float) * flat.Length);
        float[] byColumn = [1, 4, 1, 1, 1, 5];

        ShouldBeTheTriangle(DistanceMatrix.FromVectors(Corners));
        ShouldBeTheTriangle(DistanceMatrix.FromVectors(slices));
        ShouldBeTheTriangle(DistanceMatrix.FromVectors(table));
        ShouldBeTheTriangle(DistanceMatrix.FromVectors(Tensor.Create(flat, [3, 2])));
        ShouldBeTheTriangle(DistanceMatrix.FromVectors(Tensor.Transpose(Tensor.Create(byColumn, [2, 3]))));
        ShouldBeTheTriangle(DistanceMatrix.FromVectors(Corners.Select(row => Array.ConvertAll(row, x => (int)x))));
    }

    [Fact]
    public void Vectors_take_a_metric_and_labels()
    {
        DistanceMatrix distances = DistanceMatrix.FromVectors(Corners, DistanceMetric.Minkowski(1), ["a", "b", "c"]);

        distances[1, 2].Should().Be(7);
        distances.Labels.Should().Equal("a", "b", "c");
    }

    [Fact]
    public void A_square_is_read_from_floats_a_one_based_array_and_a_tensor()
    {
        float[] flat = [0, 3, 4, 3, 0, 5, 4, 5, 0];
        float[,] table = new float[3, 3];
        var oneBased = (float[,])Array.CreateInstance(typeof(float), [3, 3], [1, 1]);
        Buffer.BlockCopy(flat, 0, table, 0, sizeof(float) * flat.Length);
        Buffer.BlockCopy(flat, 0, oneBased, 0, sizeof(float) * flat.Length);

        ShouldBeTheTriangle(DistanceMatrix.FromSquare(table));
        ShouldBeTheTriangle(DistanceMatrix.FromSquare(oneBased));
        ShouldBeTheTriangle(DistanceMatrix.FromSquare(Tensor.Create(flat, [3, 3])));
    }

    [Fact]
    public void A_wrong_shape_or_value_is_refused()
    {
        static void Refuses(Func<DistanceMatrix> read, string message) =>
            read.Should().Throw<ArgumentException>().WithMessage(message);

        Refuses(() => DistanceMatrix.FromSquare(new float[2, 3]), "*2 x 3*FromVectors*");
        Refuses(() => DistanceMatrix.FromSquare(Tensor.Create(new float[8], [2, 2, 2])), "*rank 2*[2, 2, 2]*");
        Refuses(() => DistanceMatrix.FromVectors(Tensor.Create(new float[8], [8])), "*rank 2*[8]*");
        Refuses(() => DistanceMatrix.FromVectors([Corners[0], new float[3]]), "Point 1 has 3 coordinates*");
        Refuses(() => DistanceMatrix.FromVectors([Corners[0], null!]), "Point 1 has no coordinates*");
        Refuses(() => DistanceMatrix.FromVectors([Corners[0], [1, float.NaN]]), "Point 1 has NaN in column 1*");
        Refuses(() => DistanceMatrix.FromVectors(Array.Empty<float[]>()), "There are no points*");
    }

    private static void ShouldBeTheTriangle(DistanceMatrix distances) =>
        distances.Pairs.Should().Equal(new MeasuredPair(0, 1, 3), new MeasuredPair(0, 2, 4), new MeasuredPair(1, 2, 5));
}
