using MathNet.Numerics.LinearAlgebra;
using TriangleMds.Model;

namespace TriangleMds.Results;

/// <summary>Moves a model into the frame of a reference. Its values keep their unit.</summary>
internal static class ModelAlignment
{
    /// <param name="content">A model without a known height, which a turn would not keep.</param>
    /// <param name="alignment">From the model's coordinates to the reference's.</param>
    public static ModelContent Apply(ModelContent content, ProcrustesResult alignment)
    {
        MapPoints points = content.Points;
        Matrix<double> origin = alignment.Apply(Matrix<double>.Build.DenseOfRowArrays(content.Frame.Origin));
        Matrix<double> positions = alignment.Apply(points.Positions.AsReadOnlyMatrix());
        double[] covariances =
        [
            .. Enumerable
                .Range(0, points.Count)
                .SelectMany(point => Turn(points.Covariance(point), alignment.Rotation)),
        ];
        return content with
        {
            Frame = new MapFrame(origin.Row(0).ToArray(), content.Frame.Unit * alignment.Scale, Height: null),
            Points = points with
            {
                Positions = Configuration.From(positions, "The aligned map", nameof(alignment)),
                Covariances = new Lazy<double[]>(covariances),
            },
        };
    }

    /// <summary>Rᵀ C R. An infinite covariance has no direction, and stays as it is.</summary>
    private static double[] Turn(ReadOnlySpan<double> block, Matrix<double> rotation)
    {
        double[] entries = block.ToArray();
        if (!Array.TrueForAll(entries, double.IsFinite))
        {
            return entries;
        }

        Matrix<double> covariance = Matrix<double>.Build.DenseOfRowMajor(rotation.RowCount, rotation.RowCount, entries);
        return (rotation.TransposeThisAndMultiply(covariance) * rotation).ToRowMajorArray();
    }
}
