namespace TriangleMds.Tests;

/// <summary>The public data sets, for tests that skip where they are absent.</summary>
internal static class SharedData
{
    /// <summary>The path of a data file or folder.</summary>
    public static string PathOf(string relativePath)
    {
        Assert.SkipUnless(
            DataSets.Exists(relativePath),
            $"The data set {relativePath} is absent. Set TMDS_DATA to the data folder."
        );
        return DataSets.PathOf(relativePath);
    }

    /// <inheritdoc cref="DataSets.Matrix"/>
    public static double[][] ReadTable(string relativePath) =>
        MathNet
            .Numerics.LinearAlgebra.Matrix<double>.Build.DenseOfArray(DataSets.Matrix(PathOf(relativePath)))
            .ToRowArrays();
}
