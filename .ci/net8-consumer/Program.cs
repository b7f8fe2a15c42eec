using System.Runtime.InteropServices;
using MathNet.Numerics.LinearAlgebra;
using TriangleMds;
using TriangleMds.IO;

Console.WriteLine(RuntimeInformation.FrameworkDescription);
Console.WriteLine(Tmds.Embed(DistanceFile.Read("data/cities.csv"), 2));

// Enough points to fill the widest vectors, which have code of their own on .NET 8.
const int Count = 200;
var random = new Random(1);
Matrix<double> truth = Matrix<double>.Build.Dense(Count, 2, (_, _) => random.NextDouble());
double[,] distances = DistanceMatrix.FromPoints(truth).ToArray();
HashSet<(int, int)> planted = [.. Enumerable.Range(0, Count / 2).Select(i => (i, i + (Count / 2)))];
foreach ((int i, int j) in planted)
{
    distances[i, j] = distances[j, i] = distances[i, j] + 1;
}

TmdsResult result = Tmds.Embed(distances, 2);
if (
    !planted.SetEquals(result.Outliers.Select(pair => (pair.I, pair.J)))
    || Procrustes.Align(result.Coordinates, truth).RmsOffset > 1e-4
)
{
    Console.Error.WriteLine("Expected the points back, with only the planted pairs rejected.");
    return 1;
}

TriangleCounts counts = BrokenTriangleCounter.CountExact(DistanceMatrix.FromSquare(distances));
foreach ((int i, int j) in planted)
{
    int broken = Enumerable
        .Range(0, Count)
        .Count(k =>
            k != i
            && k != j
            && (
                distances[i, k] + distances[j, k] < distances[i, j]
                || Math.Abs(distances[i, k] - distances[j, k]) > distances[i, j]
            )
        );
    if (counts[i, j] != broken)
    {
        Console.Error.WriteLine($"The pair {i}, {j} is in {broken} broken triangles, not {counts[i, j]}.");
        return 1;
    }
}

Console.WriteLine("Found the planted pairs, their triangles and the points.");
return 0;
