using MathNet.Numerics.LinearAlgebra;
using TriangleMds;

Matrix<double> grid = Matrix<double>.Build.Dense(20, 2, (point, axis) => axis == 0 ? point % 5 : point / 5);
double[,] distances = DistanceMatrix.FromPoints(grid).ToArray();
distances[3, 11] = distances[11, 3] = 40;

TmdsResult result = Tmds.Embed(distances, 2);
Console.WriteLine(result);
if (result.Outliers is not [{ I: 3, J: 11 }] || Procrustes.Align(result.Coordinates, grid).RmsOffset > 1e-4)
{
    Console.Error.WriteLine("Expected the grid back, with only the pair 3, 11 rejected.");
    return 1;
}

Console.WriteLine("Found the wrong distance and the grid.");
return 0;
